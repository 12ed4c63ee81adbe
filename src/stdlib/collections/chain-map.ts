import {
  call,
  callMethod,
  contains,
  defineClassMethods,
  defineMethods,
  defineProperties,
  dictType,
  errors,
  forEach,
  getAttribute,
  getItem,
  isInstance,
  isTruthy,
  iterate,
  iteratorObject,
  keyError,
  NotImplemented,
  PyDict,
  PyList,
  type PyObject,
  repr,
  reprOnce,
  setAttribute,
  setItem,
  toArray,
  type Value,
} from "../../runtime/core";
import { updateDict } from "../../runtime/types/dict";
import { reprItems } from "../../runtime/types/sequences";
import { abcMeta, updateAbstractMethods } from "../abc";
import { unless } from "../collections-abc/define";
import { mappingAbc, mutableMappingAbc } from "../collections-abc/mappings";
import { libraryClass } from "../support/classes";

export const chainMapType = libraryClass("collections.ChainMap", {
  bases: [mutableMappingAbc],
  metaclass: abcMeta,
});

function mapsOf(self: PyObject): Value[] {
  return toArray(getAttribute(self, "maps"));
}

function firstMap(self: PyObject): Value {
  return getItem(getAttribute(self, "maps"), 0);
}

/** The keys in the order that updating the last map with each earlier one would give. */
function allKeys(self: PyObject): PyDict {
  const keys = new PyDict();
  for (const map of mapsOf(self).reverse()) forEach(iterate(map), (key) => keys.set(key, null));
  return keys;
}

/** Changes go to the first map alone, so a KeyError there says so. */
function changeFirst(
  self: PyObject,
  complaint: () => string,
  change: (map: Value) => Value,
): Value {
  const result = unless(errors.KeyError, () => change(firstMap(self)));
  if (result === undefined) throw keyError(complaint());
  return result;
}

function notInFirst(key: Value): () => string {
  return () => `Key not found in the first mapping: ${repr(key)}`;
}

function copy(self: PyObject): Value {
  return call(self.type, [callMethod(firstMap(self), "copy"), ...mapsOf(self).slice(1)]);
}

function updateFirst(self: Value, other: Value): Value {
  callMethod(firstMap(self as PyObject), "update", other);
  return self;
}

defineMethods(chainMapType, {
  "__init__(*maps)": (self, maps) =>
    setAttribute(self, "maps", new PyList(maps.length > 0 ? maps : [new PyDict()])),
  "__missing__(key)": (_, key) => {
    throw keyError(key);
  },
  "__getitem__(key)": (self, key) => {
    for (const map of mapsOf(self)) {
      const value = unless(errors.KeyError, () => getItem(map, key));
      if (value !== undefined) return value;
    }
    return callMethod(self, "__missing__", key);
  },
  "__setitem__(key, value)": (self, key, value) => setItem(firstMap(self), key, value),
  "__delitem__(key)": (self, key) =>
    changeFirst(self, notInFirst(key), (map) => callMethod(map, "__delitem__", key)),
  "__contains__(key)": (self, key) => mapsOf(self).some((map) => contains(map, key)),
  "__len__()": (self) => allKeys(self).size,
  "__iter__()": (self) => iteratorObject(allKeys(self)),
  "__bool__()": (self) => mapsOf(self).some(isTruthy),
  "__repr__()": (self) =>
    reprOnce(self, "...", () => `${self.type.name}(${reprItems(mapsOf(self))})`),
  "__or__(other)": (self, other) =>
    isInstance(other, mappingAbc) ? updateFirst(callMethod(self, "copy"), other) : NotImplemented,
  "__ror__(other)": (self, other) => {
    if (!isInstance(other, mappingAbc)) return NotImplemented;
    const merged = new PyDict();
    for (const map of [other, ...mapsOf(self).reverse()]) updateDict(merged, map);
    return call(self.type, [merged]);
  },
  "__ior__(other)": updateFirst,
  "__copy__()": copy,
  "copy()": copy,
  "get(key, default?)": (self, key, fallback) =>
    contains(self, key) ? getItem(self, key) : fallback,
  "new_child(m?, **kwargs)": (self, map, kwargs) => {
    const child = map ?? new PyDict();
    for (const [key, value] of kwargs) setItem(child, key, value);
    return call(self.type, [child, ...mapsOf(self)]);
  },
  "pop(key, *args)": (self, key, args) =>
    changeFirst(self, notInFirst(key), (map) => callMethod(map, "pop", key, ...args)),
  "popitem()": (self) =>
    changeFirst(
      self,
      () => "No keys found in the first mapping.",
      (map) => callMethod(map, "popitem"),
    ),
  "clear()": (self) => callMethod(firstMap(self), "clear"),
});
updateAbstractMethods(chainMapType);
defineClassMethods(chainMapType, {
  "fromkeys(iterable, *args)": (cls, keys, args) =>
    call(cls, [callMethod(dictType, "fromkeys", keys, ...args)]),
});
defineProperties(chainMapType, { parents: (self) => call(self.type, mapsOf(self).slice(1)) });
