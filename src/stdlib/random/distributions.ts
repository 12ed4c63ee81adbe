// The continuous distributions. Each uses the published method that CPython does, so that a seed
// gives the same numbers.
import { defineMethods, makeFloat, valueError, zeroDivisionError } from "../../runtime/core";
import { exp, log } from "../../runtime/types/numbers/exponential";
import { moduloFloats, powerOfFloats } from "../../runtime/types/numbers/float-math";
import { acos, cos, sin } from "../../runtime/types/numbers/trigonometry";
import { checked } from "../math/errors";
import { type RandomGenerator, randomType } from "./generator";

const TURN = 2 * Math.PI;

function nonZero(divisor: number): number {
  if (divisor === 0) throw zeroDivisionError("float division by zero");
  return divisor;
}

function exponential(self: RandomGenerator): number {
  return -log(1 - self.fraction());
}

function triangular(
  self: RandomGenerator,
  low: number = 0,
  high: number = 1,
  mode?: number,
): number {
  const u = self.fraction();
  if (mode !== undefined && low === high) return low;
  const peak = mode === undefined ? 0.5 : (mode - low) / (high - low);
  if (u > peak) return high + (low - high) * Math.sqrt((1 - u) * (1 - peak));
  return low + (high - low) * Math.sqrt(u * peak);
}

/** Box and Muller. */
function normalFromPair(self: RandomGenerator): number {
  const spare = self.spareNormal;
  self.spareNormal = undefined;
  if (spare !== undefined) return spare;
  const angle = self.fraction() * TURN;
  const radius = Math.sqrt(2 * exponential(self));
  self.spareNormal = sin(angle) * radius;
  return cos(angle) * radius;
}

const RATIO_WIDTH = (4 * exp(-0.5)) / Math.SQRT2;

/** Kinderman and Monahan's ratio of uniforms. */
function normalFromRatio(self: RandomGenerator): number {
  for (;;) {
    const across = RATIO_WIDTH * (self.fraction() - 0.5);
    const height = 1 - self.fraction();
    const z = across / height;
    if ((z * z) / 4 <= -log(height)) return z;
  }
}

/** Cheng's algorithm GB, for a shape above 1. */
function gammaOfLargeShape(self: RandomGenerator, shape: number): number {
  const spread = Math.sqrt(2 * shape - 1);
  for (;;) {
    const u = self.fraction();
    if (u <= 1e-7 || u >= 0.9999999) continue;
    const z = u * u * (1 - self.fraction());
    const v = log(u / (1 - u)) / spread;
    const x = shape * exp(v);
    if (shape - 2 * Math.LN2 + (shape + spread) * v - x >= log(z)) return x;
  }
}

/** Ahrens and Dieter's algorithm GS, for a shape below 1. */
function gammaOfSmallShape(self: RandomGenerator, shape: number): number {
  const bound = (Math.E + shape) / Math.E;
  for (;;) {
    const p = bound * self.fraction();
    const x = p <= 1 ? powerOfFloats(p, 1 / shape) : -log((bound - p) / shape);
    if (self.fraction() <= (p <= 1 ? exp(-x) : powerOfFloats(x, shape - 1))) return x;
  }
}

function gamma(self: RandomGenerator, shape: number, scale: number = 1): number {
  if (shape <= 0 || scale <= 0) throw valueError("gammavariate: alpha and beta must be > 0.0");
  if (shape === 1) return exponential(self) * scale;
  return (shape > 1 ? gammaOfLargeShape : gammaOfSmallShape)(self, shape) * scale;
}

/** Best and Fisher. */
function vonMises(self: RandomGenerator, mean: number, concentration: number): number {
  if (concentration <= 1e-6) return TURN * self.fraction();
  const half = 0.5 / concentration;
  const r = half + Math.sqrt(1 + half * half);
  for (;;) {
    const z = cos(Math.PI * self.fraction());
    const d = z / (r + z);
    if (self.fraction() > (1 - d) * exp(d)) continue;
    const angle = acos((1 / r + z) / (1 + (1 / r) * z));
    return moduloFloats(self.fraction() > 0.5 ? mean + angle : mean - angle, TURN);
  }
}

defineMethods(randomType, {
  "uniform(a: float, b: float)": (self, a, b) => makeFloat(a + (b - a) * self.fraction()),
  "triangular(low?: float, high?: float, mode?: float | None)": (self, low, high, mode) =>
    makeFloat(triangular(self, low, high, mode)),
  "gauss(mu?: float, sigma?: float)": (self, mu = 0, sigma = 1) =>
    makeFloat(mu + normalFromPair(self) * sigma),
  "normalvariate(mu?: float, sigma?: float)": (self, mu = 0, sigma = 1) =>
    makeFloat(mu + normalFromRatio(self) * sigma),
  "lognormvariate(mu: float, sigma: float)": (self, mu, sigma) =>
    checked(exp(mu + normalFromRatio(self) * sigma), mu, sigma),
  "expovariate(lambd: float)": (self, rate) => makeFloat(exponential(self) / nonZero(rate)),
  "gammavariate(alpha: float, beta: float)": (self, shape, scale) =>
    makeFloat(gamma(self, shape, scale)),
  "betavariate(alpha: float, beta: float)": (self, alpha, beta) => {
    const first = gamma(self, alpha);
    return makeFloat(first === 0 ? 0 : first / (first + gamma(self, beta)));
  },
  "paretovariate(alpha: float)": (self, shape) =>
    makeFloat(powerOfFloats(1 - self.fraction(), -1 / nonZero(shape))),
  "weibullvariate(alpha: float, beta: float)": (self, scale, shape) =>
    makeFloat(scale * powerOfFloats(exponential(self), 1 / nonZero(shape))),
  "vonmisesvariate(mu: float, kappa: float)": (self, mu, kappa) =>
    makeFloat(vonMises(self, mu, kappa)),
});
