import {
  call,
  callMethod,
  contains,
  defineClassMethods,
  defineMethods,
  defineValues,
  deleteItem,
  dictType,
  EMPTY_TUPLE,
  equals,
  errors,
  exception,
  getAttribute,
  getItem,
  isInstance,
  iterate,
  length,
  mappingEntries,
  mappingProxyType,
  NotImplemented,
  PyDict,
  type PyObject,
  type PyType,
  repr,
  SlotMember,
  setAttribute,
  setItem,
  toArray,
  tuple,
  typeOf,
  type Value,
} from "../../runtime/core";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { setType } from "../../runtime/types/set/layout";
import { registerSubclasses } from "../abc";
import { generatorOf } from "../support/generator";
import { collectionClass, defineAbstractMethods, raising, removeAll, unless } from "./define";
import { collectionAbc, sizedAbc } from "./protocols";
import { includes } from "./sequences";
import { setAbc } from "./sets";

function lookUp(mapping: Value, key: Value): Value | undefined {
  return unless(errors.KeyError, () => getItem(mapping, key));
}

function mappingOf(view: Value): Value {
  return getAttribute(view, "_mapping");
}

/** Iterates over a view. `pick` gives its item for a key. */
function walk(view: PyObject, pick: (mapping: Value, key: Value) => Value): Value {
  function* items(mapping: Value): Generator<Value> {
    for (const key of iterate(mapping)) yield pick(mapping, key);
  }
  return generatorOf(`${view.type.name}.__iter__`, items(mappingOf(view)));
}

export const mappingViewAbc = collectionClass("MappingView", sizedAbc);
defineValues(mappingViewAbc, { _mapping: new SlotMember(mappingViewAbc, "_mapping") });
defineMethods(mappingViewAbc, {
  "__init__(mapping)": (self, mapping) => setAttribute(self, "_mapping", mapping),
  "__len__()": (self) => length(mappingOf(self)),
  "__repr__()": (self) => `${self.type.name}(${repr(mappingOf(self))})`,
});

export const keysViewAbc = collectionClass("KeysView", mappingViewAbc, setAbc);
defineMethods(keysViewAbc, {
  "__contains__(key)": (self, key) => contains(mappingOf(self), key),
  "__iter__()": (self) => walk(self, (_, key) => key),
});

export const itemsViewAbc = collectionClass("ItemsView", mappingViewAbc, setAbc);
defineMethods(itemsViewAbc, {
  "__contains__(item)": (self, item) => {
    const pair = toArray(item);
    const found = pair.length === 2 ? lookUp(mappingOf(self), pair[0]) : undefined;
    return found !== undefined && equals(found, pair[1]);
  },
  "__iter__()": (self) => walk(self, (mapping, key) => tuple(key, getItem(mapping, key))),
});

for (const view of [keysViewAbc, itemsViewAbc]) {
  defineClassMethods(view, { "_from_iterable(it)": (_, items) => call(setType, [items]) });
}

export const valuesViewAbc = collectionClass("ValuesView", mappingViewAbc, collectionAbc);
defineMethods(valuesViewAbc, {
  "__contains__(value)": includes,
  "__iter__()": (self) => walk(self, getItem),
});

function asDict(mapping: Value): Value {
  return call(dictType, [callMethod(mapping, "items")]);
}

export const mappingAbc: PyType<PyObject> = collectionClass("Mapping", collectionAbc);
defineMethods(mappingAbc, {
  "get(key, default?)": (self, key, fallback = null) => {
    const found = lookUp(self, key);
    return found === undefined ? fallback : found;
  },
  "__contains__(key)": (self, key) => lookUp(self, key) !== undefined,
  "keys()": (self) => call(keysViewAbc, [self]),
  "items()": (self) => call(itemsViewAbc, [self]),
  "values()": (self) => call(valuesViewAbc, [self]),
  "__eq__(other)": (self, other) =>
    isInstance(other, mappingAbc) ? equals(asDict(self), asDict(other)) : NotImplemented,
});
defineValues(mappingAbc, { __hash__: null, __reversed__: null });
defineAbstractMethods(mappingAbc, { "__getitem__(key)": raising(errors.KeyError) });

export const mutableMappingAbc = collectionClass("MutableMapping", mappingAbc);
defineMethods(mutableMappingAbc, {
  "pop(key, default?)": (self, key, fallback) => {
    const value = fallback === undefined ? getItem(self, key) : lookUp(self, key);
    if (value === undefined) return fallback;
    deleteItem(self, key);
    return value;
  },
  "popitem()": (self) => {
    const key = iterate(self).next();
    if (key === undefined) throw exception(errors.KeyError);
    const item = tuple(key, getItem(self, key));
    deleteItem(self, key);
    return item;
  },
  "clear()": (self) => removeAll(self, "popitem", errors.KeyError),
  "update(other?, /, **kwds)": (self, other = EMPTY_TUPLE, keywords) => {
    const entries = mappingEntries(other) ?? (call(dictType, [other]) as PyDict).entries();
    for (const [key, value] of [...entries, ...keywords]) setItem(self, key, value);
  },
  "setdefault(key, default?)": (self, key, fallback = null) => {
    const found = lookUp(self, key);
    if (found !== undefined) return found;
    setItem(self, key, fallback);
    return fallback;
  },
});
defineAbstractMethods(mutableMappingAbc, {
  "__setitem__(key, value)": raising(errors.KeyError),
  "__delitem__(key)": raising(errors.KeyError),
});

registerSubclasses(mappingAbc, mappingProxyType);
registerSubclasses(mutableMappingAbc, dictType);
for (const [view, method] of [
  [keysViewAbc, "keys"],
  [itemsViewAbc, "items"],
  [valuesViewAbc, "values"],
] as const) {
  registerSubclasses(view, typeOf(callMethod(new PyDict(), method)));
}
makeSubscriptable(mappingViewAbc);
