// `Flag` and `IntFlag`: enums whose members combine as bits.

import {
  allocate,
  asInteger,
  bitAnd,
  bitOr,
  bitXor,
  defineClassMethods,
  defineMethods,
  defineStaticMethods,
  hasType,
  IntInstance,
  intType,
  intValue,
  isTruthy,
  iteratorObject,
  makeInt,
  NotImplemented,
  type PyException,
  PyObject,
  PyTuple,
  repr,
  setOwn,
  str,
  typeError,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { bitLength } from "../../runtime/types/numbers/binary";
import {
  type EnumClass,
  enumClassOf,
  invalidValue,
  memberFor,
  memberName,
  memberValue,
} from "./members";
import { enumBase, enumType, highestInt, mixedEnumBase, NEXT_VALUE } from "./roots";

export const flagType = enumBase("Flag", enumType);

function bitsOf(member: PyObject): bigint {
  return BigInt(asInteger(memberValue(member)));
}

export function isSingleBit(value: Value): boolean {
  const bits = BigInt(intValue(value) ?? 0);
  return bits > 0n && (bits & (bits - 1n)) === 0n;
}

function maskOf(members: Iterable<Value>): bigint {
  return [...members].reduce<bigint>((mask, member) => mask | bitsOf(member as PyObject), 0n);
}

function singleFlagsIn(cls: EnumClass, bits: bigint): PyObject[] {
  return cls.members.filter((member) => (bitsOf(member) & bits) !== 0n);
}

/** What happens to bits that no member has: "strict", "conform", "eject" or "keep". */
function boundaryOf(cls: EnumClass): string {
  return str(cls.lookup("_boundary_") ?? "strict");
}

function outOfRange(cls: EnumClass, given: bigint, allowed: bigint): PyException {
  const width = Math.max(bitLength(given), bitLength(allowed));
  const show = (bits: bigint): string =>
    `0b${bits < 0n ? 1 : 0} ${BigInt.asUintN(width, bits).toString(2).padStart(width, "0")}`;
  return valueError(
    `${repr(cls)} invalid value ${given}\n    given ${show(given)}\n  allowed ${show(allowed)}`,
  );
}

function combinationName(cls: EnumClass, bits: bigint): string | null {
  const singles = maskOf(cls.members);
  const aliases = ([...cls.byName.values()] as PyObject[]).filter(
    (member) => (bitsOf(member) & ~singles) !== 0n && (bitsOf(member) & ~bits) === 0n,
  );
  const parts = [...new Set([...singleFlagsIn(cls, bits), ...aliases])];
  if (parts.length === 0) return null;
  const unnamed = bits & ~maskOf(parts);
  return [...parts.map(memberName), ...(unnamed === 0n ? [] : [unnamed])].join("|");
}

/** The member for bits that have no name of their own. Each is made once. */
function combination(cls: EnumClass, value: Value): Value {
  const integer = intValue(value);
  if (integer === undefined) throw invalidValue(cls, value);
  const given = BigInt(integer);
  const allowed = maskOf(cls.byName.values());
  const width = Math.max(bitLength(allowed), bitLength(given));
  let bits = BigInt.asUintN(width, given);
  const isInRange =
    given < 0n ? given >= -(1n << BigInt(bitLength(allowed))) : (given & ~allowed) === 0n;
  if (!isInRange && boundaryOf(cls) === "strict") throw outOfRange(cls, given, allowed);
  if (!isInRange && boundaryOf(cls) === "eject") return integer;
  if (boundaryOf(cls) !== "keep") bits &= allowed;

  const number = makeInt(bits);
  const known = cls.byValue.get(number);
  if (known !== undefined) return known;
  const member = cls.isSubtypeOf(intType)
    ? allocate(cls, IntInstance, number)
    : allocate(cls, PyObject);
  setOwn(member, "_value_", number);
  setOwn(member, "_name_", combinationName(cls, bits));
  cls.byValue.set(number, member);
  return member;
}

function flagOperator(
  combine: (a: Value, b: Value) => Value,
): (self: PyObject, other: Value) => Value {
  return (self, other) => {
    const cls = enumClassOf(self);
    const plain = cls.isSubtypeOf(intType) ? intValue(other) : undefined;
    const operand = hasType(other, cls) ? memberValue(other as PyObject) : plain;
    return operand === undefined
      ? NotImplemented
      : memberFor(cls, combine(memberValue(self), operand));
  };
}

const FLAG_OPERATORS = {
  "__or__(other)": flagOperator(bitOr),
  "__ror__(other)": flagOperator(bitOr),
  "__and__(other)": flagOperator(bitAnd),
  "__rand__(other)": flagOperator(bitAnd),
  "__xor__(other)": flagOperator(bitXor),
  "__rxor__(other)": flagOperator(bitXor),
  "__invert__()": (self: PyObject): Value => {
    const cls = enumClassOf(self);
    return memberFor(cls, makeInt(maskOf(cls.members) & ~bitsOf(self)));
  },
};

defineMethods(flagType, {
  ...FLAG_OPERATORS,
  "__bool__()": (self) => isTruthy(memberValue(self)),
  "__len__()": (self) => bitsOf(self).toString(2).replaceAll("0", "").length,
  "__iter__()": (self) =>
    iteratorObject(new PyTuple(singleFlagsIn(enumClassOf(self), bitsOf(self)))),
  "__contains__(other)": (self, other) => {
    if (hasType(other, self.type)) return (bitsOf(other as PyObject) & ~bitsOf(self)) === 0n;
    throw typeError(
      `unsupported operand type(s) for 'in': '${typeOf(other).qualname}' and '${self.type.qualname}'`,
    );
  },
  "__repr__()": (self) => {
    const name = memberName(self);
    return `<${self.type.name}${name === null ? "" : `.${name}`}: ${repr(memberValue(self))}>`;
  },
  "__str__()": (self) => {
    const name = memberName(self);
    return self.type.name + (name === null ? `(${repr(memberValue(self))})` : `.${name}`);
  },
});
defineClassMethods(flagType, {
  "_missing_(value)": (cls, value) => combination(cls as EnumClass, value),
});
defineStaticMethods(flagType, {
  [NEXT_VALUE]: (_, start, __, earlier) => {
    const highest = highestInt(earlier);
    return highest === undefined ? start : makeInt(1n << BigInt(bitLength(BigInt(highest))));
  },
});

export const intFlagType = mixedEnumBase("IntFlag", intType, flagType);
// Again here, since `int` comes before `Flag` among the bases.
defineMethods(intFlagType, FLAG_OPERATORS);
