import { addBuiltinTypes } from "../../builtins/namespace";
import {
  allocate,
  asFloat,
  callSpecial,
  comparisonMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  floatValue,
  hashFloat,
  holds,
  type Int,
  intToFloat,
  intValue,
  makeFloat,
  makeInt,
  NotImplemented,
  nativeType,
  overflowError,
  PyFloat,
  PyObject,
  strValue,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
  zeroDivisionError,
} from "../../core";
import { floatRepr } from "./digits";
import { exp, log, pow } from "./exponential";
import { defineFormat, formatComplex } from "./format";
import { isRealNumber, operatorMethods, orderOf } from "./operator-methods";
import { parseFloatText, plainNumeral, UNSIGNED_FLOAT, withoutSeparators } from "./parse";
import { atan2, cos, hypot, sin } from "./trigonometry";

export class PyComplex extends PyObject {
  constructor(
    readonly real: number,
    readonly imag: number,
  ) {
    super();
  }

  override plainKey(): Value | undefined {
    return this.imag === 0 ? new PyFloat(this.real).plainKey() : undefined;
  }
}

export const complexType = nativeType("complex", PyComplex);

export function makeComplex(real: number, imag: number): PyComplex {
  return new PyComplex(real, imag);
}

function operand(value: Value): PyComplex | undefined {
  if (value instanceof PyComplex) return value;
  const integer = intValue(value);
  const real = integer === undefined ? floatValue(value) : intToFloat(integer);
  return real === undefined ? undefined : makeComplex(real, 0);
}

function isZero({ real, imag }: PyComplex): boolean {
  return real === 0 && imag === 0;
}

function product(a: PyComplex, b: PyComplex): PyComplex {
  return makeComplex(a.real * b.real - a.imag * b.imag, a.real * b.imag + a.imag * b.real);
}

/** Smith's method: dividing through by the larger part keeps the squares from overflowing. */
function quotient(a: PyComplex, b: PyComplex): PyComplex {
  if (isZero(b)) throw zeroDivisionError("complex division by zero");
  if (Math.abs(b.real) >= Math.abs(b.imag)) {
    const slope = b.imag / b.real;
    const scale = b.real + b.imag * slope;
    return makeComplex((a.real + a.imag * slope) / scale, (a.imag - a.real * slope) / scale);
  }
  const slope = b.real / b.imag;
  const scale = b.real * slope + b.imag;
  return makeComplex((a.real * slope + a.imag) / scale, (a.imag * slope - a.real) / scale);
}

function wholePower(base: PyComplex, exponent: number): PyComplex {
  let result = makeComplex(1, 0);
  if (exponent < 0) return quotient(result, wholePower(base, -exponent));
  for (let bits = exponent, square = base; bits > 0; bits >>= 1) {
    if (bits & 1) result = product(result, square);
    square = product(square, square);
  }
  return result;
}

function polarPower(base: PyComplex, exponent: PyComplex): PyComplex {
  if (isZero(base)) return makeComplex(0, 0);
  const radius = hypot([base.real, base.imag]);
  const angle = atan2(base.imag, base.real);
  let length = pow(radius, exponent.real);
  let phase = angle * exponent.real;
  if (exponent.imag !== 0) {
    length /= exp(angle * exponent.imag);
    phase += exponent.imag * log(radius);
  }
  return makeComplex(length * cos(phase), length * sin(phase));
}

export function complexPower(base: PyComplex, exponent: PyComplex): PyComplex {
  const { real, imag } = exponent;
  if (isZero(base) && (imag !== 0 || real < 0))
    throw zeroDivisionError("0.0 to a negative or complex power");
  const isSmallWhole = imag === 0 && Number.isInteger(real) && Math.abs(real) <= 100;
  const result = isSmallWhole ? wholePower(base, real) : polarPower(base, exponent);
  if (Math.abs(result.real) === Infinity || Math.abs(result.imag) === Infinity)
    throw overflowError("complex exponentiation");
  return result;
}

function power(base?: PyComplex, exponent?: PyComplex, modulus: Value = null): Value {
  if (base === undefined || exponent === undefined) return NotImplemented;
  if (modulus !== null) throw valueError("complex modulo");
  return complexPower(base, exponent);
}

function absolute({ real, imag }: PyComplex): Value {
  const radius = hypot([real, imag]);
  if (radius === Infinity && Number.isFinite(real) && Number.isFinite(imag))
    throw overflowError("absolute value too large");
  return makeFloat(radius);
}

