// The basic operations of the General Decimal Arithmetic specification.

import { ZERO_DIVISOR_HINT } from "../../runtime/core";
import { magnitude } from "../../runtime/types/numbers/binary";
import type { Context } from "./context";
import {
  coefficientAt,
  decimalOfInt,
  digitCount,
  infinity,
  order,
  PyDecimal,
  powerOfTen,
  totalOrder,
  withoutZeros,
} from "./number";
import { fitToContext, largest, propagateNaN } from "./rounding";
import {
  Clamped,
  DivisionByZero,
  DivisionImpossible,
  DivisionUndefined,
  InvalidOperation,
} from "./signals";

export type Unary = (value: PyDecimal, context: Context) => PyDecimal;
export type Binary = (a: PyDecimal, b: PyDecimal, context: Context) => PyDecimal;

/** An operand far below the other's last kept digit only sways the rounding, as any speck would. */
function nearEnough(small: PyDecimal, large: PyDecimal, context: Context): PyDecimal {
  if (large.exponent - small.exponent < 100 || large.isZero) return small;
  const lowest = Math.min(large.exponent, large.adjusted - context.precision) - 2;
  if (small.adjusted >= lowest) return small;
  return new PyDecimal(small.negative, small.isZero ? 0n : 1n, lowest);
}

export const add: Binary = (a, b, context) => {
  if (!a.isFinite || !b.isFinite) {
    const cancels = a.kind === b.kind && a.negative !== b.negative;
    return propagateNaN(context, a, b) ?? (cancels ? context.invalid() : a.isInfinite ? a : b);
  }
  const left = nearEnough(a, b, context);
  const right = nearEnough(b, a, context);
  const exponent = Math.min(left.exponent, right.exponent);
  const first = coefficientAt(left, exponent);
  const second = coefficientAt(right, exponent);
  if (a.negative === b.negative)
    return fitToContext(new PyDecimal(a.negative, first + second, exponent), context);
  const negative =
    first === second ? context.rounding === "ROUND_FLOOR" : first > second === a.negative;
  return fitToContext(new PyDecimal(negative, magnitude(first - second), exponent), context);
};

export const subtract: Binary = (a, b, context) =>
  add(a, b.isNaN ? b : b.withSign(!b.negative), context);

export const plus: Unary = (value, context) =>
  add(new PyDecimal(false, 0n, value.exponent), value, context);

export const minus: Unary = (value, context) =>
  subtract(new PyDecimal(false, 0n, value.exponent), value, context);

export const absolute: Unary = (value, context) => (value.negative ? minus : plus)(value, context);

export const exactProduct: Binary = (a, b, context) => {
  const negative = a.negative !== b.negative;
  if (a.isFinite && b.isFinite)
    return new PyDecimal(negative, a.coefficient * b.coefficient, a.exponent + b.exponent);
  return (
    propagateNaN(context, a, b) ?? (a.isZero || b.isZero ? context.invalid() : infinity(negative))
  );
};

export const multiply: Binary = (a, b, context) =>
  fitToContext(exactProduct(a, b, context), context);

/** The quotient when the dividend is not finite, or the divisor is NaN or zero. */
function specialQuotient(a: PyDecimal, b: PyDecimal, context: Context): PyDecimal | undefined {
  if (a.isNaN || b.isNaN) return propagateNaN(context, a, b);
  if (a.isInfinite) return b.isInfinite ? context.invalid() : infinity(a.negative !== b.negative);
  if (!b.isZero) return undefined;
  if (a.isZero) return context.invalid(DivisionUndefined, ZERO_DIVISOR_HINT);
  context.signal([DivisionByZero], ZERO_DIVISOR_HINT);
  return infinity(a.negative !== b.negative);
}

/** Stands for a value a little above `digits`: the added 1 keeps it off every tie. */
export function justAbove(negative: boolean, digits: bigint, exponent: number): PyDecimal {
  return new PyDecimal(negative, 10n * digits + 1n, exponent - 1);
}

export const divide: Binary = (a, b, context) => {
  const special = specialQuotient(a, b, context);
  if (special !== undefined) return special;
  const negative = a.negative !== b.negative;
  if (b.isInfinite) {
    context.signal([Clamped]);
    return new PyDecimal(negative, 0n, context.tinyExponent);
  }
  const ideal = a.exponent - b.exponent;
  const divisorDigits = b.digits;
  const needed = Math.max(0, context.precision + 1 + divisorDigits - a.digits);
  // A quotient that ends at all does so within four digits for each of the divisor's.
  for (let shift = Math.min(needed, Math.max(40, 4 * divisorDigits)); ; shift = needed) {
    const dividend = a.coefficient * powerOfTen(shift);
    const quotient = dividend / b.coefficient;
    if (quotient * b.coefficient === dividend)
      return fitToContext(
        withoutZeros(new PyDecimal(negative, quotient, ideal - shift), ideal),
        context,
      );
    if (shift === needed)
      return fitToContext(justAbove(negative, quotient, ideal - shift), context);
  }
};

