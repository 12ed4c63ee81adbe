// `EnumType`: how an enum class is made, and what can be asked of it.
import {
  asString,
  attributeError,
  attributeNames,
  call,
  callMethod,
  defaultDelete,
  defaultStore,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  dictOf,
  didYouMean,
  equals,
  errors,
  getAttribute,
  getOwn,
  hasType,
  iteratorObject,
  type Keywords,
  keyError,
  MappingProxy,
  mappingEntries,
  objectType,
  overrides,
  PyList,
  type PyObject,
  PyTuple,
  PyType,
  repr,
  setItem,
  setOwn,
  str,
  toArray,
  tupleType,
  typeError,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { unless } from "../collections-abc/define";
import { CALLER_MODULE, createWithSuper, runClassStatement, splitPath } from "../support/classes";
import { EnumBody, namesIn } from "./body";
import { flagType, isSingleBit } from "./flags";
import {
  aliasesOf,
  type EnumClass,
  enumMeta,
  findMember,
  isEnumClass,
  isEnumMember,
  memberFor,
  memberName,
  memberValue,
} from "./members";
import { dataTypeOf, enumType, MemberProperty, settleTextMethods } from "./roots";

function refuseExtending(name: Value, bases: readonly Value[]): void {
  const closed = bases.find((base) => isEnumClass(base) && base.byName.size > 0);
  if (closed !== undefined) throw typeError(`<enum ${repr(name)}> cannot extend ${repr(closed)}`);
}

function prepare(name: string, bases: readonly Value[]): EnumBody {
  refuseExtending(name, bases);
  const parent = bases.at(-1) ?? enumType;
  if (!isEnumClass(parent)) {
    throw typeError(
      "new enumerations should be created as `EnumName([mixin_type, ...] [data_type,] enum_type)`",
    );
  }
  return new EnumBody(name, getAttribute(parent, "_generate_next_value_"));
}

function createMember(cls: EnumClass, name: string, written: Value): PyObject {
  const dataType = dataTypeOf(cls);
  const args = written instanceof PyTuple && dataType !== tupleType ? written.items : [written];
  const create = getAttribute(cls, "__new__");
  const member = call(create, overrides(cls, "__new__") ? [cls, ...args] : [cls]) as PyObject;
  if (getOwn(member, "_value_") === undefined) {
    setOwn(member, "_value_", dataType === objectType ? written : call(dataType, args));
  }
  setOwn(member, "_name_", name);
  setOwn(member, "__objclass__", cls);
  // A builtin's `__init__` has nothing to add to its `__new__`, and may refuse the arguments.
  if (overrides(cls, "__init__")) callMethod(member, "__init__", ...args);
  setOwn(member, "_sort_order_", cls.members.length);
  return member;
}

function addMember(cls: EnumClass, name: string, written: Value): void {
  const created = createMember(cls, name, written);
  const value = memberValue(created);
  const member = findMember(cls, value) ?? created;
  if (member === created) {
    if (!cls.isSubtypeOf(flagType) || isSingleBit(value)) cls.members.push(member);
    unless(errors.TypeError, () => cls.byValue.set(value, member));
  }
  cls.byName.set(name, member);
  if (!(cls.lookup(name) instanceof MemberProperty)) cls.define(name, member);
}

function checkOrder(cls: EnumClass, order: Value): void {
  const actual = new PyList(cls.members.map(memberName));
  const aliases = aliasesOf(cls).map(([alias]): Value => alias);
  const expected = new PyList(namesIn(order).filter((name) => !aliases.includes(name)));
  if (!equals(actual, expected)) {
    throw typeError(`member order does not match _order_:\n  ${repr(actual)}\n  ${repr(expected)}`);
  }
}

function createEnum(
  metaclass: PyType,
  [name, bases, body]: [string, Value, EnumBody],
  boundary: Value,
  keywords: Keywords,
): EnumClass {
  if (body.memberValues.has("mro")) throw valueError("invalid enum member name(s) 'mro'");
  const namespace = dictOf(body.entries());
  for (const key of [...body.memberValues.keys(), ...body.ignored, "_ignore_"])
    namespace.delete(key);
  if (boundary !== null) namespace.set("_boundary_", boundary);

  const cls = createWithSuper(enumMeta, metaclass, [name, bases, namespace], keywords) as EnumClass;
  settleTextMethods(cls);
  for (const [key, value] of body.memberValues) addMember(cls, key, value);
  const order = body.get("_order_");
  if (order !== undefined) checkOrder(cls, order);
  return cls;
}

/**
 * Makes an enum class. `path` is `module.name`. The bases are those of a class statement, such as
 * `[enumType]`, `[strType, enumType]` or `[intFlagType]`.
 */
export function defineEnum(
  path: string,
  bases: readonly PyType[],
  members: Iterable<readonly [name: Value, value: Value]>,
  keywords?: Keywords,
): EnumClass {
  const [module, name] = splitPath(path);
  const fill = (body: Value): void => {
    setItem(body, "__module__", module);
    for (const [key, value] of members) setItem(body, key, value);
  };
  return runClassStatement(name, bases, fill, keywords) as EnumClass;
}

/** The members that `Enum("Color", names)` describes: names alone, pairs or a mapping. */
function describedMembers(base: EnumClass, names: Value, start: Value): [Value, Value][] {
  const values: Value[] = [];
  return (
    mappingEntries(names) ??
    namesIn(names).map((entry, count): [Value, Value] => {
      if (typeof entry !== "string") return toArray(entry) as [Value, Value];
      values.push(
        callMethod(base, "_generate_next_value_", entry, start, count, new PyList([...values])),
      );
      return [entry, values[count]];
    })
  );
}

const CLASS_DIRECTORY = [
  "__class__",
  "__contains__",
  "__doc__",
  "__getitem__",
  "__init_subclass__",
  "__iter__",
  "__len__",
  "__members__",
  "__module__",
  "__name__",
  "__qualname__",
];

defineClassMethods(enumMeta, {
  "__prepare__(cls: str, bases, **kwds)": (_, name, bases) => prepare(name, toArray(bases)),
});
defineConstructor(
  enumMeta,
  "EnumType(cls: str, bases, classdict, *, boundary?, **kwds)",
  (metaclass, name, bases, body, boundary = null, keywords) => {
    if (body instanceof EnumBody)
      return createEnum(metaclass, [name, bases, body], boundary, keywords);
    throw typeError("the namespace of an enum class must come from EnumType.__prepare__()");
  },
);
defineMethods(enumMeta, {
  "__call__(value, names?, *, module?: str | None, qualname?: str | None, type?, start?, boundary?)":
    (
      cls,
      value,
      names = null,
      module = CALLER_MODULE,
      qualname,
      dataType,
      start = 1,
      boundary = null,
    ) => {
      if (names === null) return memberFor(cls, value);
      refuseExtending(value, [cls]);
      const created = defineEnum(
        `${module}.${asString(value, "type.__new__() argument 1")}`,
        dataType instanceof PyType ? [dataType, cls] : [cls],
        describedMembers(cls, names, start),
        new Map([["boundary", boundary]]),
      );
      created.qualname = qualname ?? created.name;
      return created;
    },
  "__repr__()": (cls) => `<${cls.isSubtypeOf(flagType) ? "flag" : "enum"} '${cls.name}'>`,
  "__bool__()": () => true,
  "__len__()": (cls) => cls.members.length,
  "__iter__()": (cls) => iteratorObject(new PyTuple(cls.members)),
  "__reversed__()": (cls) => iteratorObject(new PyTuple(cls.members.toReversed())),
  "__dir__()": (cls) => new PyList([...CLASS_DIRECTORY, ...cls.members.map(memberName)]),
  "__contains__(member)": (cls, member) => {
    if (isEnumMember(member)) return hasType(member, cls);
    throw typeError(
      `unsupported operand type(s) for 'in': '${typeOf(member).qualname}' and '${cls.type.qualname}'`,
      `To look for a value, write: value in [member.value for member in ${cls.name}]`,
    );
  },
  "__getitem__(name)": (cls, name) => {
    const member = cls.byName.get(name);
    if (member !== undefined) return member;
    throw keyError(name, () => didYouMean(str(name), [...cls.byName.keys()].map(str)));
  },
  "__getattr__(name: str)": (cls, name) => {
    throw attributeError(name, () => didYouMean(name, attributeNames(cls)));
  },
  "__setattr__(name: str, value)": (cls, name, value) => {
    if (cls.byName.has(name)) throw attributeError(`cannot reassign member '${name}'`);
    defaultStore(cls, name, value);
  },
  "__delattr__(attr: str)": (cls, name) => {
    if (cls.byName.has(name)) throw attributeError(`'${cls.name}' cannot delete member '${name}'.`);
    defaultDelete(cls, name);
  },
});
defineProperties(enumMeta, {
  __members__: (cls) => new MappingProxy(cls.byName),
  _member_map_: (cls) => cls.byName,
  _member_names_: (cls) => new PyList(cls.members.map(memberName)),
  _member_type_: dataTypeOf,
  _value2member_map_: (cls) => cls.byValue,
});
