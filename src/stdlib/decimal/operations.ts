// The operations that are methods of both `Decimal` and `Context`.
import { defineMethods, type MethodTable, type Value } from "../../runtime/core";
import {
  add,
  compare,
  exactProduct,
  exponentOf,
  extreme,
  neighbour,
  remainderNear,
  scaleByTen,
} from "./arithmetic";
import { asContext, type Context, contextType } from "./context";
import { asOperand } from "./convert";
import { decimalOfInt, decimalType, type PyDecimal, totalOrder } from "./number";
import { commonLogarithm, exponential, naturalLogarithm, squareRoot } from "./powers";
import { normalize } from "./rounding";
import { InvalidOperation } from "./signals";
import { engineeringText } from "./text";

function isSubnormal(value: PyDecimal, context: Context): boolean {
  return value.isFinite && !value.isZero && value.adjusted < context.minExponent;
}

function numberClass(value: PyDecimal, context: Context): string {
  if (value.isNaN) return value.kind;
  const sign = value.negative ? "-" : "+";
  if (value.isInfinite) return `${sign}Infinity`;
  return sign + (value.isZero ? "Zero" : isSubnormal(value, context) ? "Subnormal" : "Normal");
}

const UNARY: Record<string, (value: PyDecimal, context: Context) => Value> = {
  canonical: (value) => value,
  copy_abs: (value) => value.withSign(false),
  copy_negate: (value) => value.withSign(!value.negative),
  exp: exponential,
  is_canonical: () => true,
  is_finite: (value) => value.isFinite,
  is_infinite: (value) => value.isInfinite,
  is_nan: (value) => value.isNaN,
  is_normal: (value, context) => value.isFinite && !value.isZero && !isSubnormal(value, context),
  is_qnan: (value) => value.kind === "NaN",
  is_signed: (value) => value.negative,
  is_snan: (value) => value.kind === "sNaN",
  is_subnormal: isSubnormal,
  is_zero: (value) => value.isZero,
  ln: naturalLogarithm,
  log10: commonLogarithm,
  logb: exponentOf,
  next_minus: neighbour(true),
  next_plus: neighbour(false),
  normalize,
  number_class: numberClass,
  sqrt: squareRoot,
  to_eng_string: (value, context) => engineeringText(value, context.capitals),
};

const BINARY: Record<string, (a: PyDecimal, b: PyDecimal, context: Context) => Value> = {
  compare,
  compare_signal: (a, b, context) => {
    if (a.isNaN || b.isNaN) context.signal([InvalidOperation]);
    return compare(a, b, context);
  },
  compare_total: (a, b) => decimalOfInt(totalOrder(a, b)),
  compare_total_mag: (a, b) => decimalOfInt(totalOrder(a.withSign(false), b.withSign(false))),
  copy_sign: (a, b) => a.withSign(b.negative),
  max: extreme(1, false),
  max_mag: extreme(1, true),
  min: extreme(-1, false),
  min_mag: extreme(-1, true),
  remainder_near: remainderNear,
  same_quantum: (a, b) =>
    a.isFinite
      ? b.isFinite && a.exponent === b.exponent
      : a.kind === b.kind || (a.isNaN && b.isNaN),
  scaleb: scaleByTen,
};

export function defineContextOperations(unary: typeof UNARY, binary: typeof BINARY): void {
  const ofOne: MethodTable<Context, `${string}(x, /)`> = {};
  for (const [name, operate] of Object.entries(unary))
    ofOne[`${name}(x, /)`] = (self, value) => operate(asOperand(value), self);
  const ofTwo: MethodTable<Context, `${string}(x, y, /)`> = {};
  for (const [name, operate] of Object.entries(binary))
    ofTwo[`${name}(x, y, /)`] = (self, a, b) => operate(asOperand(a), asOperand(b), self);
  defineMethods(contextType, ofOne);
  defineMethods(contextType, ofTwo);
}

function defineDecimalOperations(): void {
  const ofOne: MethodTable<PyDecimal, `${string}(context?)`> = {};
  for (const [name, operate] of Object.entries(UNARY))
    ofOne[`${name}(context?)`] = (self, context) => operate(self, asContext(context));
  const ofTwo: MethodTable<PyDecimal, `${string}(other, context?)`> = {};
  for (const [name, operate] of Object.entries(BINARY))
    ofTwo[`${name}(other, context?)`] = (self, other, context) =>
      operate(self, asOperand(other), asContext(context));
  defineMethods(decimalType, ofOne);
  defineMethods(decimalType, ofTwo);
}

function multiplyAndAdd(a: Value, b: Value, c: Value, context: Context): PyDecimal {
  return add(exactProduct(asOperand(a), asOperand(b), context), asOperand(c), context);
}

defineContextOperations(UNARY, BINARY);
defineDecimalOperations();
defineMethods(contextType, {
  "fma(x, y, z, /)": (self, a, b, c) => multiplyAndAdd(a, b, c, self),
  "radix()": () => decimalOfInt(10),
});
defineMethods(decimalType, {
  "fma(other, third, context?)": (self, b, c, context) =>
    multiplyAndAdd(self, b, c, asContext(context)),
  "radix()": () => decimalOfInt(10),
});
