// int and bool.
import { addBuiltinTypes } from "../../builtins/namespace";
import {
  allocate,
  asBytes,
  asInteger,
  boolType,
  bytesType,
  call,
  callSpecial,
  comparisonMethods,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  findIterator,
  hash,
  holds,
  type Int,
  IntInstance,
  indexValue,
  intToFloat,
  intType,
  intValue,
  isTruthy,
  makeFloat,
  makeInt,
  NotImplemented,
  PyBytes,
  type PyException,
  repr,
  strValue,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from "../../core";
import { bitLength } from "./binary";
import { intRepr } from "./digits";
import { floatToInt, powerOfFloats } from "./float-math";
import { defineFormat, formatInt } from "./format";
import { intFromBytes, intToBytes } from "./int-bytes";
import {
  absoluteInt,
  addInts,
  divideInts,
  floorDivideInts,
  modularPower,
  moduloInts,
  multiplyInts,
  negateInt,
  powerOfInts,
  roundInt,
  shiftIntLeft,
  shiftIntRight,
} from "./int-math";
import { type OperatorMethods, operatorMethods, orderOf } from "./operator-methods";
import { numeralHint, numeralText, parseInteger } from "./parse";

/** `int(value)`. */
export function toInt(value: Value): Int {
  if (typeof value === "number") return floatToInt(Math.trunc(value));
  if (typeof value === "string") return fromText(value, value, 10);
  const converted = callSpecial(value, "__int__") ?? indexValue(value);
  if (converted !== undefined) return checkedResult(converted, "__int__ returned non-int");
  const truncated = callSpecial(value, "__trunc__");
  if (truncated !== undefined)
    return checkedResult(indexValue(truncated) ?? truncated, "__trunc__ returned non-Integral");
  const text = numeralText(value);
  if (text !== undefined) return fromText(text, value, 10);
  throw typeError(
    `int() argument must be a string, a bytes-like object or a real number, not '${typeName(value)}'`,
  );
}

function checkedResult(result: Value, complaint: string): Int {
  const integer = intValue(result);
  if (integer === undefined) throw typeError(`${complaint} (type ${typeName(result)})`);
  return integer;
}

const LONGEST_QUOTE = 200;

function fromText(text: string, source: Value, base: number): Int {
  const parsed = parseInteger(text, base);
  if (parsed !== undefined) return parsed;
  throw notAnInt(text, source, base);
}

export function notAnInt(text: string, source: Value, base: number): PyException {
  return valueError(
    `invalid literal for int() with base ${base}: ${repr(source).slice(0, LONGEST_QUOTE)}`,
    base === 10 ? () => numeralHint(text) : undefined,
  );
}

function fromTextInBase(source: Value | undefined, givenBase: Value): Int {
  if (source === undefined) throw typeError("int() missing string argument");
  const base = Number(asInteger(givenBase));
  if (base !== 0 && (base < 2 || base > 36))
    throw valueError("int() base must be >= 2 and <= 36, or 0");
  const text = numeralText(source);
  if (text === undefined) throw typeError("int() can't convert non-string with explicit base");
  return fromText(text, source, base);
}

function power(base: Int | undefined, exponent: Int | undefined, modulus: Value = null): Value {
  if (base === undefined || exponent === undefined) return NotImplemented;
  if (modulus !== null) {
    const bound = intValue(modulus);
    return bound === undefined ? NotImplemented : modularPower(base, exponent, bound);
  }
  if (exponent >= 0) return powerOfInts(base, exponent);
  return makeFloat(powerOfFloats(intToFloat(base), intToFloat(exponent)));
}

function bytesOf(source: Value): Uint8Array {
  const isConvertible =
    typeOf(source).lookup("__bytes__") !== undefined ||
    (strValue(source) === undefined && findIterator(source) !== undefined);
  if (!isConvertible) throw typeError(`cannot convert '${typeName(source)}' object to bytes`);
  return asBytes(call(bytesType, [source]));
}

const itself = (self: Int): Int => self;

defineConstructor(intType, "int(x?, /, base?)", (cls, source, base) => {
  const value =
    base !== undefined ? fromTextInBase(source, base) : source === undefined ? 0 : toInt(source);
  if (cls === boolType) throw typeError("int.__new__(bool) is not safe, use bool.__new__()");
  return cls === intType ? value : allocate(cls, IntInstance, value);
});

defineMethods(
  intType,
  operatorMethods<Int>(intValue, {
    add: addInts,
    sub: (a, b) => addInts(a, negateInt(b)),
    mul: multiplyInts,
    truediv: (a, b) => makeFloat(divideInts(a, b)),
    floordiv: floorDivideInts,
    mod: moduloInts,
    divmod: (a, b) => tuple(floorDivideInts(a, b), moduloInts(a, b)),
    lshift: shiftIntLeft,
    rshift: shiftIntRight,
    and: (a, b) => makeInt(BigInt(a) & BigInt(b)),
    or: (a, b) => makeInt(BigInt(a) | BigInt(b)),
    xor: (a, b) => makeInt(BigInt(a) ^ BigInt(b)),
  }),
);

defineMethods(intType, {
  ...comparisonMethods<Int>((operator, self, other) => {
    const operand = intValue(other);
    return operand === undefined ? NotImplemented : holds(operator, orderOf(self, operand));
  }),
  "__pow__(other, mod?, /)": (self, other, modulus) => power(self, intValue(other), modulus),
  "__rpow__(other, mod?, /)": (self, other, modulus) => power(intValue(other), self, modulus),
  "__neg__()": negateInt,
  "__pos__()": itself,
  "__abs__()": absoluteInt,
  "__invert__()": (self) => addInts(negateInt(self), -1),
  "__bool__()": (self) => self !== 0,
  "__int__()": itself,
  "__index__()": itself,
  "__trunc__()": itself,
  "__floor__()": itself,
  "__ceil__()": itself,
  "__round__(ndigits?: integer, /)": (self, places = 0) => roundInt(self, places),
  "__float__()": (self) => makeFloat(intToFloat(self)),
  "__hash__()": hash,
  "__repr__()": intRepr,
  "__getnewargs__()": (self) => tuple(self),
  "conjugate()": itself,
  "as_integer_ratio()": (self) => tuple(self, 1),
  "bit_length()": bitLength,
  "bit_count()": (self) => absoluteInt(self).toString(2).replaceAll("0", "").length,
  "to_bytes(length?: int, byteorder?: str, *, signed?: bool)": (self, length = 1, order, signed) =>
    new PyBytes(intToBytes(self, length, order, signed)),
});

defineFormat(intType, formatInt);

defineClassMethods(intType, {
  "from_bytes(bytes, byteorder?: str, *, signed?: bool)": (cls, source, order, signed) =>
    call(cls, [intFromBytes(bytesOf(source), order, signed)]),
});

defineProperties(intType, { real: itself, imag: () => 0, numerator: itself, denominator: () => 1 });

defineConstructor(boolType, "bool(x?, /)", (_, value = false) => isTruthy(value));
defineMethods(boolType, { "__repr__()": (self) => (self ? "True" : "False") });

/** Two bools give a bool. With any other operand, a bool is an int. */
function defineLogic(name: string, combine: (a: boolean, b: boolean) => boolean): void {
  const inherited = intType.lookup(`__${name}__`) as Value;
  const method = (self: boolean, other: Value): Value =>
    typeof other === "boolean" ? combine(self, other) : call(inherited, [self, other]);
  const methods: OperatorMethods<boolean> = {};
  methods[`__${name}__(other, /)`] = method;
  methods[`__r${name}__(other, /)`] = method;
  defineMethods(boolType, methods);
}

defineLogic("and", (a, b) => a && b);
defineLogic("or", (a, b) => a || b);
defineLogic("xor", (a, b) => a !== b);

addBuiltinTypes(intType, boolType);
