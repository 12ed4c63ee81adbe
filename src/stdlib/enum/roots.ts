// `Enum`, and the bases that mix it with int and str.
import {
  add,
  allocate,
  attributeError,
  call,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineStaticMethods,
  format,
  hash,
  type Int,
  intType,
  intValue,
  nativeType,
  objectType,
  overrides,
  ownNames,
  PyList,
  PyObject,
  type PyType,
  repr,
  StrInstance,
  str,
  strType,
  strValue,
  toArray,
  tuple,
  typeError,
  type Value,
} from "../../runtime/core";
import { libraryClass } from "../support/classes";
import { EnumClass, enumMeta, isEnumClass, isEnumMember, memberName, memberValue } from "./members";

export function enumBase(name: string, ...bases: PyType[]): EnumClass {
  return libraryClass(`enum.${name}`, { bases, metaclass: enumMeta }) as EnumClass;
}

/** A read-only attribute of members that leaves its name free to be a member's name too. */
export class MemberProperty extends PyObject {
  name = "";
  owner = "";

  constructor(readonly read: (member: Value) => Value) {
    super();
  }
}

export const memberPropertyType = nativeType("enum.property", MemberProperty);

function refusing(verb: string): (self: MemberProperty) => never {
  return ({ name, owner }) => {
    throw attributeError(`<enum '${owner}'> cannot ${verb} attribute '${name}'`);
  };
}

defineConstructor(memberPropertyType, "property(fget)", (cls, getter) =>
  allocate(cls, MemberProperty, (member) => call(getter, [member])),
);
defineMethods(memberPropertyType, {
  "__get__(instance, owner?, /)": (self, instance, owner) => {
    if (instance !== null) return self.read(instance);
    const member = owner instanceof EnumClass ? owner.byName.get(self.name) : undefined;
    if (member === undefined) throw attributeError(self.name);
    return member;
  },
  "__set__(instance, value, /)": refusing("set"),
  "__delete__(instance, /)": refusing("delete"),
  "__set_name__(owner, name: str, /)": (self, owner, name) => {
    Object.assign(self, { name, owner: (owner as PyType).name });
  },
});

export const enumType = enumBase("Enum");

for (const [name, read] of Object.entries({ name: memberName, value: memberValue })) {
  const property = new MemberProperty((member) => read(member as PyObject));
  enumType.define(name, Object.assign(property, { name, owner: "Enum" }));
}

export const NEXT_VALUE = "_generate_next_value_(name: str, start, count, last_values)";

/** The greatest of the ints among earlier members' values. */
export function highestInt(values: Value): Int | undefined {
  const ints = toArray(values).flatMap((value) => intValue(value) ?? []);
  return ints.toSorted((a, b) => Number(a > b) - Number(a < b)).at(-1);
}

defineStaticMethods(enumType, {
  [NEXT_VALUE]: (_, start, __, earlier) => {
    const highest = highestInt(earlier);
    return highest === undefined ? start : add(highest, 1);
  },
});
defineClassMethods(enumType, { "_missing_(value)": () => null });
defineMethods(enumType, {
  "__init__(*args, **kwds)": () => null,
  "__repr__()": (self) =>
    `<${self.type.name}.${str(memberName(self))}: ${repr(memberValue(self))}>`,
  "__str__()": (self) => `${self.type.name}.${str(memberName(self))}`,
  "__format__(format_spec: str)": (self, spec) => format(str(self), spec),
  "__dir__()": (self) => {
    const added = self.type.mro.filter(isEnumClass).flatMap((cls) => [...cls.dict.keys()]);
    const names = [...added, ...ownNames(self)].filter(
      (name) => !name.startsWith("_") && !isEnumMember(self.type.lookup(name) ?? null),
    );
    return new PyList([
      ...new Set(["__class__", "__doc__", "__eq__", "__hash__", "__module__", ...names]),
    ]);
  },
  "__hash__()": (self) => hash(memberName(self)),
  "__reduce_ex__(proto)": (self) => tuple(self.type, tuple(memberValue(self))),
  "__copy__()": (self) => self,
  "__deepcopy__(memo)": (self) => self,
});

/** Its subclasses keep the `str()` and `format()` of their data type. */
export const reprEnumType = enumBase("ReprEnum", enumType);

/** The class, such as `int`, that the members are also instances of. */
export function dataTypeOf(cls: PyType): PyType {
  const makesInstances = (base: PyType): boolean =>
    base.dict.has("__new__") || base.dict.has("__dataclass_fields__");
  return cls.mro.find((base) => !isEnumClass(base) && makesInstances(base)) ?? objectType;
}

/** A data type comes first in the order of bases, but must not hide how an enum shows itself. */
export function settleTextMethods(cls: EnumClass): void {
  const dataType = dataTypeOf(cls);
  const own = new Set(cls.dict.keys());
  const inherit = (name: string, source: PyType, sourceName: string = name): void => {
    if (!own.has(name)) cls.define(name, source.lookup(sourceName) as Value);
  };
  const parent = cls.bases.findLast(isEnumClass) ?? enumType;
  for (const name of ["__repr__", "__str__", "__format__", "__reduce_ex__"]) {
    const found = cls.lookup(name);
    if (found === dataType.lookup(name) || found === objectType.lookup(name)) inherit(name, parent);
  }
  if (cls.bases.includes(reprEnumType)) {
    if (dataType === objectType) {
      throw typeError(
        "ReprEnum subclasses must be mixed with a data type (i.e. int, str, float, etc.)",
      );
    }
    inherit("__format__", dataType);
    const showsAsRepr = dataType === intType || !overrides(dataType, "__str__");
    inherit("__str__", dataType, showsAsRepr ? "__repr__" : "__str__");
  }
}

export function mixedEnumBase(name: string, dataType: PyType, ...more: PyType[]): EnumClass {
  const cls = enumBase(name, dataType, reprEnumType, ...more);
  settleTextMethods(cls);
  return cls;
}

export const intEnumType = mixedEnumBase("IntEnum", intType);
export const strEnumType = mixedEnumBase("StrEnum", strType);

defineConstructor(strEnumType, "StrEnum(*values)", (cls, values) => {
  if (values.length === 1 && strValue(values[0]) === undefined) {
    throw typeError(`${repr(values[0])} is not a string`);
  }
  return allocate(cls, StrInstance, str(call(strType, values)));
});
defineStaticMethods(strEnumType, { [NEXT_VALUE]: (name) => name.toLowerCase() });
