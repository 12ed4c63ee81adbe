// JavaScript keeps the target of a weak reference alive until control returns to the event loop,
// and a script never does so while it runs. These classes therefore hold their targets outright:
// each behaves as it does in CPython for as long as something else refers to the object.
import {
  addressOf,
  allocate,
  bitAnd,
  bitOr,
  bitXor,
  byteArrayType,
  bytesType,
  call,
  callMethod,
  contains,
  defineConstructor,
  defineMethods,
  defineProperties,
  deleteItem,
  dictType,
  EMPTY_TUPLE,
  eq,
  forEach,
  getAttribute,
  getItem,
  hash,
  iterate,
  iteratorObject,
  length,
  listType,
  NotImplemented,
  nativeModule,
  nativeType,
  objectType,
  PyDict,
  PyList,
  PyObject,
  PyTuple,
  type PyType,
  repr,
  StrInstance,
  setAttribute,
  setItem,
  subtract,
  toArray,
  typeError,
  typeName,
  type Value,
} from "../runtime/core";
import { makeSubscriptable } from "../runtime/types/generic-alias";
import { PySet, setOf } from "../runtime/types/set";
import { abcMeta, updateAbstractMethods } from "./abc";
import { mutableMappingAbc } from "./collections-abc/mappings";
import { mutableSetAbc } from "./collections-abc/sets";
import { libraryClass } from "./support/classes";

function isReferable(value: Value): value is PyObject {
  if (!(value instanceof PyObject)) return false;
  const { type } = value;
  if (value instanceof PyTuple || value.plainKey !== undefined)
    return !type.isNative && value instanceof StrInstance;
  if (type.isNative)
    return ![objectType, listType, dictType, bytesType, byteArrayType].includes(type as never);
  const hasSlot = (cls: PyType): boolean =>
    contains(cls.dict.get("__slots__") ?? EMPTY_TUPLE, "__weakref__");
  return type.hasDict || type.mro.some(hasSlot);
}

function referable(value: Value): PyObject {
  if (isReferable(value)) return value;
  throw typeError(`cannot create weak reference to '${typeName(value)}' object`);
}

class Reference extends PyObject {
  constructor(
    readonly target: PyObject,
    readonly callback: Value,
  ) {
    super();
  }
}

const referenceType = nativeType("weakref.ReferenceType", Reference, { qualified: true });
/** References without a callback are shared. */
const plainReferences = new WeakMap<PyObject, Reference>();

defineConstructor(referenceType, "__new__(object, callback?, /)", (cls, value, callback = null) => {
  const target = referable(value);
  if (cls !== referenceType || callback !== null) return allocate(cls, Reference, target, callback);
  const shared = plainReferences.get(target) ?? new Reference(target, null);
  plainReferences.set(target, shared);
  return shared;
});
defineMethods(referenceType, {
  "__call__()": (self) => self.target,
  "__repr__()": (self) =>
    `<weakref at ${addressOf(self)}; to '${self.target.type.name}' at ${addressOf(self.target)}>`,
  "__hash__()": (self) => hash(self.target),
  "__eq__(other, /)": (self, other) =>
    other instanceof Reference ? eq(self.target, other.target) : NotImplemented,
});
makeSubscriptable(referenceType);
defineProperties(referenceType, { __callback__: (self) => self.callback });

function dataOf(self: PyObject): Value {
  return getAttribute(self, "data");
}

function weakCollection(path: string, base: PyType): PyType<PyObject> {
  const cls = libraryClass(path, { bases: [base], metaclass: abcMeta });
  const copy = (self: PyObject): Value => call(self.type, [self]);
  defineMethods(cls, {
    "__len__()": (self) => length(dataOf(self)),
    "__iter__()": (self) => iteratorObject(dataOf(self)),
    "__contains__(item)": (self, item) => contains(dataOf(self), item),
    "__copy__()": copy,
    "copy()": copy,
  });
  return cls;
}

function weakMapping(name: string, weakHalf: "key" | "value"): PyType {
  const cls = weakCollection(`weakref.${name}`, mutableMappingAbc);
  const checked = (half: string, given: Value): Value =>
    half === weakHalf ? referable(given) : given;
  defineMethods(cls, {
    "__init__(other?, /, **kwargs)": (self, other, kwargs) => {
      setAttribute(self, "data", new PyDict());
      call(getAttribute(self, "update"), [other ?? EMPTY_TUPLE], kwargs);
    },
    "__repr__()": (self) => `<${self.type.name} at ${addressOf(self)}>`,
    "__getitem__(key)": (self, key) => getItem(dataOf(self), checked("key", key)),
    "__setitem__(key, value)": (self, key, value) =>
      setItem(dataOf(self), checked("key", key), checked("value", value)),
    "__delitem__(key)": (self, key) => deleteItem(dataOf(self), checked("key", key)),
    "popitem()": (self) => callMethod(dataOf(self), "popitem"),
  });
  updateAbstractMethods(cls);
  return cls;
}

const weakSetType = weakCollection("_weakrefset.WeakSet", mutableSetAbc);
defineMethods(weakSetType, {
  "__init__(data?)": (self, data) => {
    setAttribute(self, "data", new PySet());
    callMethod(self, "update", data ?? EMPTY_TUPLE);
  },
  "__repr__()": (self) =>
    repr(setOf(new PyList(toArray(self).map((item) => call(referenceType, [item]))))),
  "add(item)": (self, item) => callMethod(dataOf(self), "add", referable(item)),
  "discard(item)": (self, item) => callMethod(dataOf(self), "discard", referable(item)),
  "update(other)": (self, other) =>
    forEach(iterate(other), (item) => callMethod(self, "add", item)),
  "union(other)": (self, other) => bitOr(self, other),
  "intersection(other)": (self, other) => bitAnd(self, other),
  "difference(other)": (self, other) => subtract(self, other),
  "symmetric_difference(other)": (self, other) => bitXor(self, other),
  "issubset(other)": (self, other) => callMethod(dataOf(self), "issubset", other),
  "issuperset(other)": (self, other) => callMethod(dataOf(self), "issuperset", other),
});
updateAbstractMethods(weakSetType);

export default nativeModule("weakref", {
  ref: referenceType,
  ReferenceType: referenceType,
  WeakKeyDictionary: weakMapping("WeakKeyDictionary", "key"),
  WeakValueDictionary: weakMapping("WeakValueDictionary", "value"),
  WeakSet: weakSetType,
});
