// Decimals to and from text.
import { errors, isError, valueError } from "../../runtime/core";
import { type FormatSpec, parseFormatSpec } from "../../runtime/types/format-spec";
import { layOutDecimal } from "../../runtime/types/numbers/format";
import type { Context } from "./context";
import { infinity, PyDecimal } from "./number";
import { rescale, toDigits } from "./rounding";

const NUMERAL =
  /^([+-]?)(?:(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?|(inf(?:inity)?)|(s?)nan(\d*))$/i;

/** Undefined for text that is no number. It must be ASCII, with no spaces or underscores. */
export function parseDecimal(text: string): PyDecimal | undefined {
  if (/^\d+\.\d+$/.test(text))
    return new PyDecimal(false, BigInt(text.replace(".", "")), text.indexOf(".") + 1 - text.length);
  const match = NUMERAL.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, fraction = "", exponent = "0", infinite, signalling, payload] = match;
  const negative = sign === "-";
  if (infinite !== undefined) return infinity(negative);
  if (payload !== undefined)
    return new PyDecimal(negative, BigInt(payload), 0, signalling ? "sNaN" : "NaN");
  return new PyDecimal(negative, BigInt(whole + fraction), Number(exponent) - fraction.length + 0);
}

/** Writes the digits so that `shown` is the exponent, which is left out if `letter` is empty. */
function withExponent(value: PyDecimal, shown: number, letter: string): string {
  const places = shown - value.exponent;
  const digits = String(value.coefficient).padStart(places + 1, "0");
  const mantissa =
    places > 0
      ? `${digits.slice(0, -places)}.${digits.slice(-places)}`
      : digits + "0".repeat(value.isZero ? 0 : -places);
  return letter === "" ? mantissa : `${mantissa}${letter}${shown < 0 ? "" : "+"}${shown}`;
}

function isPlain(value: PyDecimal): boolean {
  return value.exponent <= 0 && value.adjusted >= -6;
}

function magnitudeText(value: PyDecimal, letter: string): string {
  if (!value.isFinite) return value.kind + (value.coefficient === 0n ? "" : value.coefficient);
  return isPlain(value) ? withExponent(value, 0, "") : withExponent(value, value.adjusted, letter);
}

/** `str(value)`. */
export function decimalText(value: PyDecimal, capitals: number = 1): string {
  return (value.negative ? "-" : "") + magnitudeText(value, capitals === 1 ? "E" : "e");
}

/** Like `decimalText`, but any exponent is a multiple of three. */
export function engineeringText(value: PyDecimal, capitals: number): string {
  if (!value.isFinite || isPlain(value)) return decimalText(value, capitals);
  const shown = 3 * (value.isZero ? Math.ceil : Math.floor)(value.adjusted / 3);
  const letter = shown === 0 ? "" : capitals === 1 ? "E" : "e";
  return (value.negative ? "-" : "") + withExponent(value, shown, letter);
}

function parseSpec(text: string): FormatSpec {
  try {
    const spec = parseFormatSpec(text, "Decimal");
    const isAllowed = !spec.alternate && spec.grouping !== "_" && !(spec.zero && spec.align);
    if (isAllowed && "eEfFgGn%".includes(spec.type)) return spec;
  } catch (thrown) {
    if (!isError(thrown, errors.ValueError)) throw thrown;
  }
  throw valueError(
    "invalid format string",
    "A Decimal takes the formats of a float, such as ,.2f.",
  );
}

function roundedFor(
  value: PyDecimal,
  type: string,
  precision: number | undefined,
  { rounding }: Context,
): PyDecimal {
  if (precision === undefined) return value;
  if ("fF%".includes(type)) return rescale(value, 0 - precision, rounding);
  if ("eE".includes(type)) return value.isZero ? value : toDigits(value, precision + 1, rounding);
  const count = Math.max(precision, 1);
  return value.digits > count ? toDigits(value, count, rounding) : value;
}

export function formatDecimal(given: PyDecimal, specText: string, context: Context): string {
  const spec = parseSpec(specText);
  const type = spec.type || (context.capitals === 1 ? "G" : "g");
  const suffix = type === "%" ? "%" : "";
  if (!given.isFinite) {
    const spaced = spec.zero ? { ...spec, zero: false, fill: " " } : spec;
    return layOutDecimal(given.negative, magnitudeText(given, "") + suffix, spaced);
  }
  const scaled = new PyDecimal(
    given.negative,
    given.coefficient,
    given.exponent + 2 * suffix.length,
  );
  const value = roundedFor(scaled, type, spec.precision, context);
  let text: string;
  if ("fF%".includes(type)) text = withExponent(value, 0, "");
  else if (!"eE".includes(type)) text = magnitudeText(value, type === "G" ? "E" : "e");
  else
    text = withExponent(value, value.adjusted + (value.isZero ? (spec.precision ?? 0) : 0), type);
  return layOutDecimal(value.negative && !(spec.z && value.isZero), text + suffix, spec);
}
