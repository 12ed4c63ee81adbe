// Reading numbers from text, as `int()` and `float()` do.
import {
  bytesValue,
  type Int,
  makeInt,
  overflowError,
  strValue,
  type Value,
  valueError,
} from "../../core";
import { ratioToFloat } from "./binary";
import { checkDigitCount } from "./digits";
import { negateInt } from "./int-math";

/** The text of a str, or of bytes, which must be ASCII to spell a number. */
export function numeralText(value: Value): string | undefined {
  const data = bytesValue(value);
  if (data === undefined) return strValue(value);
  return Buffer.from(data)
    .toString("latin1")
    .replace(/[^\0-\x7f]/g, "?");
}

/** Unicode puts each set of decimal digits in order, though sets may follow one another. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0) as number;
  let first = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
}

/** Strips the space around a numeral, and turns the digits of every script into ASCII. */
export function plainNumeral(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return text
    .replace(/^\p{White_Space}+|(?<!\p{White_Space})\p{White_Space}+$/gu, "")
    .replace(/(?![0-9])\p{Nd}/gu, digitValue);
}

const PREFIXES: Record<string, number | undefined> = { "0b": 2, "0o": 8, "0x": 16 };

/** Any number of this many digits is a safe integer. */
const MOST_SAFE_DIGITS = 15;
const ZERO = "0".charCodeAt(0);

/** The commonest numeral: a few ASCII digits, perhaps after a minus sign. */
function shortDecimal(text: string): number | undefined {
  const start = text.startsWith("-") ? 1 : 0;
  if (text.length === start || text.length > MOST_SAFE_DIGITS) return undefined;
  let size = 0;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    size = 10 * size + digit;
  }
  return start === 0 ? size : 0 - size;
}

/** `int(text, base)`, or undefined for text that is no such number. Base 0 reads the prefix. */
export function parseInteger(text: string, base: number = 10): Int | undefined {
  return (base === 10 ? shortDecimal(text) : undefined) ?? parseAnyInteger(text, base);
}

function parseAnyInteger(text: string, base: number): Int | undefined {
  const match = /^([+-]?)(\w+)$/.exec(plainNumeral(text));
  if (match === null) return undefined;
  let body = match[2].toLowerCase();
  const announced = PREFIXES[body.slice(0, 2)];
  const radix = base === 0 ? (announced ?? 10) : base;
  if (announced === radix) body = body.slice(body[2] === "_" ? 3 : 2);
  else if (base === 0 && /^0.*[1-9]/.test(body)) return undefined;
  if (/^$|^_|__|_$/.test(body)) return undefined;

  const digits = body.replaceAll("_", "");
  for (const digit of digits) {
    if (Number.parseInt(digit, 36) >= radix) return undefined;
  }
  const isPowerOfTwo = (radix & (radix - 1)) === 0;
  if (!isPowerOfTwo) checkDigitCount(digits.length, `: value has ${digits.length} digits`);
  const size = makeInt(digitsToBigInt(digits, radix));
  return match[1] === "-" ? negateInt(size) : size;
}

function digitsToBigInt(digits: string, radix: number): bigint {
  if (radix === 10) return BigInt(digits);
  if (digits.length <= 10) return BigInt(Number.parseInt(digits, radix));
  const half = digits.length >> 1;
  const upper = digitsToBigInt(digits.slice(0, -half), radix);
  return upper * BigInt(radix) ** BigInt(half) + digitsToBigInt(digits.slice(-half), radix);
}

/** The source of a pattern for a float without its sign. Match it without regard to case. */
export const UNSIGNED_FLOAT = String.raw`(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|nan)`;
const FLOAT = new RegExp(`^[+-]?${UNSIGNED_FLOAT}$`, "i");

/** Drops the underscores that stand between digits. Any other is left to fail the parse. */
export function withoutSeparators(numeral: string): string {
  return numeral.includes("_") ? numeral.replace(/(?<=\d)_(?=\d)/g, "") : numeral;
}

/** `float(text)`, or undefined for text that is no number. */
export function parseFloatText(text: string): number | undefined {
  if (/^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  const numeral = withoutSeparators(plainNumeral(text));
  if (!FLOAT.test(numeral)) return undefined;
  const value = Number(numeral);
  if (!Number.isNaN(value) || /nan/i.test(numeral)) return value;
  return numeral[0] === "-" ? -Infinity : Infinity;
}

/** `float.fromhex`. */
export function parseHexFloat(text: string): number {
  const numeral = text.trim().toLowerCase();
  if (/^[+-]?(inf|infinity|nan)$/.test(numeral)) return parseFloatText(numeral) as number;
  const match = /^([+-]?)(?:0x)?(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/.exec(
    numeral,
  );
  if (match === null) throw valueError("invalid hexadecimal floating-point string");
  const [, sign, whole, fraction = "", power = "0"] = match;
  // Past this bound the result is zero or too large, whatever the digits.
  const bound = 4 * numeral.length + 1100;
  const shift = BigInt(Math.max(-bound, Math.min(bound, Number(power) - 4 * fraction.length)));
  const digits = BigInt(`0x${whole}${fraction}`);
  const size = shift >= 0n ? Number(digits << shift) : ratioToFloat(digits, 1n << -shift);
  if (size === Infinity) throw overflowError("hexadecimal value too large to represent as a float");
  return sign === "-" ? -size : size;
}

/** What to try when text from a person or a file fails to be a number. */
export function numeralHint(text: string): string | undefined {
  if (text.trim() === "")
    return "The text is empty. Check for that first, or supply a default, as in float(text or 0).";
  if (/\d,\d{3}(?!\d)/.test(text))
    return 'Remove the thousands separators first, as in float(text.replace(",", "")).';
  if (/\d,\d/.test(text))
    return 'The decimal mark must be a point, as in float(text.replace(",", ".")).';
  if (/\d/.test(text) && /[\p{Sc}%]/u.test(text))
    return 'Remove the currency or percent sign first, as in float(text.strip("$%")).';
  if (parseFloatText(text) !== undefined)
    return "int() reads whole numbers only. Use float(text), or int(float(text)) to drop the fraction.";
  return undefined;
}
