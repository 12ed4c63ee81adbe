// Roots, powers and logarithms. Exact cases are settled here, and decimal.js supplies the digits
// of the rest. It cannot serve for more, since it keeps no trailing zeros.
import type { Decimal as Approximation } from "decimal.js";
import { makeInt, notImplementedError } from "../../runtime/core";
import { integerRoot, modularPower } from "../../runtime/types/numbers/int-math";
import { type Binary, divide, justAbove, type Unary } from "./arithmetic";
import type { Context } from "./context";
import {
  coefficientAt,
  decimalOfInt,
  infinity,
  ONE,
  order,
  PyDecimal,
  powerOfTen,
  withoutZeros,
} from "./number";
import { fitToContext, propagateNaN } from "./rounding";
import { Inexact, Rounded } from "./signals";
import { decimalText, parseDecimal } from "./text";

const ZERO = decimalOfInt(0);
const GUARD_DIGITS = 10;
/** Beyond the exponents of decimal.js, and so of any context that it can serve. */
const OUT_OF_RANGE = 9e15;

/** A positive result that cannot be exact, to more digits than the context keeps. */
function approximate(
  context: Context,
  compute: (convert: (value: PyDecimal) => Approximation) => Approximation,
): PyDecimal {
  const library: typeof Approximation = require("decimal.js");
  const precision = context.precision + GUARD_DIGITS;
  const Working = library.clone({ precision, rounding: library.ROUND_DOWN });
  let result: Approximation;
  try {
    result = compute((value) => new Working(decimalText(value)));
  } catch (thrown) {
    if (!(thrown instanceof Error && thrown.message.includes("Precision limit"))) throw thrown;
    throw notImplementedError(
      "logarithms and fractional powers of a Decimal are limited to about 950 digits",
      "Lower the precision for this step, with decimal.localcontext(prec=900).",
    );
  }
  if (result.isZero() || !result.isFinite())
    return new PyDecimal(false, 1n, result.isZero() ? -OUT_OF_RANGE : OUT_OF_RANGE);
  return parseDecimal(result.toExponential(precision - 1)) as PyDecimal;
}

/** These functions always round to the nearest, whatever the context says. */
function fitIrrational(
  { negative, coefficient, exponent }: PyDecimal,
  context: Context,
): PyDecimal {
  return fitToContext(justAbove(negative, coefficient, exponent), context, "ROUND_HALF_EVEN");
}

export const squareRoot: Unary = (value, context) => {
  const ideal = Math.floor(value.exponent / 2);
  if (value.isZero) return fitToContext(new PyDecimal(value.negative, 0n, ideal), context);
  if (value.negative || !value.isFinite)
    return propagateNaN(context, value) ?? (value.negative ? context.invalid() : value);
  const exponent = ideal - context.precision - 1;
  const square = coefficientAt(value, 2 * exponent);
  const root = new PyDecimal(false, integerRoot(square), exponent);
  if (root.coefficient ** 2n !== square) return fitIrrational(root, context);
  return fitToContext(withoutZeros(root, ideal), context, "ROUND_HALF_EVEN");
};

export const exponential: Unary = (value, context) => {
  if (!value.isFinite) return propagateNaN(context, value) ?? (value.negative ? ZERO : value);
  if (value.isZero) return ONE;
  return fitIrrational(
    approximate(context, (convert) => convert(value).exp()),
    context,
  );
};

function specialLogarithm(value: PyDecimal, context: Context): PyDecimal | undefined {
  if (value.isNaN) return propagateNaN(context, value);
  if (value.isZero) return infinity(true);
  if (value.negative) return context.invalid();
  return value.isInfinite ? value : undefined;
}

export const naturalLogarithm: Unary = (value, context) => {
  const special = specialLogarithm(value, context);
  if (special !== undefined) return special;
  if (order(value, ONE) === 0) return ZERO;
  return fitIrrational(
    approximate(context, (convert) => convert(value).ln()),
    context,
  );
};

export const commonLogarithm: Unary = (value, context) => {
  const special = specialLogarithm(value, context);
  if (special !== undefined) return special;
  if (value.coefficient === powerOfTen(value.digits - 1))
    return fitToContext(decimalOfInt(value.adjusted), context, "ROUND_HALF_EVEN");
  return fitIrrational(
    approximate(context, (convert) => convert(value).log(10)),
    context,
  );
};

/** A whole power is worked out in full if it has no more digits than this, or than the precision. */
const MOST_EXACT_DIGITS = 20_000;

function wholePower(
  size: PyDecimal,
  count: number,
  negative: boolean,
  context: Context,
): PyDecimal | undefined {
  const times = Math.abs(count);
  const digits = size.coefficient === 1n ? 0 : times * size.digits;
  if (!Number.isSafeInteger(count) || digits > Math.max(MOST_EXACT_DIGITS, context.precision))
    return undefined;
  const exact = new PyDecimal(negative, size.coefficient ** BigInt(times), size.exponent * times);
  return count < 0 ? divide(ONE, exact, context) : fitToContext(exact, context);
}

export const power: Binary = (base, exponent, context) => {
  const nan = propagateNaN(context, base, exponent);
  if (nan !== undefined) return nan;
  if (exponent.isZero) return base.isZero ? context.invalid() : ONE;
  if (base.negative && !base.isZero && !exponent.isWhole) return context.invalid();
  const isOdd = exponent.isWhole && exponent.exponent <= 0 && exponent.truncated() % 2n !== 0n;
  const negative = base.negative && isOdd;
  const size = base.withSign(false);

  const growth = order(size, ONE) * (exponent.negative ? -1 : 1);
  if (size.isZero || size.isInfinite || (exponent.isInfinite && growth !== 0))
    return growth > 0 ? infinity(negative) : ZERO.withSign(negative);
  const exact = exponent.isWhole
    ? wholePower(size, exponent.toFloat(), negative, context)
    : undefined;
  if (exact !== undefined) return exact;

  const digits = approximate(context, (convert) =>
    convert(size).pow(convert(growth === 0 ? ONE : exponent)),
  );
  // The specification calls such a power inexact even where it is not, as in 4 ** 0.5.
  const result = fitToContext(digits.withSign(negative), context);
  context.signal([Inexact, Rounded]);
  return result;
};

export function powerModulo(
  base: PyDecimal,
  exponent: PyDecimal,
  modulus: PyDecimal,
  context: Context,
): PyDecimal {
  const nan = propagateNaN(context, propagateNaN(context, base, exponent) ?? ONE, modulus);
  if (nan !== undefined) return nan;
  const isDefined =
    [base, exponent, modulus].every((each) => each.isWhole) &&
    (exponent.isZero ? !base.isZero : !exponent.negative) &&
    !modulus.isZero &&
    modulus.adjusted < context.precision;
  if (!isDefined) return context.invalid();
  const [a, b, c] = [base, exponent, modulus].map((each) =>
    makeInt(each.withSign(false).truncated()),
  );
  return decimalOfInt(modularPower(a, b, c)).withSign(base.negative && BigInt(b) % 2n === 1n);
}
