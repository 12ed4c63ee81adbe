// Takes a written number apart, without deciding what its point or comma means.
import type { DecimalSeparator } from "../../protocol/settings";

export interface NumberSpelling {
  /** The plain text, such as "-1234.50", under each decimal separator that makes sense of it. */
  readings: Partial<Record<DecimalSeparator, string>>;
  currency?: string;
  /** A percent sign or a unit. */
  unit?: string;
}

const PARTS = /^([^\d.,]*|\p{L}+\.\s*-?)([.,]?\d(?:[\d.,'’\s]*\d)?)(e[+-]?\d+)?(\D*)$/iu;
const MINUS = /[-−–‒﹣－]/g;
const CURRENCY_SIGN = /^(?:[A-Z]{0,3}\p{Sc}|kr\.?|zł|Kč|Ft|Fr\.|Rs\.?|lei)$/u;
/** Groups of three, or India's groups of two before the last three. */
const GROUPED = /^[1-9]\d{0,2}(?:(\D)\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})$/;

let currencyCodes: Set<string> | undefined;

function isCurrency(text: string): boolean {
  if (!/^[A-Z]{3}$/.test(text)) return CURRENCY_SIGN.test(text);
  currencyCodes ??= new Set(Intl.supportedValuesOf("currency"));
  return currencyCodes.has(text);
}

/** East Asian keyboards type digits and signs in a wide form. */
function narrowed(text: string): string {
  return text.replace(/[！-～]/g, (character) => character.normalize("NFKC"));
}

function plainDigits(digits: string, separator: DecimalSeparator): string | undefined {
  const [whole, fraction, another] = digits.split(separator);
  if (another !== undefined || /\D/.test(fraction ?? "")) return undefined;
  if (/\D/.test(whole) && !GROUPED.test(whole)) return undefined;
  return (whole.replace(/\D/g, "") || "0") + (fraction === undefined ? "" : `.${fraction}`);
}

export function numberSpelling(text: string): NumberSpelling | undefined {
  // "12,-" is a round price, and not a trailing minus.
  const parts = PARTS.exec(narrowed(text).replace(/(?<=\d)([.,])[-–]{1,2}(?=\D*$)/, "$100"));
  if (parts === null) return undefined;
  const [, before, digits, exponent = "", after] = parts;
  const isBracketed = before.includes("(") && after.includes(")");
  const around = `${before} ${after}`;
  const minuses = (around.match(MINUS)?.length ?? 0) + Number(isBracketed);
  const word = (isBracketed ? around.replace(/[()]/g, "") : around)
    .replace(MINUS, "")
    .replace(/^\s*\+/, "")
    .trim();
  if (minuses > 1) return undefined;

  const [point, comma] = ([".", ","] as const).map((separator) => {
    const plain = plainDigits(digits, separator);
    return plain && `${minuses === 1 ? "-" : ""}${plain}${exponent}`;
  });
  if (point === undefined && comma === undefined) return undefined;
  const readings = { ".": point, ",": comma };
  if (word === "") return { readings };
  if (isCurrency(word)) return { readings, currency: word };
  return word === "%" || !/\p{L}/u.test(before) ? { readings, unit: word } : undefined;
}

/** The decimal separator that a number proves, as "7,5" and "1.234.567" do a comma. */
export function provenSeparator({ readings }: NumberSpelling): DecimalSeparator | undefined {
  if (readings["."] === undefined) return ",";
  return readings[","] === undefined ? "." : undefined;
}
