// The operators that compiled code calls. Each settles the commonest numbers in a few lines, which
// V8 inlines, and the other plain numbers in a second function. Errors and every other type are
// left to the special methods.
import { concatenate } from "./code-points";
import { plainNumber } from "./comparison";
import { type PyException, zeroDivisionError } from "./exceptions";
import type { Value } from "./object";
import { binary, OPERATORS, unary } from "./operators";
import { type Int, makeFloat, makeInt, toBigInt } from "./primitives";

export const ZERO_DIVISOR_HINT = "The number on the right is zero. Check for that before dividing.";

export function zeroDivision(): PyException {
  return zeroDivisionError("division by zero", ZERO_DIVISOR_HINT);
}

export function zeroFloorDivision(): PyException {
  return zeroDivisionError("integer division or modulo by zero", ZERO_DIVISOR_HINT);
}

const { isInteger, isSafeInteger } = Number;

function isSmallInt(value: Value): value is number {
  return typeof value === "number" && isInteger(value);
}

export function isInt32(value: Value): value is number {
  return typeof value === "number" && (value | 0) === value;
}

function isInt(value: Value): value is Int {
  return typeof value === "bigint" || isSmallInt(value);
}

export function add(a: Value, b: Value, isInPlace?: boolean): Value {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (!isInteger(sum) || (isSafeInteger(sum) && isInteger(a) && isInteger(b))) return sum;
  } else if (typeof a === "string" && typeof b === "string") {
    return concatenate(a, b);
  }
  return addOthers(a, b, isInPlace);
}

function addOthers(a: Value, b: Value, isInPlace?: boolean): Value {
  if (isInt(a) && isInt(b)) return makeInt(toBigInt(a) + toBigInt(b));
  const x = plainNumber(a);
  const y = plainNumber(b);
  if (x !== undefined && y !== undefined) return makeFloat(x + y);
  return binary(OPERATORS.add, a, b, isInPlace);
}

export function subtract(a: Value, b: Value, isInPlace?: boolean): Value {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (!isInteger(difference) || (isSafeInteger(difference) && isInteger(a) && isInteger(b)))
      return difference;
  }
  return subtractOthers(a, b, isInPlace);
}

function subtractOthers(a: Value, b: Value, isInPlace?: boolean): Value {
  if (isInt(a) && isInt(b)) return makeInt(toBigInt(a) - toBigInt(b));
  const x = plainNumber(a);
  const y = plainNumber(b);
  if (x !== undefined && y !== undefined) return makeFloat(x - y);
  return binary(OPERATORS.sub, a, b, isInPlace);
}

export function multiply(a: Value, b: Value, isInPlace?: boolean): Value {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b;
    if (!isInteger(product)) return product;
    // Adding zero turns the -0 of `0 * -1` into 0.
    if (isSafeInteger(product) && isInteger(a) && isInteger(b)) return product + 0;
  }
  return multiplyOthers(a, b, isInPlace);
}

function multiplyOthers(a: Value, b: Value, isInPlace?: boolean): Value {
  if (isInt(a) && isInt(b)) return makeInt(toBigInt(a) * toBigInt(b));
  const x = plainNumber(a);
  const y = plainNumber(b);
  if (x !== undefined && y !== undefined) return makeFloat(x * y);
  return binary(OPERATORS.mul, a, b, isInPlace);
}

export function divide(a: Value, b: Value, isInPlace?: boolean): Value {
  const x = plainNumber(a);
  const y = plainNumber(b);
  if (x !== undefined && y !== undefined && y !== 0) return makeFloat(x / y);
  if (b === 0 && isInt(a)) throw zeroDivision();
  return binary(OPERATORS.truediv, a, b, isInPlace);
}

export function floorDivide(a: Value, b: Value, isInPlace?: boolean): Value {
  // Safe integers divide closely enough that the quotient never rounds up to a whole number.
  if (isSmallInt(a) && isSmallInt(b) && b !== 0) return Math.floor(a / b) + 0;
  return floorDivideOthers(a, b, isInPlace);
}

function floorDivideOthers(a: Value, b: Value, isInPlace?: boolean): Value {
  if (typeof a === "bigint" && a > 0n && isInt(b) && b > 0) return makeInt(a / toBigInt(b));
  if (b === 0 && isInt(a)) throw zeroFloorDivision();
  return binary(OPERATORS.floordiv, a, b, isInPlace);
}

