// The circular functions, to the same standard as exponential.ts.
import { binaryExponent, scaleByTwo } from "./binary";
import {
  productError,
  sumError,
  type Wide,
  wide,
  wideDifference,
  wideProduct,
  wideQuotient,
  wideRoot,
  wideSeries,
  wideSum,
} from "./wide";

/** A quarter turn to 159 bits. */
const QUARTER_TURN = [Math.PI / 2, 6.123233995736766e-17, -1.4973849048591698e-33] as const;
/** Beyond this, reducing an angle needs more of pi than the above, so V8 does the work. */
const LARGEST_ANGLE = 2 ** 30;
/** Angles are reduced to the nearest multiple of one over this. A table holds the multiples. */
const STEPS = 128;

interface Point {
  sine: Wide;
  cosine: Wide;
}

const points: (Point | undefined)[] = new Array(2 * STEPS).fill(undefined);

function pointOfStep(step: number): Point {
  const angle = step / STEPS;
  const series = (first: number, degree: number): Wide =>
    wideSeries(wide(first), (term, index) => {
      const power = degree + 2 * index;
      return wideQuotient(wideProduct(term, wide(-angle * angle)), wide(power * (power - 1)));
    });
  return { sine: series(angle, 1), cosine: series(1, 0) };
}

/** The sine of `angle` plus a number of quarter turns. */
function wideSine(angle: number, extraQuarters: number): Wide {
  const quarters = Math.floor(angle / QUARTER_TURN[0] + 0.5);
  const first = angle - quarters * QUARTER_TURN[0];
  const second = -productError(quarters, QUARTER_TURN[0]);
  const third = -quarters * QUARTER_TURN[1];
  const reduced = first + second + third;
  const reducedLow =
    sumError(first, second) +
    sumError(first + second, third) -
    productError(quarters, QUARTER_TURN[1]) -
    quarters * QUARTER_TURN[2];

  const step = Math.floor(reduced * STEPS + 0.5);
  points[step + STEPS] ??= pointOfStep(step);
  const { sine, cosine } = points[step + STEPS] as Point;
  const quadrant = (quarters + extraQuarters) & 3;
  const isCosine = (quadrant & 1) === 1;
  const value = isCosine ? cosine : sine;
  const slope = isCosine ? -sine.high : cosine.high;
  const slopeLow = isCosine ? -sine.low : cosine.low;

  // value * cos(x) + slope * sin(x), with the two large terms kept exact.
  const x = reduced - step / STEPS;
  const square = x * x;
  const sineTail = reducedLow - x * square * (1 / 6 - square * (1 / 120 - square / 5040));
  const cosineTail = -x * reducedLow - square * (1 / 2 - square * (1 / 24 - square / 720));
  const lost = sumError(value.high, slope * x) + productError(slope, x);
  const rest = lost + value.low + slopeLow * x + slope * sineTail + value.high * cosineTail;
  const sign = quadrant < 2 ? 1 : -1;
  return wide(sign * (value.high + slope * x), sign * rest);
}

function isReducible(angle: number): boolean {
  return angle !== 0 && Math.abs(angle) < LARGEST_ANGLE;
}

export function sin(angle: number): number {
  return isReducible(angle) ? wideSine(angle, 0).high : Math.sin(angle);
}

export function cos(angle: number): number {
  return isReducible(angle) ? wideSine(angle, 1).high : Math.cos(angle);
}

export function tan(angle: number): number {
  if (!isReducible(angle)) return Math.tan(angle);
  return wideQuotient(wideSine(angle, 0), wideSine(angle, 1)).high;
}

/** Corrects V8's estimate of the direction of a point by the small angle that it misses it by. */
function direction(y: Wide, x: Wide): number {
  const estimate = Math.atan2(y.high, x.high);
  const [sine, cosine] = [wideSine(estimate, 0), wideSine(estimate, 1)];
  const across = wideDifference(wideProduct(y, cosine), wideProduct(x, sine));
  return estimate + across.high / (x.high * cosine.high + y.high * sine.high);
}

export function atan2(y: number, x: number): number {
  const isModerate = (size: number): boolean => size > 1e-100 && size < 1e100;
  return isModerate(Math.abs(y)) && isModerate(Math.abs(x))
    ? direction(wide(y), wide(x))
    : Math.atan2(y, x);
}

/** The other side of a right triangle whose hypotenuse is 1. */
function otherSide(side: number): Wide {
  return wideRoot(wideProduct(wide(1, -side), wide(1, side)));
}

export function asin(value: number): number {
  if (!(Math.abs(value) < 1) || value === 0) return Math.asin(value);
  return direction(wide(value), otherSide(value));
}

export function acos(value: number): number {
  return Math.abs(value) < 1 ? direction(otherSide(value), wide(value)) : Math.acos(value);
}

export function hypot(sides: readonly number[]): number {
  let longest = 0;
  for (const side of sides) longest = Math.max(longest, Math.abs(side));
  if (longest === 0 || !Number.isFinite(longest)) return Math.hypot(...sides);
  const scale = binaryExponent(longest);
  let sum = wide(0);
  for (const side of sides) {
    const scaled = scaleByTwo(side, -scale);
    sum = wideSum(sum, { high: scaled * scaled, low: productError(scaled, scaled) });
  }
  return scaleByTwo(wideRoot(sum).high, scale);
}
