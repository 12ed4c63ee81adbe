// The constructor, operators and conversions of `Decimal`.
import {
  allocate,
  asInt,
  type Comparison,
  call,
  comparisonMethods,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  floatValue,
  holds,
  intValue,
  makeFloat,
  NotImplemented,
  tuple,
  typeError,
  type Value,
  valueError,
} from "../../runtime/core";
import { makeComplex, PyComplex } from "../../runtime/types/numbers/complex";
import { operatorMethods } from "../../runtime/types/numbers/operator-methods";
import { namedTupleType } from "../collections/named-tuple";
import {
  absolute,
  add,
  type Binary,
  divide,
  divideInteger,
  divideWithRemainder,
  minus,
  multiply,
  plus,
  remainder,
  subtract,
} from "./arithmetic";
import { asContext, asRounding, currentContext, type Rounding } from "./context";
import {
  asOperand,
  decimalHash,
  fromFloat,
  operand,
  toDecimal,
  toInteger,
  toIntegerRatio,
  toParts,
} from "./convert";
import { decimalOfFloat, decimalOfInt, decimalType, order, PyDecimal } from "./number";
import { power, powerModulo } from "./powers";
import { quantize, toIntegral, toIntegralExact } from "./rounding";
import { FloatOperation, InvalidOperation } from "./signals";
import { decimalText, formatDecimal } from "./text";

export const decimalTupleType = namedTupleType("DecimalTuple", ["sign", "digits", "exponent"], {
  module: "decimal",
});

/** Unlike arithmetic, comparison takes floats, though it notes that it did. */
function comparable(value: Value, isEquality: boolean): PyDecimal | undefined {
  const isReal = isEquality && value instanceof PyComplex && value.imag === 0;
  const real = isReal ? value.real : floatValue(value);
  if (real === undefined) return operand(value);
  if (isEquality) currentContext().flags.set(FloatOperation, true);
  else currentContext().signal([FloatOperation]);
  return decimalOfFloat(real);
}

function compareTo(operator: Comparison, a: PyDecimal, other: Value): Value {
  const isEquality = operator === "==" || operator === "!=";
  const b = comparable(other, isEquality);
  if (b === undefined) return NotImplemented;
  if (!a.isNaN && !b.isNaN) return holds(operator, order(a, b));
  if (!isEquality || a.kind === "sNaN" || b.kind === "sNaN")
    currentContext().signal([InvalidOperation]);
  return operator === "!=";
}

function raise(base: Value, exponent: Value, modulus: Value = null): Value {
  const [a, b] = [operand(base), operand(exponent)];
  if (a === undefined || b === undefined) return NotImplemented;
  if (modulus === null) return power(a, b, currentContext());
  const bound = operand(modulus);
  return bound === undefined ? NotImplemented : powerModulo(a, b, bound, currentContext());
}

function round(self: PyDecimal, places: Value | undefined): Value {
  if (places === undefined) return toInteger(self, "ROUND_HALF_EVEN");
  if (intValue(places) === undefined) throw typeError("optional arg must be an integer");
  return quantize(self, new PyDecimal(false, 1n, 0 - asInt(places)), currentContext());
}

function toFloat(self: PyDecimal): number {
  if (self.kind === "sNaN") throw valueError("cannot convert signaling NaN to float");
  return self.toFloat();
}

function optionalRounding(value: Value = null): Rounding | undefined {
  return value === null ? undefined : asRounding(value);
}

function inContext(operate: Binary): (a: PyDecimal, b: PyDecimal) => PyDecimal {
  return (a, b) => operate(a, b, currentContext());
}

function integralValue(self: PyDecimal, rounding?: Value, context?: Value): PyDecimal {
  return toIntegral(self, asContext(context), optionalRounding(rounding));
}

defineConstructor(decimalType, "Decimal(value?, context?)", (cls, source = 0, context) => {
  const value = toDecimal(source, asContext(context));
  if (value.type === cls) return value;
  return allocate(cls, PyDecimal, value.negative, value.coefficient, value.exponent, value.kind);
});

defineClassMethods(decimalType, {
  "from_float(f, /)": (cls, value) => call(cls, [fromFloat(value)]),
});

defineMethods(
  decimalType,
  operatorMethods<PyDecimal>(operand, {
    add: inContext(add),
    sub: inContext(subtract),
    mul: inContext(multiply),
    truediv: inContext(divide),
    floordiv: inContext(divideInteger),
    mod: inContext(remainder),
    divmod: (a, b) => tuple(...divideWithRemainder(a, b, currentContext())),
  }),
);

defineMethods(decimalType, {
  ...comparisonMethods(compareTo),
  "__pow__(other, mod?, /)": raise,
  "__rpow__(other, mod?, /)": (self, other, modulus) => raise(other, self, modulus),
  "__neg__()": (self) => minus(self, currentContext()),
  "__pos__()": (self) => plus(self, currentContext()),
  "__abs__()": (self) => absolute(self, currentContext()),
  "__bool__()": (self) => !self.isZero,
  "__int__()": (self) => toInteger(self, "ROUND_DOWN"),
  "__trunc__()": (self) => toInteger(self, "ROUND_DOWN"),
  "__floor__()": (self) => toInteger(self, "ROUND_FLOOR"),
  "__ceil__()": (self) => toInteger(self, "ROUND_CEILING"),
  "__round__(ndigits?, /)": round,
  "__float__()": (self) => makeFloat(toFloat(self)),
  "__complex__()": (self) => makeComplex(toFloat(self), 0),
  "__hash__()": decimalHash,
  "__str__()": (self) => decimalText(self, currentContext().capitals),
  "__repr__()": (self) => `Decimal('${decimalText(self, currentContext().capitals)}')`,
  "__format__(spec: str, /)": (self, spec) => formatDecimal(self, spec, currentContext()),
  "__copy__()": (self) => self,
  "__deepcopy__(memo, /)": (self) => self,
  "__reduce__()": (self) => tuple(self.type, tuple(decimalText(self))),
  "adjusted()": (self) => (self.isFinite ? self.adjusted : 0),
  "as_integer_ratio()": toIntegerRatio,
  "as_tuple()": (self) => call(decimalTupleType, toParts(self)),
  "conjugate()": (self) => self,
  "quantize(exp, rounding?, context?)": (self, model, rounding, context) =>
    quantize(self, asOperand(model), asContext(context), optionalRounding(rounding)),
  "to_integral(rounding?, context?)": integralValue,
  "to_integral_value(rounding?, context?)": integralValue,
  "to_integral_exact(rounding?, context?)": (self, rounding, context) =>
    toIntegralExact(self, asContext(context), optionalRounding(rounding)),
});

defineProperties(decimalType, { real: (self) => self, imag: () => decimalOfInt(0) });