/** The size of the truncated quotient and the exact remainder, unless the quotient is too long. */
function divideWhole(
  a: PyDecimal,
  b: PyDecimal,
  context: Context,
): [bigint, PyDecimal] | undefined {
  if (b.isInfinite) return [0n, a];
  if (!a.isZero && a.adjusted - b.adjusted > context.precision) return undefined;
  const exponent = Math.min(a.exponent, b.exponent);
  const dividend = coefficientAt(a, exponent);
  if (a.isZero || a.adjusted < b.adjusted)
    return [0n, new PyDecimal(a.negative, dividend, exponent)];
  const divisor = coefficientAt(b, exponent);
  const quotient = dividend / divisor;
  if (digitCount(quotient) > context.precision) return undefined;
  return [quotient, new PyDecimal(a.negative, dividend - quotient * divisor, exponent)];
}

export const divideInteger: Binary = (a, b, context) => {
  const special = specialQuotient(a, b, context);
  if (special !== undefined) return special;
  const parts = divideWhole(a, b, context);
  if (parts === undefined) return context.invalid(DivisionImpossible);
  return fitToContext(new PyDecimal(a.negative !== b.negative, parts[0], 0), context);
};

function specialRemainder(a: PyDecimal, b: PyDecimal, context: Context): PyDecimal | undefined {
  if (a.isNaN || b.isNaN) return propagateNaN(context, a, b);
  if (a.isInfinite) return context.invalid();
  if (!b.isZero) return undefined;
  return context.invalid(a.isZero ? DivisionUndefined : InvalidOperation, ZERO_DIVISOR_HINT);
}

export const remainder: Binary = (a, b, context) =>
  specialRemainder(a, b, context) ??
  fitToContext(divideWhole(a, b, context)?.[1] ?? context.invalid(DivisionImpossible), context);

export function divideWithRemainder(a: PyDecimal, b: PyDecimal, context: Context): PyDecimal[] {
  if (a.isFinite && !a.isZero && b.isZero)
    context.signal([InvalidOperation, DivisionByZero], ZERO_DIVISOR_HINT);
  return [divideInteger(a, b, context), remainder(a, b, context)];
}

export const remainderNear: Binary = (a, b, context) => {
  const special = specialRemainder(a, b, context);
  if (special !== undefined) return special;
  const parts = divideWhole(a, b, context);
  if (parts === undefined) return context.invalid(DivisionImpossible);
  const [quotient, rest] = parts;
  const half = order(new PyDecimal(false, 2n * rest.coefficient, rest.exponent), b.withSign(false));
  if (half < 0 || (half === 0 && quotient % 2n === 0n)) return fitToContext(rest, context);
  if (digitCount(quotient + 1n) > context.precision) return context.invalid(DivisionImpossible);
  return subtract(rest, b.withSign(a.negative), context);
};

export const compare: Binary = (a, b, context) =>
  propagateNaN(context, a, b) ?? decimalOfInt(order(a, b));

/** `max` for a direction of 1, and `min` for -1. A number wins over a quiet NaN. */
export function extreme(direction: number, ignoresSign: boolean): Binary {
  return (a, b, context) => {
    if (a.kind === "NaN" && !b.isNaN) return fitToContext(b, context);
    if (b.kind === "NaN" && !a.isNaN) return fitToContext(a, context);
    const nan = propagateNaN(context, a, b);
    if (nan !== undefined) return nan;
    const bySize = ignoresSign ? order(a.withSign(false), b.withSign(false)) : 0;
    return fitToContext(direction * (bySize || totalOrder(a, b)) < 0 ? b : a, context);
  };
}

export const scaleByTen: Binary = (value, count, context) => {
  const nan = propagateNaN(context, value, count);
  if (nan !== undefined) return nan;
  const isAllowed =
    count.isFinite &&
    count.exponent === 0 &&
    count.coefficient <= 2 * (context.maxExponent + context.precision);
  if (!isAllowed) return context.invalid();
  if (value.isInfinite) return value;
  const exponent = value.exponent + Number(count.signedCoefficient);
  return fitToContext(new PyDecimal(value.negative, value.coefficient, exponent), context);
};

export const exponentOf: Unary = (value, context) => {
  if (!value.isFinite) return propagateNaN(context, value) ?? infinity(false);
  if (!value.isZero) return fitToContext(decimalOfInt(value.adjusted), context);
  context.signal([DivisionByZero]);
  return infinity(true);
};

/** The closest number below (`negative`) or above. */
export function neighbour(negative: boolean): Unary {
  return (value, context) => {
    const nan = propagateNaN(context, value);
    if (nan !== undefined) return nan;
    if (value.isInfinite)
      return value.negative === negative ? value : largest(value.negative, context);
    const quiet = context.copy();
    quiet.rounding = negative ? "ROUND_FLOOR" : "ROUND_CEILING";
    quiet.traps.clear();
    return add(
      value,
      new PyDecimal(negative, 1n, Math.min(value.exponent, context.tinyExponent) - 1),
      quiet,
    );
  };
}
