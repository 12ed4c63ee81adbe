// The functions of `math` that take floats apart, and put them together.
import { functions, intValue, makeFloat, tuple, typeError, valueError } from "../../runtime/core";
import {
  binaryExponent,
  isNegative,
  LEAST_EXPONENT,
  SIGNIFICAND_BITS,
  scaleByTwo,
} from "../../runtime/types/numbers/binary";
import { checked } from "./errors";

function copySign(size: number, sign: number): number {
  return isNegative(sign) ? -Math.abs(size) : Math.abs(size);
}

/** What is left after the nearest multiple of `y`, or the even one of two. */
function nearestRemainder(x: number, y: number): number {
  const size = Math.abs(y);
  const withinTwo = Math.abs(x) % (2 * size);
  const rest = withinTwo % size;
  const goesUp = rest > size - rest || (rest === size - rest && withinTwo > size);
  return (isNegative(x) ? -1 : 1) * (goesUp ? rest - size : rest);
}

function unitInLastPlace(x: number): number {
  if (!Number.isFinite(x)) return Math.abs(x);
  const exponent = x === 0 ? LEAST_EXPONENT : binaryExponent(x) - (SIGNIFICAND_BITS - 1);
  return scaleByTwo(1, Math.max(exponent, LEAST_EXPONENT));
}

function nextAfter(x: number, target: number): number {
  if (x === target || Number.isNaN(target)) return target;
  if (Number.isNaN(x)) return x;
  if (x === 0) return copySign(Number.MIN_VALUE, target);
  const float = Float64Array.of(x);
  new BigInt64Array(float.buffer)[0] += x < target === x > 0 ? 1n : -1n;
  return float[0];
}

function isClose(a: number, b: number, relative: number = 1e-9, absolute: number = 0): boolean {
  if (relative < 0 || absolute < 0) throw valueError("tolerances must be non-negative");
  if (a === b || !Number.isFinite(a) || !Number.isFinite(b)) return a === b;
  const gap = Math.abs(a - b);
  return gap <= relative * Math.max(Math.abs(a), Math.abs(b)) || gap <= absolute;
}

/** Scaling by more than this takes any float to zero or infinity. */
const WIDEST_SCALE = 2200;

export const floatFunctions = functions({
  "fabs(x: float, /)": (x) => makeFloat(Math.abs(x)),
  "copysign(x: float, y: float, /)": (x, y) => makeFloat(copySign(x, y)),
  "fmod(x: float, y: float, /)": (x, y) => checked(x % y, x, y),
  "remainder(x: float, y: float, /)": (x, y) => checked(nearestRemainder(x, y), x, y),
  "modf(x: float, /)": (x) =>
    tuple(makeFloat(Math.abs(x) === Infinity ? copySign(0, x) : x % 1), makeFloat(Math.trunc(x))),
  "frexp(x: float, /)": (x) => {
    const exponent = x === 0 || !Number.isFinite(x) ? 0 : binaryExponent(x) + 1;
    return tuple(makeFloat(scaleByTwo(x, -exponent)), exponent);
  },
  "ldexp(x: float, i, /)": (x, given) => {
    const exponent = intValue(given);
    if (exponent === undefined) throw typeError("Expected an int as second argument to ldexp.");
    return checked(
      scaleByTwo(x, Math.max(-WIDEST_SCALE, Math.min(WIDEST_SCALE, Number(exponent)))),
      x,
    );
  },
  "ulp(x: float, /)": (x) => makeFloat(unitInLastPlace(x)),
  "nextafter(x: float, y: float, /)": (x, y) => makeFloat(nextAfter(x, y)),
  "isfinite(x: float, /)": Number.isFinite,
  "isinf(x: float, /)": (x) => Math.abs(x) === Infinity,
  "isnan(x: float, /)": Number.isNaN,
  "isclose(a: float, b: float, *, rel_tol?: float, abs_tol?: float)": isClose,
});