function complexHash({ real, imag }: PyComplex): Int {
  const mixed = BigInt.asIntN(64, BigInt(hashFloat(real)) + 1000003n * BigInt(hashFloat(imag)));
  return mixed === -1n ? -2 : makeInt(mixed);
}

function complexRepr({ real, imag }: PyComplex): string {
  const [left, right] = [real, imag].map((part) => floatRepr(part).replace(/\.0$/, ""));
  return Object.is(real, 0) ? `${right}j` : `(${left}${right[0] === "-" ? "" : "+"}${right}j)`;
}

const COMPLEX = new RegExp(
  `^(?!$)([+-]?${UNSIGNED_FLOAT}(?=[+-]|$))?(?:([+-]?)(${UNSIGNED_FLOAT})?(j))?$`,
  "i",
);

function fromText(text: string): PyComplex {
  const numeral = withoutSeparators(plainNumeral(text));
  const match = COMPLEX.exec(/^\(.*\)$/s.test(numeral) ? numeral.slice(1, -1).trim() : numeral);
  if (match === null) throw valueError("complex() arg is a malformed string");
  const [, real = "0", sign, size = "1", unit] = match;
  const imag = unit === undefined ? "0" : sign + size;
  return makeComplex(parseFloatText(real) as number, parseFloatText(imag) as number);
}

function argument(value: Value, complaint: string): PyComplex | number {
  if (value instanceof PyComplex) return value;
  if (!isRealNumber(value)) throw typeError(`complex() ${complaint}, not '${typeName(value)}'`);
  return asFloat(value);
}

/** `first + second * 1j`, without the additions that would lose the sign of a zero. */
function fromArguments(first: Value, second: Value | undefined): PyComplex {
  const text = strValue(first);
  if (text !== undefined) {
    if (second !== undefined)
      throw typeError("complex() can't take second arg if first is a string");
    return fromText(text);
  }
  if (second !== undefined && strValue(second) !== undefined)
    throw typeError("complex() second arg can't be a string");
  const converted = callSpecial(first, "__complex__");
  if (converted !== undefined && !(converted instanceof PyComplex))
    throw typeError(`__complex__ returned non-complex (type ${typeName(converted)})`);

  const a = argument(converted ?? first, "first argument must be a string or a number");
  if (second === undefined) return typeof a === "number" ? makeComplex(a, 0) : a;
  const b = argument(second, "second argument must be a number");
  const real = typeof a === "number" ? a : a.real;
  const imag = typeof b === "number" ? b : b.real;
  return makeComplex(
    typeof b === "number" ? real : real - b.imag,
    typeof a === "number" ? imag : imag + a.imag,
  );
}

defineConstructor(complexType, "complex(real?, imag?)", (cls, first = 0, second) => {
  const { real, imag } = fromArguments(first, second);
  return allocate(cls, PyComplex, real, imag);
});

defineMethods(
  complexType,
  operatorMethods<PyComplex>(operand, {
    add: (a, b) => makeComplex(a.real + b.real, a.imag + b.imag),
    sub: (a, b) => makeComplex(a.real - b.real, a.imag - b.imag),
    mul: product,
    truediv: quotient,
  }),
);

defineMethods(complexType, {
  ...comparisonMethods<PyComplex>((operator, self, other) => {
    const isComplex = other instanceof PyComplex;
    const real = isComplex ? other.real : (floatValue(other) ?? intValue(other));
    if (real === undefined || (operator !== "==" && operator !== "!=")) return NotImplemented;
    return holds(
      operator,
      self.imag === (isComplex ? other.imag : 0) ? orderOf(self.real, real) : 1,
    );
  }),
  "__pow__(other, mod?, /)": (self, other, modulus) => power(self, operand(other), modulus),
  "__rpow__(other, mod?, /)": (self, other, modulus) => power(operand(other), self, modulus),
  "__neg__()": ({ real, imag }) => makeComplex(-real, -imag),
  "__pos__()": ({ real, imag }) => makeComplex(real, imag),
  "__complex__()": ({ real, imag }) => makeComplex(real, imag),
  "__abs__()": absolute,
  "__bool__()": (self) => !isZero(self),
  "__hash__()": complexHash,
  "__repr__()": complexRepr,
  "__getnewargs__()": ({ real, imag }) => tuple(makeFloat(real), makeFloat(imag)),
  "conjugate()": ({ real, imag }) => makeComplex(real, -imag),
});

defineFormat(complexType, ({ real, imag }, spec) => formatComplex(real, imag, spec));

defineProperties(complexType, {
  real: (self) => makeFloat(self.real),
  imag: (self) => makeFloat(self.imag),
});

addBuiltinTypes(complexType);
