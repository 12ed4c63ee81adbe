import { addBuiltinTypes } from "../../builtins/namespace";
import {
  allocate,
  call,
  callSpecial,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineShortcut,
  defineValues,
  dictType,
  forEach,
  iterate,
  keyError,
  missingKey,
  NotImplemented,
  PyDict,
  setItem,
  type Value,
} from "../../core";
import { walkDict, walkDictBackwards } from "./iterators";
import { dictsEqual, onlySource, reprDict, takeItem, updateDict } from "./operations";
import { ItemsView, KeysView, ValuesView } from "./views";

function merged(left: Value, right: Value): Value {
  return left instanceof PyDict && right instanceof PyDict
    ? updateDict(left.copy(), right)
    : NotImplemented;
}

defineConstructor(dictType, "dict(*args, **kwargs)", (cls) => allocate(cls, PyDict));
defineShortcut(dictType, "dict(*args, **kwargs)", (args, kwargs) => {
  const source = onlySource("dict", args);
  return source instanceof PyDict && source.type === dictType
    ? updateDict(source.copy(), undefined, kwargs)
    : updateDict(new PyDict(), source, kwargs);
});
defineMethods(dictType, {
  "__init__(*args, **kwargs)": (self, args, kwargs) => {
    updateDict(self, onlySource("dict", args), kwargs);
  },
  "__repr__()": reprDict,
  "__len__()": (self) => self.size,
  "__iter__()": (self) => walkDict(self, "keys"),
  "__reversed__()": (self) => walkDictBackwards(self, "keys"),
  "__contains__(key, /)": (self, key) => self.has(key),
  "__getitem__(key, /)": (self, key) => {
    const stored = self.get(key);
    if (stored !== undefined) return stored;
    const supplied = callSpecial(self, "__missing__", key);
    if (supplied === undefined) throw missingKey(self, key);
    return supplied;
  },
  "__setitem__(key, value, /)": (self, key, value) => self.set(key, value),
  "__delitem__(key, /)": (self, key) => {
    if (!self.delete(key)) throw missingKey(self, key);
  },
  "__eq__(other, /)": (self, other) =>
    other instanceof PyDict ? dictsEqual(self, other) : NotImplemented,
  "__ne__(other, /)": (self, other) =>
    other instanceof PyDict ? !dictsEqual(self, other) : NotImplemented,
  "__or__(other, /)": merged,
  "__ror__(other, /)": (self, other) => merged(other, self),
  "__ior__(other, /)": (self, other) => updateDict(self, other),
  "keys()": (self) => new KeysView(self),
  "values()": (self) => new ValuesView(self),
  "items()": (self) => new ItemsView(self),
  "get(key, default?, /)": (self, key, fallback) => {
    const value = self.get(key);
    return value === undefined ? fallback : value;
  },
  "setdefault(key, default?, /)": (self, key, fallback = null) => {
    const value = self.get(key);
    if (value !== undefined) return value;
    self.set(key, fallback);
    return fallback;
  },
  "pop(key, default?, /)": (self, key, fallback) => {
    const value = self.get(key);
    if (value === undefined && fallback === undefined) throw missingKey(self, key);
    if (value === undefined) return fallback;
    self.delete(key);
    return value;
  },
  "popitem()": (self) => {
    const key = self.lastKey();
    if (key === undefined) throw keyError("popitem(): dictionary is empty");
    return takeItem(self, key);
  },
  "update(*args, **kwargs)": (self, args, kwargs) => {
    updateDict(self, onlySource("update", args), kwargs);
  },
  "clear()": (self) => self.clear(),
  "copy()": (self) => self.copy(),
});
defineClassMethods(dictType, {
  "fromkeys(iterable, value?, /)": (cls, keys, value = null) => {
    const dict = call(cls);
    forEach(iterate(keys), (key) => setItem(dict, key, value));
    return dict;
  },
});
defineValues(dictType, { __hash__: null });

addBuiltinTypes(dictType);
