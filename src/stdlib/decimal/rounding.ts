// Dropping digits, and fitting an exact result into a context.
import type { PyType } from "../../runtime/core";
import type { Context, Rounding } from "./context";
import { coefficientAt, infinity, PyDecimal, powerOfTen, withoutZeros } from "./number";
import {
  Clamped,
  Inexact,
  InvalidOperation,
  Overflow,
  Rounded,
  Subnormal,
  Underflow,
} from "./signals";

/** `half` is the sign of what is dropped less half a unit. What is dropped is never zero. */
const ROUNDS_AWAY: Record<Rounding, (half: number, kept: bigint, negative: boolean) => boolean> = {
  ROUND_UP: () => true,
  ROUND_DOWN: () => false,
  ROUND_CEILING: (_half, _kept, negative) => !negative,
  ROUND_FLOOR: (_half, _kept, negative) => negative,
  ROUND_HALF_UP: (half) => half >= 0,
  ROUND_HALF_DOWN: (half) => half > 0,
  ROUND_HALF_EVEN: (half, kept) => half > 0 || (half === 0 && kept % 2n === 1n),
  ROUND_05UP: (_half, kept) => kept % 5n === 0n,
};

/** A finite value at another exponent. No context is involved, and nothing is signalled. */
export function rescale(value: PyDecimal, exponent: number, rounding: Rounding): PyDecimal {
  const { negative, coefficient } = value;
  if (exponent <= value.exponent)
    return new PyDecimal(negative, coefficientAt(value, exponent), exponent);
  const unit = powerOfTen(Math.min(exponent - value.exponent, value.digits + 1));
  const kept = coefficient / unit;
  const dropped = coefficient - kept * unit;
  const twice = dropped + dropped;
  const half = twice < unit ? -1 : twice > unit ? 1 : 0;
  const isAway = dropped !== 0n && ROUNDS_AWAY[rounding](half, kept, negative);
  return new PyDecimal(negative, isAway ? kept + 1n : kept, exponent);
}

/** A finite value with exactly that many digits, even where 999 rounds up to 1000. */
export function toDigits(value: PyDecimal, count: number, rounding: Rounding): PyDecimal {
  const rounded = rescale(value, value.adjusted - count + 1, rounding);
  if (rounded.coefficient < powerOfTen(count)) return rounded;
  return rescale(rounded, rounded.exponent + 1, rounding);
}

export function largest(negative: boolean, context: Context): PyDecimal {
  return new PyDecimal(negative, powerOfTen(context.precision) - 1n, context.topExponent);
}

function overflow(negative: boolean, context: Context, rounding: Rounding): PyDecimal {
  context.signal([Overflow, Inexact, Rounded]);
  return ROUNDS_AWAY[rounding](1, 9n, negative) ? infinity(negative) : largest(negative, context);
}

function lossesOf(exact: PyDecimal, rounded: PyDecimal): PyType[] {
  if (rounded.exponent <= exact.exponent || exact.isZero) return [];
  const dropped = rounded.exponent - exact.exponent;
  const isExact = dropped < exact.digits && exact.coefficient % powerOfTen(dropped) === 0n;
  return isExact ? [Rounded] : [Inexact, Rounded];
}

function fitSubnormal(exact: PyDecimal, context: Context, rounding: Rounding): PyDecimal {
  const result = rescale(exact, Math.max(exact.exponent, context.tinyExponent), rounding);
  const losses = lossesOf(exact, result);
  const underflow = losses.includes(Inexact) ? [Underflow] : [];
  context.signal([...underflow, Subnormal, ...losses, ...(result.isZero ? [Clamped] : [])]);
  return result;
}

/** The last step of every operation: rounds to the precision, and keeps the exponent in range. */
export function fitToContext(
  exact: PyDecimal,
  context: Context,
  rounding: Rounding = context.rounding,
): PyDecimal {
  if (!exact.isFinite) return exact;
  const highest = context.clamp === 1 ? context.topExponent : context.maxExponent;
  if (exact.isZero) {
    const exponent = Math.max(context.tinyExponent, Math.min(highest, exact.exponent));
    if (exponent !== exact.exponent) context.signal([Clamped]);
    return new PyDecimal(exact.negative, 0n, exponent);
  }
  const digits = exact.digits;
  if (exact.exponent + digits - 1 < context.minExponent)
    return fitSubnormal(exact, context, rounding);

  const result = digits > context.precision ? toDigits(exact, context.precision, rounding) : exact;
  if (result.exponent + Math.min(digits, context.precision) - 1 > context.maxExponent)
    return overflow(exact.negative, context, rounding);
  if (result !== exact) context.signal(lossesOf(exact, result));
  if (result.exponent <= highest) return result;
  context.signal([Clamped]);
  return rescale(result, highest, rounding);
}

/** The NaN that an operation passes on, if an operand is one. */
export function propagateNaN(
  context: Context,
  a: PyDecimal,
  b: PyDecimal = a,
): PyDecimal | undefined {
  if (!a.isNaN && !b.isNaN) return undefined;
  const source = a.kind === "sNaN" || (a.isNaN && b.kind !== "sNaN") ? a : b;
  if (source.kind === "sNaN") context.signal([InvalidOperation]);
  const room = Math.min(context.precision - context.clamp, source.digits);
  return new PyDecimal(source.negative, source.coefficient % powerOfTen(room), 0, "NaN");
}

export function quantize(
  value: PyDecimal,
  model: PyDecimal,
  context: Context,
  rounding: Rounding = context.rounding,
): PyDecimal {
  if (!value.isFinite || !model.isFinite)
    return (
      propagateNaN(context, value, model) ?? (value.kind === model.kind ? value : context.invalid())
    );
  const { exponent } = model;
  const isInRange = exponent >= context.tinyExponent && exponent <= context.maxExponent;
  const fits = (each: PyDecimal): boolean =>
    each.isZero || each.adjusted - exponent < context.precision;
  const result = isInRange && fits(value) ? rescale(value, exponent, rounding) : undefined;
  if (result === undefined || !fits(result) || result.adjusted > context.maxExponent) {
    const hint = `The result needs more than ${context.precision} digits. Raise getcontext().prec, which counts all digits, not those after the point.`;
    return context.invalid(InvalidOperation, hint);
  }
  context.signal(lossesOf(value, result));
  return fitToContext(result, context);
}

export function toIntegral(
  value: PyDecimal,
  context: Context,
  rounding: Rounding = context.rounding,
): PyDecimal {
  return (
    propagateNaN(context, value) ?? (value.exponent >= 0 ? value : rescale(value, 0, rounding))
  );
}

export function toIntegralExact(
  value: PyDecimal,
  context: Context,
  rounding?: Rounding,
): PyDecimal {
  const result = toIntegral(value, context, rounding);
  context.signal(lossesOf(value, result));
  return result;
}

export function normalize(value: PyDecimal, context: Context): PyDecimal {
  const result = propagateNaN(context, value) ?? fitToContext(value, context);
  if (!result.isFinite) return result;
  const highest = context.clamp === 1 ? context.topExponent : context.maxExponent;
  return withoutZeros(result, result.isZero ? 0 : highest);
}
