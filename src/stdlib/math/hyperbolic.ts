// The usual identities, on our own exp and log, which is what brings the last digit close to C's.
import { exp, log } from "../../runtime/types/numbers/exponential";

/** Past this, e to the minus x no longer shows in the result. */
const ONE_SIDED = 22;
const LARGEST_EXPONENT = 709;
/** Past this, adding 1 to the square changes nothing. */
const HUGE = 2 ** 28;

export function sinh(x: number): number {
  const size = Math.abs(x);
  return size >= ONE_SIDED && size < LARGEST_EXPONENT
    ? (Math.sign(x) * exp(size)) / 2
    : Math.sinh(x);
}

export function cosh(x: number): number {
  const size = Math.abs(x);
  if (!(size > Math.LN2 / 2 && size < LARGEST_EXPONENT)) return Math.cosh(x);
  const grown = exp(size);
  return grown / 2 + 0.5 / grown;
}

export function asinh(x: number): number {
  const size = Math.abs(x);
  if (!(size > 2 && size <= HUGE)) return Math.asinh(x);
  return Math.sign(x) * log(2 * size + 1 / (Math.sqrt(x * x + 1) + size));
}

export function acosh(x: number): number {
  return x > 2 && x < HUGE ? log(2 * x - 1 / (x + Math.sqrt(x * x - 1))) : Math.acosh(x);
}
