import { addBuiltinTypes } from "../../builtins/namespace";
import {
  allocate,
  asFloat,
  call,
  callMethod,
  comparisonMethods,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  defineShortcut,
  floatType,
  floatValue,
  hashFloat,
  holds,
  intToFloat,
  intValue,
  makeFloat,
  makeInt,
  NotImplemented,
  overflowError,
  type PyException,
  PyFloat,
  repr,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
  ZERO_DIVISOR_HINT,
  zeroDivisionError,
} from "../../core";
import { checkKeywordsAreUsed } from "../subclass-keywords";
import { binaryExponent, floatToRatio, isNegative, scaleByTwo } from "./binary";
import { complexPower, makeComplex } from "./complex";
import { floatRepr } from "./digits";
import {
  floatToInt,
  floorDivideFloats,
  moduloFloats,
  powerOfFloats,
  roundFloat,
  roundHalfEven,
} from "./float-math";
import { defineFormat, formatFloat } from "./format";
import { isRealNumber, operatorMethods, orderOf } from "./operator-methods";
import { numeralHint, numeralText, parseFloatText, parseHexFloat } from "./parse";

/** `float(value)`. */
function toFloat(value: Value): number {
  if (typeof value === "number") return value;
  if (value instanceof PyFloat && value.type !== floatType) return ownFloat(value);
  if (typeof value !== "string" && isRealNumber(value)) return asFloat(value);
  const text = numeralText(value);
  if (text === undefined)
    throw typeError(`float() argument must be a string or a real number, not '${typeName(value)}'`);
  const parsed = parseFloatText(text);
  if (parsed !== undefined) return parsed;
  throw notAFloat(text, value);
}

export function notAFloat(text: string, source: Value): PyException {
  return valueError(`could not convert string to float: ${repr(source)}`, () => numeralHint(text));
}

/** `float()` asks a subclass for its `__float__`, though arithmetic does not. */
function ownFloat(value: PyFloat): number {
  const result = callMethod(value, "__float__");
  const converted = floatValue(result);
  if (converted !== undefined) return converted;
  throw typeError(`${typeName(value)}.__float__ returned non-float (type ${typeName(result)})`);
}

function operand(value: Value): number | undefined {
  const integer = intValue(value);
  return integer === undefined ? floatValue(value) : intToFloat(integer);
}

function nonZero(divisor: number, message: string): number {
  if (divisor === 0) throw zeroDivisionError(message, ZERO_DIVISOR_HINT);
  return divisor;
}

function power(
  base: number | undefined,
  exponent: number | undefined,
  modulus: Value = null,
): Value {
  if (modulus !== null)
    throw typeError("pow() 3rd argument not allowed unless all arguments are integers");
  if (base === undefined || exponent === undefined) return NotImplemented;
  if (base < 0 && base > -Infinity && Number.isFinite(exponent) && !Number.isInteger(exponent))
    return complexPower(makeComplex(base, 0), makeComplex(exponent, 0));
  return makeFloat(powerOfFloats(base, exponent));
}

function integerRatio(value: number): Value {
  if (Number.isNaN(value)) throw valueError("cannot convert NaN to integer ratio");
  if (!Number.isFinite(value)) throw overflowError("cannot convert Infinity to integer ratio");
  return tuple(...floatToRatio(value).map(makeInt));
}

function hexText(value: number): string {
  if (!Number.isFinite(value)) return floatRepr(value);
  const sign = isNegative(value) ? "-" : "";
  if (value === 0) return `${sign}0x0.0p+0`;
  const exponent = Math.max(binaryExponent(value), -1022);
  const digits = scaleByTwo(Math.abs(value), 52 - exponent)
    .toString(16)
    .padStart(14, "0");
  return `${sign}0x${digits[0]}.${digits.slice(1)}p${exponent < 0 ? "" : "+"}${exponent}`;
}

defineShortcut(floatType, "float(x?, /)", (source = 0) => makeFloat(toFloat(source)));
defineConstructor(floatType, "float(x?, /, **keywords)", (cls, source = 0, keywords) => {
  checkKeywordsAreUsed(floatType, cls, keywords);
  return cls === floatType ? makeFloat(toFloat(source)) : allocate(cls, PyFloat, toFloat(source));
});

defineMethods(
  floatType,
  operatorMethods<number>(operand, {
    add: (a, b) => makeFloat(a + b),
    sub: (a, b) => makeFloat(a - b),
    mul: (a, b) => makeFloat(a * b),
    truediv: (a, b) => makeFloat(a / nonZero(b, "float division by zero")),
    floordiv: (a, b) => makeFloat(floorDivideFloats(a, nonZero(b, "float floor division by zero"))),
    mod: (a, b) => makeFloat(moduloFloats(a, nonZero(b, "float modulo"))),
    divmod: (a, b) =>
      tuple(
        makeFloat(floorDivideFloats(a, nonZero(b, "float divmod()"))),
        makeFloat(moduloFloats(a, b)),
      ),
  }),
);

defineMethods(floatType, {
  ...comparisonMethods<number>((operator, self, other) => {
    const exact = floatValue(other) ?? intValue(other);
    return exact === undefined ? NotImplemented : holds(operator, orderOf(self, exact));
  }),
  "__pow__(other, mod?, /)": (self, other, modulus) => power(self, operand(other), modulus),
  "__rpow__(other, mod?, /)": (self, other, modulus) => power(operand(other), self, modulus),
  "__neg__()": (self) => makeFloat(-self),
  "__pos__()": makeFloat,
  "__abs__()": (self) => makeFloat(Math.abs(self)),
  "__bool__()": (self) => self !== 0,
  "__float__()": makeFloat,
  "__int__()": (self) => floatToInt(Math.trunc(self)),
  "__trunc__()": (self) => floatToInt(Math.trunc(self)),
  "__floor__()": (self) => floatToInt(Math.floor(self)),
  "__ceil__()": (self) => floatToInt(Math.ceil(self)),
  "__round__(ndigits?: integer | None, /)": (self, places) =>
    places === undefined
      ? floatToInt(roundHalfEven(self))
      : makeFloat(roundFloat(self, Number(places))),
  "__hash__()": hashFloat,
  "__repr__()": floatRepr,
  "__getnewargs__()": (self) => tuple(makeFloat(self)),
  "conjugate()": makeFloat,
  "is_integer()": Number.isInteger,
  "as_integer_ratio()": integerRatio,
  "hex()": hexText,
});

defineFormat(floatType, formatFloat);

defineClassMethods(floatType, {
  "fromhex(string: str, /)": (cls, text) => call(cls, [makeFloat(parseHexFloat(text))]),
});

defineProperties(floatType, { real: makeFloat, imag: () => makeFloat(0) });

addBuiltinTypes(floatType);
