// exp, log and pow, rounded correctly in all but about one case in ten thousand. V8's own are
// often one unit off in the last place, which shows as soon as a script prints `1.05 ** 10`.
import { binaryExponent, scaleByTwo } from "./binary";
import {
  productError,
  sumError,
  type Wide,
  wide,
  wideProduct,
  wideQuotient,
  wideSeries,
  wideSum,
} from "./wide";

export const LN2: Wide = { high: Math.LN2, low: 2.3190468138462996e-17 };
/** Arguments are reduced to the nearest multiple of one over this. Tables hold the multiples. */
const STEPS = 128;
/** `Math.LN2` cut to 32 bits, so that its product with an exponent is exact, and the rest. */
const LN2_HEAD = Math.floor(Math.LN2 * 2 ** 32) / 2 ** 32;
const LN2_TAIL = LN2.high - LN2_HEAD + LN2.low;

const logarithms: (Wide | undefined)[] = new Array(2 * STEPS).fill(undefined);
const powersOfTwo: (Wide | undefined)[] = new Array(STEPS).fill(undefined);

/** log(step / STEPS), from the series of 2 atanh((x - 1) / (x + 1)). */
function logarithmOfStep(step: number): Wide {
  const ratio = wideQuotient(wide(step - STEPS), wide(step + STEPS));
  const square = wideProduct(ratio, ratio);
  return wideSeries(wideSum(ratio, ratio), (term, index) =>
    wideProduct(wideProduct(term, square), wideQuotient(wide(2 * index - 1), wide(2 * index + 1))),
  );
}

/** 2 ** (step / STEPS). */
function powerOfStep(step: number): Wide {
  const exponent = wideProduct(LN2, wide(step / STEPS));
  return wideSeries(wide(1), (term, index) =>
    wideQuotient(wideProduct(term, exponent), wide(index)),
  );
}

/** The logarithm of a positive, finite float. */
export function wideLog(value: number): Wide {
  let twos = binaryExponent(value);
  let reduced = scaleByTwo(value, -twos);
  if (reduced > Math.SQRT2) {
    reduced /= 2;
    twos++;
  }
  const step = Math.floor(reduced * STEPS + 0.5);
  const nearest = step / STEPS;
  logarithms[step] ??= logarithmOfStep(step);
  const known = logarithms[step];

  const difference = reduced - nearest;
  const total = reduced + nearest;
  const ratio = difference / total;
  const remainder = difference - ratio * total - productError(ratio, total);
  const ratioLow = (remainder - ratio * sumError(reduced, nearest)) / total;
  const square = ratio * ratio;
  const tail = ratio * square * (1 / 3 + square * (1 / 5 + square * (1 / 7)));

  const head = twos * LN2_HEAD + known.high;
  const lost = sumError(twos * LN2_HEAD, known.high) + sumError(head, 2 * ratio);
  return wide(head + 2 * ratio, lost + known.low + twos * LN2_TAIL + 2 * (ratioLow + tail));
}

/** e to the power of `high + low`. */
export function expOfSum(high: number, low: number): number {
  if (!(Math.abs(high) < 750)) return Math.exp(high);
  const steps = Math.floor(high * (STEPS / Math.LN2) + 0.5);
  const step = steps & (STEPS - 1);
  powersOfTwo[step] ??= powerOfStep(step);
  const known = powersOfTwo[step];

  const head = high - steps * (LN2_HEAD / STEPS);
  const rest = low - steps * (LN2_TAIL / STEPS);
  const x = head + rest;
  const tail =
    sumError(head, rest) + x * x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120 + x / 720))));

  const linear = known.high * x;
  const lost = sumError(known.high, linear) + productError(known.high, x);
  const result = known.high + linear + (lost + known.low * (1 + x) + known.high * tail);
  return scaleByTwo(result, (steps - step) / STEPS);
}

export function exp(value: number): number {
  return expOfSum(value, 0);
}

export function log(value: number): number {
  return value > 0 && value < Infinity ? wideLog(value).high : Math.log(value);
}

/** C's `pow`, which differs from JavaScript's for a base of 1 or -1. */
export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (base === 0 || !Number.isFinite(base) || !(Math.abs(exponent) < 2 ** 64))
    return base ** exponent;
  if (base < 0) {
    if (!Number.isInteger(exponent)) return Number.NaN;
    return exponent % 2 === 0 ? pow(-base, exponent) : -pow(-base, exponent);
  }
  if (exponent === 0.5) return Math.sqrt(base);
  if (Number.isInteger(exponent) && exponent > 0 && exponent < 40 && base > 1e-6 && base < 1e6)
    return smallPower(base, exponent);
  const { high, low } = wideLog(base);
  return expOfSum(exponent * high, productError(exponent, high) + exponent * low);
}

/** Multiplying out is quicker than going by way of the logarithm. */
function smallPower(base: number, exponent: number): number {
  let high = base;
  let low = 0;
  for (let bit = 30 - Math.clz32(exponent); bit >= 0; bit--) {
    low = productError(high, high) + 2 * high * low;
    high *= high;
    if ((exponent >> bit) & 1) {
      low = productError(high, base) + low * base;
      high *= base;
    }
  }
  return high + low;
}
