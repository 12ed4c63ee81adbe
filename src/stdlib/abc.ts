// Abstract base classes: abstract methods, and subclasses by registration or by structure.
import {
  call,
  callMethod,
  classMethodType,
  defineConstructor,
  defineMethods,
  defineProperties,
  findAttribute,
  functions,
  hasType,
  isDirectInstance,
  isSubclass,
  isTruthy,
  NotImplemented,
  nativeModule,
  PyObject,
  PyTuple,
  PyType,
  propertyType,
  runtimeError,
  setAttribute,
  staticMethodType,
  str,
  toArray,
  typeError,
  typeOf,
  typeType,
  type Value,
} from "../runtime/core";
import { frozenSetType } from "../runtime/types/set/layout";
import { createWithSuper, libraryClass } from "./support/classes";

export const abcMeta = libraryClass<PyType>("abc.ABCMeta", { bases: [typeType] });

const registered = new WeakMap<PyType, PyType[]>();
/** Earlier answers to "is this a subclass of that ABC?". Any registration may change them. */
let verdicts = new WeakMap<PyType, WeakMap<PyType, boolean>>();
let registrations = 0;
/** Native functions take no attributes, so the abstract ones are listed here. */
const abstractNatives = new WeakSet<PyObject>();

function isAbstractMember(member: Value): boolean {
  if (!(member instanceof PyObject)) return false;
  return (
    abstractNatives.has(member) || isTruthy(findAttribute(member, "__isabstractmethod__") ?? false)
  );
}

export function updateAbstractMethods(cls: PyType): void {
  const candidates = new Set([
    ...cls.dict.keys(),
    ...cls.bases.flatMap((base) => base.abstractMethods),
  ]);
  cls.abstractMethods = [...candidates].filter((name) =>
    isAbstractMember(cls.lookup(name) ?? null),
  );
  cls.invalidate();
}

/** Marks members of a library class that subclasses must override. */
export function markAbstract(cls: PyType, names: readonly string[]): void {
  for (const name of names) abstractNatives.add(cls.dict.get(name) as PyObject);
  updateAbstractMethods(cls);
}

/** `abc.register(subclass)`, for each subclass. */
export function registerSubclasses(abc: PyType, ...subclasses: PyType[]): void {
  registered.set(abc, [...(registered.get(abc) ?? []), ...subclasses]);
  verdicts = new WeakMap();
  registrations++;
}

/** `ABCMeta.__subclasscheck__`. */
export function isVirtualSubclass(candidate: PyType, abc: PyType): boolean {
  const known = verdicts.get(abc) ?? new WeakMap<PyType, boolean>();
  let verdict = known.get(candidate);
  if (verdict === undefined) {
    verdict = decideSubclass(candidate, abc);
    verdicts.set(abc, known.set(candidate, verdict));
  }
  return verdict;
}

function decideSubclass(candidate: PyType, abc: PyType): boolean {
  const opinion = callMethod(abc, "__subclasshook__", candidate);
  if (opinion !== NotImplemented) return isTruthy(opinion);
  return (
    candidate.isSubtypeOf(abc) ||
    (registered.get(abc) ?? []).some((each) => isSubclass(candidate, each)) ||
    abc.subclasses.some((each) => isVirtualSubclass(candidate, each))
  );
}

/** Whether the class has each method, and has not switched it off with None. */
export function hasMethods(cls: PyType, names: readonly string[]): boolean {
  return names.every((name) => (cls.lookup(name) ?? null) !== null);
}

export function asClassArgument(value: Value): PyType {
  if (value instanceof PyType) return value;
  throw typeError("issubclass() arg 1 must be a class");
}

defineConstructor(abcMeta, "ABCMeta(*args, **kwargs)", (metaclass, args, kwargs) => {
  const cls = createWithSuper(abcMeta, metaclass, args, kwargs);
  updateAbstractMethods(cls);
  return cls;
});
defineMethods(abcMeta, {
  "register(subclass)": (cls, subclass) => {
    if (!(subclass instanceof PyType)) throw typeError("Can only register classes");
    if (isVirtualSubclass(subclass, cls)) return subclass;
    if (isSubclass(cls, subclass)) throw runtimeError("Refusing to create an inheritance cycle");
    registerSubclasses(cls, subclass);
    return subclass;
  },
  "__instancecheck__(instance, /)": (cls, instance) =>
    isSubclass(typeOf(instance), cls) || isDirectInstance(instance, cls),
  "__subclasscheck__(subclass, /)": (cls, subclass) =>
    isVirtualSubclass(asClassArgument(subclass), cls),
});
defineProperties(abcMeta, {
  __abstractmethods__: {
    get: (cls) => call(frozenSetType, [new PyTuple(cls.abstractMethods)]),
    set: (cls, names) => {
      cls.abstractMethods = toArray(names).map(str);
      cls.invalidate();
    },
  },
});

export const abcType = libraryClass("abc.ABC", { metaclass: abcMeta, hasDict: false });

/** The older spellings, such as `abstractproperty`: a descriptor class that is always abstract. */
function abstractVariant(base: PyType): PyType {
  const variant = libraryClass(`abc.abstract${base.name}`, { bases: [base] });
  variant.define("__isabstractmethod__", true);
  return variant;
}

export default nativeModule("abc", {
  ABC: abcType,
  ABCMeta: abcMeta,
  abstractclassmethod: abstractVariant(classMethodType),
  abstractproperty: abstractVariant(propertyType),
  abstractstaticmethod: abstractVariant(staticMethodType),
  ...functions({
    "abstractmethod(funcobj)": (func) => {
      setAttribute(func, "__isabstractmethod__", true);
      return func;
    },
    "get_cache_token()": () => registrations,
    "update_abstractmethods(cls)": (cls) => {
      if (cls instanceof PyType && hasType(cls, abcMeta)) updateAbstractMethods(cls);
      return cls;
    },
  }),
});
