// Statistics are worked out in exact fractions, and rounded once, into the type of the data.
import {
  add,
  asInteger,
  boolType,
  call,
  divide,
  errors,
  exception,
  exceptionType,
  findAttribute,
  floatType,
  floatValue,
  intType,
  intValue,
  makeFloat,
  makeInt,
  type PyException,
  type PyType,
  toArray,
  typeError,
  typeOf,
  type Value,
} from "../../runtime/core";
import { bitLength, floatToRatio, type Ratio } from "../../runtime/types/numbers/binary";
import {
  divideInts,
  greatestCommonDivisor,
  integerRoot,
} from "../../runtime/types/numbers/int-math";
import { decimalType, PyDecimal } from "../decimal";
import { justAbove } from "../decimal/arithmetic";
import { currentContext } from "../decimal/context";
import { powerOfTen, withoutZeros } from "../decimal/number";
import { fitToContext } from "../decimal/rounding";

export const statisticsErrorType = exceptionType("statistics.StatisticsError", errors.ValueError);

export function statisticsError(message: string): PyException {
  return exception(statisticsErrorType, [message]);
}

/** Undefined for an infinity or a NaN. */
function ratioOf(value: Value): Ratio | undefined {
  const integer = intValue(value);
  if (integer !== undefined) return [BigInt(integer), 1n];
  const real = floatValue(value);
  if (real !== undefined) return Number.isFinite(real) ? floatToRatio(real) : undefined;
  if (value instanceof PyDecimal) return value.isFinite ? value.toRatio() : undefined;
  const method = findAttribute(value, "as_integer_ratio");
  if (method === undefined) {
    throw typeError(
      `can't convert type '${typeOf(value).name}' to numerator/denominator`,
      typeof value === "string" ? "Turn the text into numbers first, with float(...)." : undefined,
    );
  }
  const [numerator, denominator] = toArray(call(method)).map((part) => BigInt(asInteger(part)));
  return [numerator, denominator];
}

function commonType(a: PyType, b: PyType): PyType {
  if (a === b || b === intType || b === boolType) return a;
  if (b.isSubtypeOf(a) || a === intType) return b;
  if (a.isSubtypeOf(b) || b.isSubtypeOf(intType)) return a;
  if (a.isSubtypeOf(intType)) return b;
  // A float absorbs a Fraction, but not a Decimal.
  const real = [a, b].find((type) => type.isSubtypeOf(floatType));
  if (real !== undefined && !a.isSubtypeOf(decimalType) && !b.isSubtypeOf(decimalType)) return real;
  throw typeError(`don't know how to coerce ${a.name} and ${b.name}`);
}

/** The sums of some data and of its squares, as `sum / scale` and `squares / scale ** 2`. */
export class Totals {
  type: PyType = intType;
  sum = 0n;
  squares = 0n;
  scale = 1n;
  /** The sum of the infinities and NaNs, if there were any. It outweighs the rest. */
  unbounded: Value | undefined = undefined;

  constructor(data: readonly Value[]) {
    for (const value of data) {
      const ratio = ratioOf(value);
      this.type = commonType(this.type, typeOf(value));
      if (ratio === undefined) this.unbounded = add(this.unbounded ?? 0, value);
      else this.include(ratio);
    }
  }

  private include([numerator, denominator]: Ratio): void {
    if (this.scale % denominator !== 0n) {
      const factor = denominator / greatestCommonDivisor(this.scale, denominator);
      this.scale *= factor;
      this.sum *= factor;
      this.squares *= factor * factor;
    }
    const scaled = numerator * (this.scale / denominator);
    this.sum += scaled;
    this.squares += scaled * scaled;
  }
}

/** A fraction as a value of the type. One that an int cannot hold becomes a float. */
export function convert([numerator, denominator]: Ratio, type: PyType): Value {
  const common = greatestCommonDivisor(numerator, denominator);
  const [top, bottom] = [makeInt(numerator / common), makeInt(denominator / common)];
  if (type.isSubtypeOf(intType))
    return bottom === 1 ? call(type, [top]) : makeFloat(divideInts(top, bottom));
  if (type.isSubtypeOf(floatType)) return call(type, [makeFloat(divideInts(top, bottom))]);
  return divide(call(type, [top]), call(type, [bottom]));
}

/** The root of the fraction times `unit`, rounded down, and whether that is exact. */
function scaledRoot([numerator, denominator]: Ratio, unit: bigint): [bigint, boolean] {
  const square = numerator * unit * unit;
  const root = integerRoot(square / denominator);
  return [root, root * root * denominator === square];
}

/** Correctly rounded: a Decimal for Decimal data, and otherwise a float. */
export function squareRoot(ratio: Ratio, type: PyType): Value {
  if (type.isSubtypeOf(decimalType)) {
    const context = currentContext();
    const places = context.precision + String(ratio[1]).length;
    const [root, isExact] = scaledRoot(ratio, powerOfTen(places));
    const digits = isExact
      ? withoutZeros(new PyDecimal(false, root, -places), 0)
      : justAbove(false, root, -places);
    return fitToContext(digits, context, "ROUND_HALF_EVEN");
  }
  const unit = 1n << BigInt(64 + bitLength(ratio[1]));
  const [root, isExact] = scaledRoot(ratio, unit);
  return makeFloat(divideInts(2n * root + (isExact ? 0n : 1n), 2n * unit));
}
