// The operators that compiled code calls. Each handles the common numbers itself, and leaves
// overflow, division by zero and every other type to the special methods.
import { plainNumber } from "./comparison";
import type { Value } from "./object";
import { binary, OPERATORS, unary } from "./operators";
import { makeFloat } from "./primitives";

const { isInteger, isSafeInteger } = Number;

function isSmallInt(value: Value): value is number {
  return typeof value === "number" && isInteger(value);
}

function isInt32(value: Value): value is number {
  return typeof value === "number" && (value | 0) === value;
}

export function add(a: Value, b: Value, isInPlace?: boolean): Value {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (!isInteger(sum) || (isSafeInteger(sum) && isInteger(a) && isInteger(b))) return sum;
  } else if (typeof a === "string" && typeof b === "string") {
    return a + b;
  }
  return areFloats(a, b)
    ? makeFloat(unboxed(a) + unboxed(b))
    : binary(OPERATORS.add, a, b, isInPlace);
}

export function subtract(a: Value, b: Value, isInPlace?: boolean): Value {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (!isInteger(difference) || (isSafeInteger(difference) && isInteger(a) && isInteger(b)))
      return difference;
  }
  return areFloats(a, b)
    ? makeFloat(unboxed(a) - unboxed(b))
    : binary(OPERATORS.sub, a, b, isInPlace);
}

export function multiply(a: Value, b: Value, isInPlace?: boolean): Value {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b;
    if (!isInteger(product)) return product;
    // Adding zero turns the -0 of `0 * -1` into 0.
    if (isSafeInteger(product) && isInteger(a) && isInteger(b)) return product + 0;
  }
  return areFloats(a, b)
    ? makeFloat(unboxed(a) * unboxed(b))
    : binary(OPERATORS.mul, a, b, isInPlace);
}

/** Whether both are plain numbers and at least one is a float. */
function areFloats(a: Value, b: Value): boolean {
  return (
    plainNumber(a) !== undefined &&
    plainNumber(b) !== undefined &&
    !(isSmallInt(a) && isSmallInt(b))
  );
}

function unboxed(value: Value): number {
  return plainNumber(value) as number;
}

export function divide(a: Value, b: Value, isInPlace?: boolean): Value {
  const x = plainNumber(a);
  const y = plainNumber(b);
  if (x !== undefined && y !== undefined && y !== 0) return makeFloat(x / y);
  return binary(OPERATORS.truediv, a, b, isInPlace);
}

export function floorDivide(a: Value, b: Value, isInPlace?: boolean): Value {
  // Safe integers divide closely enough that the quotient never rounds up to a whole number.
  if (isSmallInt(a) && isSmallInt(b) && b !== 0) return Math.floor(a / b) + 0;
  return binary(OPERATORS.floordiv, a, b, isInPlace);
}

export function modulo(a: Value, b: Value, isInPlace?: boolean): Value {
  if (isInt32(a) && isInt32(b) && a >= 0 && b > 0) return ((a | 0) % (b | 0)) | 0;
  if (isSmallInt(a) && isSmallInt(b) && b > 0) {
    const remainder = a % b;
    return remainder < 0 ? remainder + b : remainder + 0;
  }
  return binary(OPERATORS.mod, a, b, isInPlace);
}

export function power(a: Value, b: Value, isInPlace?: boolean): Value {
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
  return binary(OPERATORS.lshift, a, b, isInPlace);
}

export function shiftRight(a: Value, b: Value, isInPlace?: boolean): Value {
  if (isSmallInt(a) && isInt32(b) && b >= 0 && b < 31) return Math.floor(a / (1 << b));
  return binary(OPERATORS.rshift, a, b, isInPlace);
}

export function bitAnd(a: Value, b: Value, isInPlace?: boolean): Value {
  return isInt32(a) && isInt32(b) ? a & b : binary(OPERATORS.and, a, b, isInPlace);
}

export function bitOr(a: Value, b: Value, isInPlace?: boolean): Value {
  return isInt32(a) && isInt32(b) ? a | b : binary(OPERATORS.or, a, b, isInPlace);
}

export function bitXor(a: Value, b: Value, isInPlace?: boolean): Value {
  return isInt32(a) && isInt32(b) ? a ^ b : binary(OPERATORS.xor, a, b, isInPlace);
}

export function negate(value: Value): Value {
  return typeof value === "number" ? 0 - value : unary("__neg__", "unary -", value);
}

export function positive(value: Value): Value {
  return typeof value === "number" ? value : unary("__pos__", "unary +", value);
}

export function invert(value: Value): Value {
  return isInt32(value) ? ~value : unary("__invert__", "unary ~", value);
}
