// The decimal digits of numbers: exact, with ties rounded to even.
import { type Int, valueError } from "../../core";
import { divideToNearest, floatToRatio, scaleByTwo } from "./binary";

/** What `sys.set_int_max_str_digits` changes. Zero lifts the limit. */
export const intDigitLimit = { digits: 4300 };

export function checkDigitCount(count: number, detail: string = ""): void {
  const { digits } = intDigitLimit;
  if (digits === 0 || count <= digits) return;
  throw valueError(
    `Exceeds the limit (${digits} digits) for integer string conversion${detail}; use sys.set_int_max_str_digits() to increase the limit`,
  );
}

export function intRepr(value: Int): string {
  const text = String(value);
  if (typeof value === "bigint") checkDigitCount(value < 0n ? text.length - 1 : text.length);
  return text;
}

/** The shortest text that reads back as the same float. */
export function floatRepr(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-4 && size < 1e16) return Number.isInteger(value) ? `${value}.0` : String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (Number.isNaN(value)) return "nan";
  if (size === Infinity) return value < 0 ? "-inf" : "inf";
  const [mantissa, exponent] = value.toExponential().split("e");
  return mantissa + exponentSuffix(Number(exponent));
}

export function exponentSuffix(exponent: number): string {
  return `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** The most digits that `toFixed` and `toExponential` give. Both are exact, but round ties up. */
const NATIVE_DIGITS = 100;

function isTie(size: number, places: number): boolean {
  const halves = scaleByTwo(size, places + 1);
  return Number.isInteger(halves) && !Number.isInteger(halves / 2);
}

/** `size * 10 ** places`, rounded to a whole number. */
export function scaledToWhole(size: number, places: number): bigint {
  const [numerator, denominator] = floatToRatio(size);
  const scale = 10n ** BigInt(Math.abs(places));
  return places >= 0
    ? divideToNearest(numerator * scale, denominator)
    : divideToNearest(numerator, denominator * scale);
}

/** A finite, non-negative float with that many digits after the point. */
export function fixedText(size: number, places: number): string {
  if (size < 1e21 && places <= NATIVE_DIGITS && !isTie(size, places)) return size.toFixed(places);
  const digits = String(scaledToWhole(size, places)).padStart(places + 1, "0");
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

export interface Scientific {
  digits: string;
  /** The power of ten of the first digit. */
  exponent: number;
}

function fromExponential(text: string): Scientific {
  const [mantissa, exponent] = text.split("e");
  return { digits: mantissa.replace(".", ""), exponent: Number(exponent) };
}

/** The first `count` digits of a finite, non-negative float, or else as few as identify it. */
export function significantDigits(size: number, count?: number): Scientific {
  if (count === undefined) return fromExponential(size.toExponential());
  if (count <= NATIVE_DIGITS && !Number.isInteger(size)) {
    const rounded = fromExponential(size.toExponential(count - 1));
    if (!isTie(size, count - 1 - rounded.exponent)) return rounded;
  }
  const { exponent } = fromExponential(size.toExponential(NATIVE_DIGITS));
  const digits = String(scaledToWhole(size, count - 1 - exponent)).padEnd(count, "0");
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}
