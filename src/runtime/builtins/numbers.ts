// abs, divmod, pow, round, bin, oct and hex.
import {
  binary,
  callSpecial,
  floatValue,
  floorDivide,
  functions,
  type Int,
  modulo,
  NotImplemented,
  OPERATORS,
  power,
  tuple,
  typeError,
  typeName,
  unary,
  type Value,
} from "../core";
import { absoluteInt } from "../types/numbers/int-math";
import { addBuiltins } from "./namespace";

function withPrefix(value: Int, prefix: string, radix: number): string {
  return `${value < 0 ? "-" : ""}${prefix}${absoluteInt(value).toString(radix)}`;
}

function powerModulo(base: Value, exponent: Value, modulus: Value): Value {
  const result = callSpecial(base, "__pow__", exponent, modulus);
  if (result !== undefined && result !== NotImplemented) return result;
  if (floatValue(exponent) !== undefined || floatValue(modulus) !== undefined)
    throw typeError("pow() 3rd argument not allowed unless all arguments are integers");
  const names = [base, exponent, modulus].map((value) => `'${typeName(value)}'`);
  throw typeError(`unsupported operand type(s) for ** or pow(): ${names.join(", ")}`);
}

function divideWithRemainder(a: Value, b: Value): Value {
  const isPlain = Number.isInteger(a) && Number.isInteger(b) && b !== 0;
  return isPlain ? tuple(floorDivide(a, b), modulo(a, b)) : binary(OPERATORS.divmod, a, b);
}

function round(value: Value, places: Value = null): Value {
  const rounded =
    places === null ? callSpecial(value, "__round__") : callSpecial(value, "__round__", places);
  if (rounded !== undefined) return rounded;
  throw typeError(
    `type ${typeName(value)} doesn't define __round__ method`,
    typeof value === "string" ? "Turn the text into a number first, with float(...)." : undefined,
  );
}

addBuiltins(
  functions({
    "abs(x, /)": (value) =>
      typeof value === "number" ? Math.abs(value) : unary("__abs__", "abs()", value),
    "divmod(x, y, /)": divideWithRemainder,
    "pow(base, exp, mod?)": (base, exponent, modulus = null) =>
      modulus === null ? power(base, exponent) : powerModulo(base, exponent, modulus),
    "round(number, ndigits?)": round,
    "bin(number: integer, /)": (value) => withPrefix(value, "0b", 2),
    "oct(number: integer, /)": (value) => withPrefix(value, "0o", 8),
    "hex(number: integer, /)": (value) => withPrefix(value, "0x", 16),
  }),
);
