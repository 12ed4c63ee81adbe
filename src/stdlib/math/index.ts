// The `math` module.
import {
  asFloat,
  callSpecial,
  divide,
  functions,
  makeFloat,
  multiply,
  nativeModule,
  toArray,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../runtime/core";
import { exp, log, pow } from "../../runtime/types/numbers/exponential";
import { floatToInt } from "../../runtime/types/numbers/float-math";
import { acos, asin, atan2, cos, hypot, sin, tan } from "../../runtime/types/numbers/trigonometry";
import { integerFunctions } from "./combinatorics";
import { checked, domainError } from "./errors";
import { exactSum } from "./exact-sum";
import { floatFunctions } from "./floats";
import { acosh, asinh, cosh, sinh } from "./hyperbolic";
import { log2, log10, logarithmOf } from "./logarithms";
import { erf, erfc, gamma, logGamma } from "./special";

function toWhole(value: Value, method: string, round: (x: number) => number): Value {
  const own = typeof value === "number" ? undefined : callSpecial(value, method);
  return own === undefined ? floatToInt(round(asFloat(value))) : own;
}

function truncate(value: Value): Value {
  const result = callSpecial(value, "__trunc__");
  if (result !== undefined) return result;
  throw typeError(`type ${typeName(value)} doesn't define __trunc__ method`);
}

function squareRoot(x: number): Value {
  if (x < 0) throw domainError("A negative number has no real square root.");
  return makeFloat(Math.sqrt(x));
}

function distance(from: Value, to: Value): number {
  const [p, q] = [toArray(from), toArray(to)];
  if (p.length !== q.length)
    throw valueError("both points must have the same number of dimensions");
  return hypot(p.map((coordinate, index) => asFloat(coordinate) - asFloat(q[index])));
}

export default nativeModule("math", {
  pi: Math.PI,
  tau: 2 * Math.PI,
  e: Math.E,
  inf: Infinity,
  nan: Number.NaN,
  ...integerFunctions,
  ...floatFunctions,
  ...functions({
    "floor(x, /)": (x) => toWhole(x, "__floor__", Math.floor),
    "ceil(x, /)": (x) => toWhole(x, "__ceil__", Math.ceil),
    "trunc(x, /)": truncate,
    "fsum(values, /)": (values) => makeFloat(exactSum(toArray(values).map(asFloat))),
    "prod(iterable, /, *, start?)": (values, start = 1) =>
      toArray(values).reduce((product, value) => multiply(product, value), start),

    "sqrt(x: float, /)": squareRoot,
    "cbrt(x: float, /)": (x) => makeFloat(Math.cbrt(x)),
    "exp(x: float, /)": (x) => checked(exp(x), x),
    "exp2(x: float, /)": (x) => checked(pow(2, x), x),
    "expm1(x: float, /)": (x) => checked(Math.expm1(x), x),
    "pow(x: float, y: float, /)": (x, y) =>
      checked(x === 0 && y < 0 && y > -Infinity ? Number.NaN : pow(x, y), x, y),
    "log(x, base?, /)": (x, base) => {
      const natural = makeFloat(logarithmOf(x, log));
      return base === undefined ? natural : divide(natural, makeFloat(logarithmOf(base, log)));
    },
    "log2(x, /)": (x) => makeFloat(logarithmOf(x, log2)),
    "log10(x, /)": (x) => makeFloat(logarithmOf(x, log10)),
    "log1p(x: float, /)": (x) => checked(x === -1 ? Number.NaN : Math.log1p(x), x),

    "sin(x: float, /)": (x) => checked(sin(x), x),
    "cos(x: float, /)": (x) => checked(cos(x), x),
    "tan(x: float, /)": (x) => checked(tan(x), x),
    "asin(x: float, /)": (x) => checked(asin(x), x),
    "acos(x: float, /)": (x) => checked(acos(x), x),
    "atan(x: float, /)": (x) => makeFloat(atan2(x, 1)),
    "atan2(y: float, x: float, /)": (y, x) => makeFloat(atan2(y, x)),
    "hypot(*coordinates)": (coordinates) => makeFloat(hypot(coordinates.map(asFloat))),
    "dist(p, q, /)": (p, q) => makeFloat(distance(p, q)),
    "degrees(x: float, /)": (x) => makeFloat(x * (180 / Math.PI)),
    "radians(x: float, /)": (x) => makeFloat(x * (Math.PI / 180)),

    "sinh(x: float, /)": (x) => checked(sinh(x), x),
    "cosh(x: float, /)": (x) => checked(cosh(x), x),
    "tanh(x: float, /)": (x) => makeFloat(Math.tanh(x)),
    "asinh(x: float, /)": (x) => makeFloat(asinh(x)),
    "acosh(x: float, /)": (x) => checked(acosh(x), x),
    "atanh(x: float, /)": (x) => checked(Math.abs(x) === 1 ? Number.NaN : Math.atanh(x), x),

    "erf(x: float, /)": (x) => makeFloat(erf(x)),
    "erfc(x: float, /)": (x) => makeFloat(erfc(x)),
    "gamma(x: float, /)": (x) => checked(gamma(x), x),
    "lgamma(x: float, /)": (x) => checked(logGamma(x), x),
  }),
});
