// The error and gamma functions, worked in double-float precision and rounded once.
import { expOfSum, wideLog } from "../../runtime/types/numbers/exponential";
import { sin } from "../../runtime/types/numbers/trigonometry";
import {
  type Wide,
  wide,
  wideDifference,
  wideProduct,
  wideQuotient,
  wideRoot,
  wideSeries,
  wideSum,
} from "../../runtime/types/numbers/wide";

const PI: Wide = { high: Math.PI, low: 1.2246467991473532e-16 };
const ROOT_PI = wideRoot(PI);
/** Below this the Taylor series keeps enough digits. Above it the continued fraction is quick. */
const SERIES_LIMIT = 4;

function erfBySeries(x: number): Wide {
  const square = wideProduct(wide(x), wide(-x));
  const sum = wideSeries(wide(2 * x), (term, n) =>
    wideProduct(wideProduct(term, square), wideQuotient(wide(2 * n - 1), wide(n * (2 * n + 1)))),
  );
  return wideQuotient(sum, ROOT_PI);
}

function erfcByFraction(x: number): number {
  if (x > 30) return 0;
  let denominator = wide(x);
  for (let n = 60; n > 0; n--)
    denominator = wideSum(wide(x), wideQuotient(wide(n / 2), denominator));
  const exponent = wideDifference(
    wideProduct(wide(x), wide(-x)),
    logOf(wideProduct(denominator, ROOT_PI)),
  );
  return expOfSum(exponent.high, exponent.low);
}

export function erf(x: number): number {
  if (x === 0) return x;
  if (Math.abs(x) < SERIES_LIMIT) return erfBySeries(x).high;
  return Math.sign(x) * (1 - erfcByFraction(Math.abs(x)));
}

export function erfc(x: number): number {
  if (Math.abs(x) < SERIES_LIMIT) return wideDifference(wide(1), erfBySeries(x)).high;
  return x < 0 ? 2 - erfcByFraction(-x) : erfcByFraction(x);
}

function logOf({ high, low }: Wide): Wide {
  return wideSum(wideLog(high), wide(low / high));
}

/** From here on, Stirling's series has converged by its fifth term. */
const STIRLING_LIMIT = 40;

/** For a positive argument. A small one is first raised, since gamma(x + 1) = x gamma(x). */
function wideLogGamma(start: Wide): Wide {
  let x = start;
  let factors = wide(1);
  for (; x.high < STIRLING_LIMIT; x = wideSum(x, wide(1))) factors = wideProduct(factors, x);
  const s = 1 / (x.high * x.high);
  const correction = (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / x.high;
  const leading = wideDifference(wideProduct(wideSum(x, wide(-0.5)), logOf(x)), x);
  const scale = logOf(wideQuotient(wideRoot(wideSum(PI, PI)), factors));
  return wideSum(wideSum(leading, scale), wide(correction));
}

/** The logarithm of the size, by reflection for a negative argument. */
function logOfGamma(x: number): Wide {
  if (x > 0) return wideLogGamma(wide(x));
  const sine = sin(Math.PI * Math.abs(x - Math.round(x)));
  return wideDifference(wideDifference(logOf(PI), wideLog(sine)), wideLogGamma(wide(1, -x)));
}

function isPole(x: number): boolean {
  return x <= 0 && Number.isInteger(x);
}

/** NaN at a pole. */
export function gamma(x: number): number {
  if (isPole(x) || Number.isNaN(x) || x === -Infinity) return Number.NaN;
  if (x > 200) return Infinity;
  const { high, low } = logOfGamma(x);
  return (x < 0 && Math.floor(x) % 2 !== 0 ? -1 : 1) * expOfSum(high, low);
}

export function logGamma(x: number): number {
  if (isPole(x) || Number.isNaN(x)) return Number.NaN;
  if (x === 1 || x === 2) return 0;
  return Math.abs(x) > 1e290 ? Math.abs(x) * (Math.log(Math.abs(x)) - 1) : logOfGamma(x).high;
}
