// None, bool, int, float and str: the types whose values are mostly JavaScript's own.
import { PyObject, type Value } from "./object";
import { nativeType, type PyType } from "./type";

/** A safe integer, never -0, or a bigint when the value lies outside that range. */
export type Int = number | bigint;

/** A whole float, which a bare number would turn into an int, or an instance of a subclass. */
export class PyFloat extends PyObject {
  constructor(readonly value: number) {
    super();
  }

  override plainKey(): Value {
    return Number.isInteger(this.value) ? wholeToInt(this.value) : this.value;
  }
}

/** An instance of a subclass of int. */
export class IntInstance extends PyObject {
  constructor(readonly value: Int) {
    super();
  }

  override plainKey(): Value {
    return this.value;
  }
}

/** An instance of a subclass of str. */
export class StrInstance extends PyObject {
  constructor(readonly value: string) {
    super();
  }

  override plainKey(): Value {
    return this.value;
  }
}

const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const LEAST_SAFE = -LARGEST_SAFE;

// Passing through memory converts twice as fast as `Number()` and `BigInt()` do.
const asBigInt = BigInt64Array.of(1n);
const asHalves = new Int32Array(asBigInt.buffer);
const LOWER = asHalves.indexOf(1);
const UPPER = 1 - LOWER;

export function makeInt(value: bigint): Int {
  if (value > LARGEST_SAFE || value < LEAST_SAFE) return value;
  asBigInt[0] = value;
  const lower = asHalves[LOWER];
  // Returned as it is where it fits, so that V8 keeps it a small integer.
  return asHalves[UPPER] === lower >> 31 ? lower : asHalves[UPPER] * 2 ** 32 + (lower >>> 0);
}

export function toBigInt(value: Int): bigint {
  if (typeof value === "bigint") return value;
  asHalves[LOWER] = value;
  asHalves[UPPER] = Math.floor(value / 2 ** 32);
  return asBigInt[0];
}

/** The int equal to a whole number of any size. Adding zero turns -0 into 0. */
export function wholeToInt(value: number): Int {
  return Number.isSafeInteger(value) ? value + 0 : BigInt(value);
}

/** Every float result must pass through here, or a whole one would become an int. */
export function makeFloat(value: number): number | PyFloat {
  return Number.isInteger(value) ? new PyFloat(value) : value;
}

/** The value of an int, a bool or an instance of a subclass of int. */
export function intValue(value: Value): Int | undefined {
  if (typeof value === "number") return Number.isInteger(value) ? value : undefined;
  if (typeof value === "bigint") return value;
  if (typeof value === "boolean") return value ? 1 : 0;
  return value instanceof IntInstance ? value.value : undefined;
}

/** The value of a float or an instance of a subclass. An int gives undefined. */
export function floatValue(value: Value): number | undefined {
  if (typeof value === "number") return Number.isInteger(value) ? undefined : value;
  return value instanceof PyFloat ? value.value : undefined;
}

/** The text of a str or an instance of a subclass. */
export function strValue(value: Value): string | undefined {
  if (typeof value === "string") return value;
  return value instanceof StrInstance ? value.value : undefined;
}

function unwrapping<Self>(
  type: PyType,
  receiver: (value: Value) => Self | undefined,
): PyType<Self> {
  type.receiver = receiver;
  return type as PyType<Self>;
}

export const intType = unwrapping(nativeType("int", IntInstance), intValue);
export const floatType = unwrapping(nativeType("float", PyFloat), floatValue);
export const strType = unwrapping(nativeType("str", StrInstance), strValue);
export const boolType = unwrapping(
  nativeType("bool", IntInstance, { base: intType, final: true }),
  (value) => (typeof value === "boolean" ? value : undefined),
);
export const noneType = unwrapping(nativeType("NoneType", PyObject, { final: true }), (value) =>
  value === null ? value : undefined,
);

function singleton(typeName: string): PyObject {
  const layout = nativeType(typeName, PyObject, { final: true }).layout as typeof PyObject;
  return new layout();
}

export const NotImplemented = singleton("NotImplementedType");
export const Ellipsis = singleton("ellipsis");

export function typeOf(value: Value): PyType {
  if (typeof value === "object") return value === null ? noneType : value.type;
  if (typeof value === "string") return strType;
  if (typeof value === "number") return Number.isInteger(value) ? intType : floatType;
  return typeof value === "boolean" ? boolType : intType;
}

/** How errors name the value's type. */
export function typeName(value: Value): string {
  const type = typeOf(value);
  return type.errorName ?? type.name;
}

/** Whether the value's own class is `type` or derives from it. `isInstance` also asks metaclasses. */
export function hasType(value: Value, type: PyType): boolean {
  return typeOf(value).isSubtypeOf(type);
}
