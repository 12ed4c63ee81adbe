// Python's rules for dividing, raising and rounding floats.
import {
  errors,
  exception,
  type Int,
  overflowError,
  valueError,
  wholeToInt,
  zeroDivisionError,
} from "../../core";
import { isNegative } from "./binary";
import { scaledToWhole } from "./digits";
import { pow } from "./exponential";

/** The remainder takes the sign of the divisor, which is not zero. */
export function moduloFloats(a: number, b: number): number {
  const remainder = a % b;
  if (remainder === 0) return b < 0 ? -0 : 0;
  return remainder < 0 !== b < 0 ? remainder + b : remainder;
}

/** The quotient that goes with `moduloFloats`, which `Math.floor(a / b)` can overshoot. */
export function floorDivideFloats(a: number, b: number): number {
  const remainder = a % b;
  const quotient = (a - remainder) / b - (remainder !== 0 && remainder < 0 !== b < 0 ? 1 : 0);
  if (quotient === 0) return isNegative(a / b) ? -0 : 0;
  const floor = Math.floor(quotient);
  return quotient - floor > 0.5 ? floor + 1 : floor;
}

const ERANGE = 34;

/** For powers whose result is real. */
export function powerOfFloats(base: number, exponent: number): number {
  const result = pow(base, exponent);
  if (Number.isFinite(result) || !Number.isFinite(base) || !Number.isFinite(exponent))
    return result;
  if (base === 0) throw zeroDivisionError("0.0 cannot be raised to a negative power");
  throw exception(errors.OverflowError, [ERANGE, "Numerical result out of range"]);
}

/** The int for a float that has been rounded to a whole number. */
export function floatToInt(whole: number): Int {
  if (Number.isFinite(whole)) return wholeToInt(whole);
  if (Number.isNaN(whole)) throw valueError("cannot convert float NaN to integer");
  throw overflowError("cannot convert float infinity to integer");
}

export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** The powers of ten that a float holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
/** No float has a digit further from the point than this, on either side. */
const FURTHEST_PLACE = 1074;

/** `round(value, places)`, decided on the exact value: 2.675 lies below the tie. */
export function roundFloat(value: number, places: number): number {
  if (!Number.isFinite(value) || value === 0 || places > FURTHEST_PLACE) return value;
  if (places >= 0 && places < POWERS_OF_TEN.length) {
    const scaled = value * POWERS_OF_TEN[places];
    const nearest = Math.round(scaled);
    // This far from a tie, the error of the product cannot change the outcome.
    if (Math.abs(scaled) < 1e12 && Math.abs(scaled - nearest) < 0.499)
      return nearest / POWERS_OF_TEN[places];
  }
  if (places < -FURTHEST_PLACE) return 0 * value;
  const rounded = Number(`${scaledToWhole(Math.abs(value), places)}e${-places}`);
  if (rounded === Infinity) throw overflowError("rounded value too large to represent");
  return value < 0 ? -rounded : rounded;
}
