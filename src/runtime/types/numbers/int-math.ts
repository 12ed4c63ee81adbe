// Arithmetic on ints of any size. Each function stays in doubles while that is exact.
import {
  type Int,
  makeInt,
  overflowError,
  valueError,
  ZERO_DIVISOR_HINT,
  zeroDivisionError,
  zeroFloorDivision,
} from "../../core";
import { bitLength, divideToNearest, magnitude, ratioToFloat } from "./binary";

export function addInts(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return makeInt(BigInt(a) + BigInt(b));
}

export function negateInt(value: Int): Int {
  return typeof value === "number" ? 0 - value : -value;
}

export function absoluteInt(value: Int): Int {
  return value < 0 ? negateInt(value) : value;
}

export function multiplyInts(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b))
    return a * b + 0;
  return makeInt(BigInt(a) * BigInt(b));
}

export function divideInts(a: Int, b: Int): number {
  if (b === 0) throw zeroDivisionError("division by zero", ZERO_DIVISOR_HINT);
  if (typeof a === "number" && typeof b === "number") return a / b;
  const quotient = ratioToFloat(BigInt(a), BigInt(b));
  if (!Number.isFinite(quotient))
    throw overflowError("integer division result too large for a float");
  return quotient;
}

export function floorDivideInts(a: Int, b: Int): Int {
  if (b === 0) throw zeroFloorDivision();
  if (typeof a === "number" && typeof b === "number") return Math.floor(a / b) + 0;
  const [dividend, divisor] = [BigInt(a), BigInt(b)];
  const quotient = dividend / divisor;
  return makeInt(a < 0 !== b < 0 && quotient * divisor !== dividend ? quotient - 1n : quotient);
}

export function moduloInts(a: Int, b: Int): Int {
  if (b === 0) throw zeroDivisionError("integer modulo by zero", ZERO_DIVISOR_HINT);
  const remainder =
    typeof a === "number" && typeof b === "number" ? (a % b) + 0 : makeInt(BigInt(a) % BigInt(b));
  return remainder !== 0 && remainder < 0 !== b < 0 ? addInts(remainder, b) : remainder;
}

/** The exponent is not negative. */
export function powerOfInts(base: Int, exponent: Int): Int {
  if (typeof base === "number" && typeof exponent === "number" && exponent < 64) {
    let result = 1;
    for (let i = 0; i < exponent; i++) result *= base;
    if (Number.isSafeInteger(result)) return result;
  }
  if (base === 0 || base === 1) return base;
  if (base === -1) return moduloInts(exponent, 2) === 0 ? 1 : -1;
  return makeInt(BigInt(base) ** BigInt(exponent));
}

export function modularPower(base: Int, exponent: Int, modulus: Int): Int {
  if (modulus === 0) throw valueError("pow() 3rd argument cannot be 0");
  const size = absoluteInt(modulus);
  const reduced = BigInt(moduloInts(base, size));
  const bound = BigInt(size);
  const factor = exponent < 0 ? modularInverse(reduced, bound) : reduced;
  let result = 1n;
  for (const bit of absoluteInt(exponent).toString(2)) {
    result = (result * result) % bound;
    if (bit === "1") result = (result * factor) % bound;
  }
  return moduloInts(makeInt(result), modulus);
}

function modularInverse(value: bigint, modulus: bigint): bigint {
  let [remainder, nextRemainder] = [value, modulus];
  let [coefficient, nextCoefficient] = [1n, 0n];
  while (nextRemainder !== 0n) {
    const quotient = remainder / nextRemainder;
    [remainder, nextRemainder] = [nextRemainder, remainder - quotient * nextRemainder];
    [coefficient, nextCoefficient] = [nextCoefficient, coefficient - quotient * nextCoefficient];
  }
  if (remainder !== 1n) throw valueError("base is not invertible for the given modulus");
  return coefficient;
}

export function shiftIntLeft(value: Int, count: Int): Int {
  if (count < 0) throw valueError("negative shift count");
  if (value === 0) return 0;
  if (count >= 2n ** 66n) throw overflowError("too many digits in integer");
  return makeInt(BigInt(value) << BigInt(count));
}

export function shiftIntRight(value: Int, count: Int): Int {
  if (count < 0) throw valueError("negative shift count");
  return makeInt(BigInt(value) >> BigInt(count));
}

/** `round(value, places)`: only places before the point change an int. */
export function roundInt(value: Int, places: Int): Int {
  if (places >= 0) return value;
  if (-places > bitLength(value)) return 0;
  const unit = 10n ** BigInt(-places);
  const rounded = divideToNearest(magnitude(BigInt(value)), unit) * unit;
  return makeInt(value < 0 ? -rounded : rounded);
}

export function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  let [larger, smaller] = [magnitude(a), magnitude(b)];
  while (smaller !== 0n) [larger, smaller] = [smaller, larger % smaller];
  return larger;
}

/** The floor of the square root of a non-negative number. */
export function integerRoot(value: bigint): bigint {
  if (value < 2n ** 52n) return BigInt(Math.floor(Math.sqrt(Number(value))));
  // Newton's method falls steadily from a start above the root, here the root of the upper half.
  const shift = BigInt(bitLength(value) >> 2);
  let root = (integerRoot(value >> (2n * shift)) + 1n) << shift;
  for (;;) {
    const next = (root + value / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}