export function modulo(a: Value, b: Value, isInPlace?: boolean): Value {
  if (isInt32(a) && isInt32(b) && a >= 0 && b > 0) return ((a | 0) % (b | 0)) | 0;
  return moduloOthers(a, b, isInPlace);
}

function moduloOthers(a: Value, b: Value, isInPlace?: boolean): Value {
  if (typeof a === "bigint" && a > 0n && isInt(b) && b > 0) return makeInt(a % toBigInt(b));
  const x = plainNumber(a);
  const y = plainNumber(b);
  if (x === undefined || y === undefined || !(y > 0)) return binary(OPERATORS.mod, a, b, isInPlace);
  const areInts = isSmallInt(a) && isSmallInt(b);
  // Dividing is much quicker than `%` on doubles, and is exact for these.
  if (areInts && x >= 0) return x - Math.floor(x / y) * y;
  const signed = x % y;
  const remainder = signed < 0 ? signed + y : signed + 0;
  return areInts ? remainder : makeFloat(remainder);
}

export function power(a: Value, b: Value, isInPlace?: boolean): Value {
  const base = plainNumber(a);
  if (base !== undefined) {
    if (b === 2 && Math.abs(base) < 1e150) return multiply(a, a);
    if (b === 0.5 && base > 0) return makeFloat(Math.sqrt(base));
  }
  return binary(OPERATORS.pow, a, b, isInPlace);
}

export function matrixMultiply(a: Value, b: Value, isInPlace?: boolean): Value {
  return binary(OPERATORS.matmul, a, b, isInPlace);
}

export function shiftLeft(a: Value, b: Value, isInPlace?: boolean): Value {
  if (isSmallInt(a) && isInt32(b) && b >= 0 && b < 31) {
    const shifted = a * (1 << b);
    if (isSafeInteger(shifted)) return shifted;
  }
  if (isInt(a) && isInt32(b) && b >= 0) return makeInt(toBigInt(a) << toBigInt(b));
  return binary(OPERATORS.lshift, a, b, isInPlace);
}

export function shiftRight(a: Value, b: Value, isInPlace?: boolean): Value {
  if (isSmallInt(a) && isInt32(b) && b >= 0 && b < 31) return Math.floor(a / (1 << b));
  if (isInt(a) && isInt32(b) && b >= 0) return makeInt(toBigInt(a) >> toBigInt(b));
  return binary(OPERATORS.rshift, a, b, isInPlace);
}

// JavaScript's bit operators see the lower 32 bits, so a wider small int is done in two halves.
function upperHalf(value: number): number {
  return Math.floor(value / 2 ** 32);
}

function joinHalves(upper: number, lower: number): Int {
  const joined = upper * 2 ** 32 + (lower >>> 0);
  return isSafeInteger(joined) ? joined : BigInt(joined);
}

export function bitAnd(a: Value, b: Value, isInPlace?: boolean): Value {
  if (isInt32(a) && isInt32(b)) return a & b;
  if (isSmallInt(a) && isSmallInt(b)) return joinHalves(upperHalf(a) & upperHalf(b), a & b);
  if (isInt(a) && isInt(b)) return makeInt(toBigInt(a) & toBigInt(b));
  return binary(OPERATORS.and, a, b, isInPlace);
}

export function bitOr(a: Value, b: Value, isInPlace?: boolean): Value {
  if (isInt32(a) && isInt32(b)) return a | b;
  if (isSmallInt(a) && isSmallInt(b)) return joinHalves(upperHalf(a) | upperHalf(b), a | b);
  if (isInt(a) && isInt(b)) return makeInt(toBigInt(a) | toBigInt(b));
  return binary(OPERATORS.or, a, b, isInPlace);
}

export function bitXor(a: Value, b: Value, isInPlace?: boolean): Value {
  if (isInt32(a) && isInt32(b)) return a ^ b;
  if (isSmallInt(a) && isSmallInt(b)) return joinHalves(upperHalf(a) ^ upperHalf(b), a ^ b);
  if (isInt(a) && isInt(b)) return makeInt(toBigInt(a) ^ toBigInt(b));
  return binary(OPERATORS.xor, a, b, isInPlace);
}

export function negate(value: Value): Value {
  if (typeof value === "number") return 0 - value;
  const whole = plainNumber(value);
  return whole === undefined ? unary("__neg__", "unary -", value) : makeFloat(-whole);
}

export function positive(value: Value): Value {
  return typeof value === "number" ? value : unary("__pos__", "unary +", value);
}

export function invert(value: Value): Value {
  return isInt32(value) ? ~value : unary("__invert__", "unary ~", value);
}
