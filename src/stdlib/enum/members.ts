// What an enum class knows of its members, and how a value finds its member.
import {
  callMethod,
  equals,
  errors,
  findAttribute,
  getAttribute,
  hasType,
  isError,
  nativeType,
  PyDict,
  type PyException,
  type PyObject,
  PyType,
  repr,
  storageOf,
  str,
  typeError,
  typeOf,
  typeType,
  type Value,
  valueError,
} from "../../runtime/core";

export class EnumClass extends PyType<PyObject> {
  /** Every name in order of definition, aliases included. */
  readonly byName = new PyDict();
  /** What iteration gives: no aliases, and of a flag only the single bits. */
  readonly members: PyObject[] = [];
  /** Has the members whose value can be hashed, and the combinations of a flag seen so far. */
  readonly byValue = new PyDict();
}

export const enumMeta = nativeType("enum.EnumType", EnumClass, { base: typeType });

export function isEnumClass(value: Value): value is EnumClass {
  return value instanceof EnumClass;
}

export function isEnumMember(value: Value): boolean {
  return typeOf(value) instanceof EnumClass;
}

export function enumClassOf(member: PyObject): EnumClass {
  return member.type as EnumClass;
}

/** None for a combination of flags that has no named part. */
export function memberName(member: PyObject): Value {
  return storageOf(member).$_name_ ?? findAttribute(member, "_name_") ?? null;
}

export function memberValue(member: PyObject): Value {
  return storageOf(member).$_value_ ?? getAttribute(member, "_value_");
}

/** The member with this value, without asking `_missing_`. */
export function findMember(cls: EnumClass, value: Value): PyObject | undefined {
  try {
    return cls.byValue.get(value) as PyObject | undefined;
  } catch (thrown) {
    if (!isError(thrown, errors.TypeError)) throw thrown;
    return cls.members.find((member) => equals(memberValue(member), value));
  }
}

/** `cls(value)`. */
export function memberFor(cls: EnumClass, value: Value): Value {
  if (typeOf(value) === cls) return value;
  const member = findMember(cls, value);
  if (member !== undefined) return member;
  if (cls.byName.size === 0) throw typeError(`${repr(cls)} has no members defined`);

  const substitute = callMethod(cls, "_missing_", value);
  if (substitute === null) throw invalidValue(cls, value);
  const isEjected = typeof substitute === "number" && cls.lookup("_boundary_") !== undefined;
  if (isEjected || hasType(substitute, cls)) return substitute;
  throw typeError(
    `error in ${cls.name}._missing_: returned ${repr(substitute)} instead of None or a valid member`,
  );
}

export function invalidValue(cls: EnumClass, value: Value): PyException {
  return valueError(`${repr(value)} is not a valid ${cls.qualname}`, () =>
    typeof value === "string" && cls.byName.has(value)
      ? `To find a member by its name, write ${cls.name}[${repr(value)}].`
      : undefined,
  );
}

/** Each name that repeats an earlier member's value, with that member's name. */
export function aliasesOf(cls: EnumClass): [alias: string, original: string][] {
  return Array.from(cls.byName.entries(), ([name, member]): [string, string] => [
    str(name),
    str(memberName(member as PyObject)),
  ]).filter(([alias, original]) => alias !== original);
}
