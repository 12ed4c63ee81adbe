import {
  call,
  callMethod,
  contains,
  defineClassMethods,
  defineMethods,
  defineValues,
  dictType,
  EMPTY_TUPLE,
  forEach,
  getItem,
  itemsEqual,
  iterate,
  iteratorObject,
  type Keywords,
  keyError,
  missingKey,
  NotImplemented,
  nativeType,
  PyDict,
  PyList,
  repr,
  reprOnce,
  setItem,
  toArray,
  tuple,
  typeError,
  type Value,
} from "../../runtime/core";
import {
  dictItemsType,
  dictKeysType,
  dictsEqual,
  dictValuesType,
  forEachEntry,
  ItemsView,
  KeysView,
  onlySource,
  takeItem,
  ValuesView,
} from "../../runtime/types/dict";

export class OrderedDict extends PyDict {
  override describeChange(): string {
    return "OrderedDict mutated during iteration";
  }
}

class OrderedKeys extends KeysView {}
class OrderedValues extends ValuesView {}
class OrderedItems extends ItemsView {}

nativeType("odict_keys", OrderedKeys, { base: dictKeysType, final: true });
nativeType("odict_values", OrderedValues, { base: dictValuesType, final: true });
nativeType("odict_items", OrderedItems, { base: dictItemsType, final: true });

export const orderedDictType = nativeType("collections.OrderedDict", OrderedDict, {
  base: dictType,
  hasDict: true,
  qualified: true,
});

/** Unlike a dict, it stores by way of a subclass's `__setitem__`. */
function update(target: Value, source: Value | undefined, keywords?: Keywords): Value {
  forEachEntry(source, keywords, (key, value) => setItem(target, key, value));
  return target;
}

function moveToEnd(self: OrderedDict, key: Value, last: boolean = true): void {
  const stored = self.storedKey(key);
  if (stored === undefined) throw missingKey(self, key);
  const value = self.get(stored) as Value;
  self.delete(stored);
  // A dict grows only at its end, so the way to its front is to store the rest anew.
  const rest = last ? [] : [...self.entries()];
  if (!last) self.clear();
  self.set(stored, value);
  for (const [otherKey, otherValue] of rest) self.set(otherKey, otherValue);
}

function isEqual(self: OrderedDict, other: PyDict): boolean {
  if (!dictsEqual(self, other)) return false;
  return !(other instanceof OrderedDict) || itemsEqual([...self.keys()], [...other.keys()]);
}

function merged(self: OrderedDict, left: Value, right: Value): Value {
  if (!(left instanceof PyDict && right instanceof PyDict)) return NotImplemented;
  return update(call(self.type, [left]), right);
}

defineMethods(orderedDictType, {
  "__init__(*args, **kwargs)": (self, args, kwargs) => {
    if (args.length > 1) throw typeError(`expected at most 1 argument, got ${args.length}`);
    update(self, args[0], kwargs);
  },
  "__repr__()": (self) =>
    reprOnce(self, "...", () => {
      const items = new PyList(toArray(callMethod(self, "items")));
      return `${self.type.name}(${self.size === 0 ? "" : repr(items)})`;
    }),
  "__eq__(other, /)": (self, other) =>
    other instanceof PyDict ? isEqual(self, other) : NotImplemented,
  "__ne__(other, /)": (self, other) =>
    other instanceof PyDict ? !isEqual(self, other) : NotImplemented,
  "__or__(other, /)": (self, other) => merged(self, self, other),
  "__ror__(other, /)": (self, other) => merged(self, other, self),
  "__ior__(other, /)": (self, other) => update(self, other),
  "__reduce__()": (self) =>
    tuple(
      self.type,
      EMPTY_TUPLE,
      callMethod(self, "__getstate__"),
      null,
      iteratorObject(new ItemsView(self)),
    ),
  "keys()": (self) => new OrderedKeys(self),
  "values()": (self) => new OrderedValues(self),
  "items()": (self) => new OrderedItems(self),
  "update(*args, **kwargs)": (self, args, kwargs) => {
    update(self, onlySource("update", args), kwargs);
  },
  "setdefault(key, default?)": (self, key, fallback = null) => {
    if (contains(self, key)) return getItem(self, key);
    setItem(self, key, fallback);
    return fallback;
  },
  "pop(key, default?)": (self, key, fallback) =>
    call(
      dictType.lookup("pop") as Value,
      fallback === undefined ? [self, key] : [self, key, fallback],
    ),
  "popitem(last?: bool)": (self, last = true) => {
    if (self.size === 0) throw keyError("dictionary is empty");
    return takeItem(self, last ? self.lastKey() : self.keys().next().value);
  },
  "move_to_end(key, last?: bool)": moveToEnd,
  "copy()": (self) => update(call(self.type), self),
});
defineClassMethods(orderedDictType, {
  "fromkeys(iterable, value?)": (cls, keys, value = null) => {
    const dict = call(cls);
    forEach(iterate(keys), (key) => setItem(dict, key, value));
    return dict;
  },
});
defineValues(orderedDictType, { __hash__: null });
