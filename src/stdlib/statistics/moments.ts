// Means, spreads and the relations between two series.
import {
  asFloat,
  call,
  divide,
  equals,
  functions,
  isLess,
  makeFloat,
  multiply,
  subtract,
  toArray,
  type Value,
} from "../../runtime/core";
import type { Ratio } from "../../runtime/types/numbers/binary";
import { exp, log } from "../../runtime/types/numbers/exponential";
import { namedTupleType } from "../collections/named-tuple";
import { exactSum } from "../math/exact-sum";
import { logarithmOf } from "../math/logarithms";
import { convert, squareRoot, statisticsError, Totals } from "./exact";

function floats(data: Value): number[] {
  return toArray(data).map(asFloat);
}

function mean(data: Value[]): Value {
  if (data.length === 0) throw statisticsError("mean requires at least one data point");
  const { sum, scale, type, unbounded } = new Totals(data);
  return unbounded ?? convert([sum, scale * BigInt(data.length)], type);
}

function sumOfProducts(x: number[], y: number[]): number {
  return exactSum(x.map((value, index) => value * y[index]));
}

function floatMean(data: number[], weights?: number[]): number {
  if (weights === undefined) {
    if (data.length === 0) throw statisticsError("fmean requires at least one data point");
    return exactSum(data) / data.length;
  }
  if (data.length !== weights.length)
    throw statisticsError("data and weights must be the same length");
  const total = exactSum(weights);
  if (total === 0) throw statisticsError("sum of weights must be non-zero");
  return sumOfProducts(data, weights) / total;
}

function geometricMean(data: Value[]): number {
  if (data.length === 0 || data.some((value) => asFloat(value) <= 0))
    throw statisticsError(
      "geometric mean requires a non-empty dataset containing positive numbers",
    );
  return exp(floatMean(data.map((value) => logarithmOf(value, log))));
}

function harmonicMean(data: Value[], given: Value = null): Value {
  if (data.length === 0) throw statisticsError("harmonic_mean requires at least one data point");
  const weights = given === null ? data.map(() => 1) : toArray(given);
  if (weights.length !== data.length)
    throw statisticsError("Number of weights does not match data size");
  if ([...weights, ...data].some((value) => isLess(value, 0)))
    throw statisticsError("harmonic mean does not support negative values");
  if (data.length === 1 && given === null) return data[0];
  const counted = [...data.keys()].filter((index) => !equals(weights[index], 0));
  if (counted.some((index) => equals(data[index], 0))) return 0;

  const whole = new Totals(weights);
  const parts = new Totals(counted.map((index) => divide(weights[index], data[index])));
  if (parts.unbounded !== undefined) return divide(1, parts.unbounded);
  if (parts.sum <= 0n) throw statisticsError("Weighted sum must be positive");
  return convert([whole.sum * parts.scale, whole.scale * parts.sum], parts.type);
}

/** A variance, or its root: `finish` turns the exact variance into the result. */
function spread(
  name: string,
  isSample: boolean,
  finish: typeof convert,
): (data: Value, centre?: Value) => Value {
  return (given, centre = null) => {
    const data = toArray(given);
    const freedom = BigInt(data.length - (isSample ? 1 : 0));
    if (freedom < 1n)
      throw statisticsError(
        `${name} requires at least ${isSample ? "two data points" : "one data point"}`,
      );
    if (centre !== null) {
      const deviations = data.map((value) => subtract(value, centre));
      const { sum, scale, type, unbounded } = new Totals(
        deviations.map((each) => multiply(each, each)),
      );
      return unbounded ?? finish([sum, scale * freedom], type);
    }
    const { sum, squares, scale, type, unbounded } = new Totals(data);
    const count = BigInt(data.length);
    const variance: Ratio = [count * squares - sum * sum, count * scale * scale * freedom];
    return unbounded ?? finish(variance, type);
  };
}

function paired(name: string, first: Value, second: Value): [number[], number[]] {
  const [x, y] = [floats(first), floats(second)];
  if (x.length !== y.length)
    throw statisticsError(`${name} requires that both inputs have same number of data points`);
  if (x.length < 2) throw statisticsError(`${name} requires at least two data points`);
  return [x, y];
}

function centred(data: number[]): number[] {
  const centre = floatMean(data);
  return data.map((value) => value - centre);
}

function correlation(first: Value, second: Value): number {
  const [x, y] = paired("correlation", first, second).map(centred);
  const scale = Math.sqrt(sumOfProducts(x, x) * sumOfProducts(y, y));
  if (scale === 0) throw statisticsError("at least one of the inputs is constant");
  return sumOfProducts(x, y) / scale;
}

const regressionType = namedTupleType("LinearRegression", ["slope", "intercept"], {
  module: "statistics",
});

function regression(first: Value, second: Value, isProportional: boolean = false): Value {
  const series = paired("linear regression", first, second);
  const [x, y] = isProportional ? series : series.map(centred);
  const scale = sumOfProducts(x, x);
  if (scale === 0) throw statisticsError("x is constant");
  const slope = sumOfProducts(x, y) / scale;
  const intercept = isProportional ? 0 : floatMean(series[1]) - slope * floatMean(series[0]);
  return call(regressionType, [makeFloat(slope), makeFloat(intercept)]);
}

export const momentFunctions = functions({
  "mean(data)": (data) => mean(toArray(data)),
  "fmean(data, weights?)": (data, weights = null) =>
    makeFloat(floatMean(floats(data), weights === null ? undefined : floats(weights))),
  "geometric_mean(data)": (data) => makeFloat(geometricMean(toArray(data))),
  "harmonic_mean(data, weights?)": (data, weights) => harmonicMean(toArray(data), weights),
  "variance(data, xbar?)": spread("variance", true, convert),
  "pvariance(data, mu?)": spread("pvariance", false, convert),
  "stdev(data, xbar?)": spread("stdev", true, squareRoot),
  "pstdev(data, mu?)": spread("pstdev", false, squareRoot),
  "covariance(x, y, /)": (first, second) => {
    const [x, y] = paired("covariance", first, second).map(centred);
    return makeFloat(sumOfProducts(x, y) / (x.length - 1));
  },
  "correlation(x, y, /)": (x, y) => makeFloat(correlation(x, y)),
  "linear_regression(x, y, /, *, proportional?: bool)": regression,
});
