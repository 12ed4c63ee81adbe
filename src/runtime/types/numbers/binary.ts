// The exact binary content of floats, and the correctly rounded way back from exact values.
import type { Int } from "../../core";

const view = new DataView(new ArrayBuffer(8));

export const SIGNIFICAND_BITS = 53;
/** The smallest float is 2 to this power. */
export const LEAST_EXPONENT = -1074;

/** True for -0 as well. */
export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function bitLength(value: Int): number {
  if (typeof value === "number") {
    const size = Math.abs(value);
    return size < 2 ** 32 ? 32 - Math.clz32(size) : 64 - Math.clz32(size / 2 ** 32);
  }
  const digits = magnitude(value).toString(16);
  return 4 * (digits.length - 1) + bitLength(Number.parseInt(digits[0], 16));
}

const powersOfTwo = new Float64Array(2046).fill(2 ** -1022);
for (let i = 1; i < powersOfTwo.length; i++) powersOfTwo[i] = 2 * powersOfTwo[i - 1];

/** Exact, for exponents from -1022 to 1023. */
function powerOfTwo(exponent: number): number {
  return powersOfTwo[exponent + 1022];
}

/** The exponent of the leading bit of a finite float other than zero. */
export function binaryExponent(value: number): number {
  view.setFloat64(0, value);
  const biased = (view.getUint16(0) >> 4) & 0x7ff;
  return biased === 0 ? binaryExponent(value * 2 ** 64) - 64 : biased - 1023;
}

/** `value * 2 ** exponent`, rounded once. */
export function scaleByTwo(value: number, exponent: number): number {
  if (exponent >= -1022 && exponent <= 1023) return value * powerOfTwo(exponent);
  if (value === 0 || !Number.isFinite(value)) return value;
  // Going down stops short of the subnormals, so that only the last step can round.
  const step = exponent > 0 ? 1023 : -1022 + SIGNIFICAND_BITS;
  return scaleByTwo(value * powerOfTwo(step), exponent - step);
}

/** A finite float as `significand * 2 ** exponent`, where the significand is odd or zero. */
export function decompose(value: number): [significand: bigint, exponent: number] {
  if (value === 0) return [0n, 0];
  let exponent = binaryExponent(value) - (SIGNIFICAND_BITS - 1);
  let significand = scaleByTwo(value, -exponent);
  for (; significand % 2 === 0; significand /= 2) exponent++;
  return [BigInt(significand), exponent];
}

export type Ratio = [numerator: bigint, denominator: bigint];

/** A finite float in lowest terms. */
export function floatToRatio(value: number): Ratio {
  const [significand, exponent] = decompose(value);
  return exponent >= 0
    ? [significand << BigInt(exponent), 1n]
    : [significand, 1n << BigInt(-exponent)];
}

/** Divides a non-negative number by a positive one. A tie goes to the even quotient. */
export function divideToNearest(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const excess = 2n * (numerator - quotient * denominator) - denominator;
  return excess > 0n || (excess === 0n && (quotient & 1n) === 1n) ? quotient + 1n : quotient;
}

/** The float nearest to a quotient, or an infinity when it is out of range. */
export function ratioToFloat(numerator: bigint, denominator: bigint): number {
  const sign = numerator < 0n !== denominator < 0n ? -1 : 1;
  const [top, bottom] = [magnitude(numerator), magnitude(denominator)];
  const scaledDown = (shift: number): Ratio =>
    shift >= 0 ? [top, bottom << BigInt(shift)] : [top << BigInt(-shift), bottom];

  const estimate = bitLength(top) - bitLength(bottom);
  const [left, right] = scaledDown(estimate);
  const leadingBit = left >= right ? estimate : estimate - 1;
  const lastBit = Math.max(leadingBit - (SIGNIFICAND_BITS - 1), LEAST_EXPONENT);
  return sign * scaleByTwo(Number(divideToNearest(...scaledDown(lastBit))), lastBit);
}
