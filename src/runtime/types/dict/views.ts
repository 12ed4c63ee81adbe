// What `keys()`, `values()` and `items()` give.
import {
  comparisonMethods,
  contains,
  defineMethods,
  defineProperties,
  defineValues,
  dictType,
  equals,
  every,
  forEach,
  iterate,
  type Layout,
  length,
  MappingProxy,
  NotImplemented,
  nativeType,
  type PyDict,
  PyObject,
  PyTuple,
  type PyType,
  reprOnce,
  type Value,
} from "../../core";
import { reprItems } from "../sequences";
import { AnySet, PySet, setOf } from "../set";
import { compareByInclusion, intersection, removeAll, toggleAll, update } from "../set/algebra";
import { type DictPart, walkDict, walkDictBackwards } from "./iterators";

abstract class DictView extends PyObject {
  constructor(readonly dict: PyDict) {
    super();
  }
}

export class KeysView extends DictView {}
export class ValuesView extends DictView {}
export class ItemsView extends DictView {}

function viewType(part: DictPart, layout: Layout<DictView>): PyType<DictView> {
  const type = nativeType(`dict_${part}`, layout, { final: true });
  defineMethods(type, {
    "__repr__()": (self) =>
      reprOnce(self, "...", () => `${self.type.name}([${reprItems(walkDict(self.dict, part))}])`),
    "__len__()": (self) => self.dict.size,
    "__iter__()": (self) => walkDict(self.dict, part),
    "__reversed__()": (self) => walkDictBackwards(self.dict, part),
  });
  defineProperties(type, { mapping: (self) => new MappingProxy(self.dict) });
  return type;
}

export const dictKeysType = viewType("keys", KeysView);
export const dictValuesType = viewType("values", ValuesView);
export const dictItemsType = viewType("items", ItemsView);

function isSetLike(value: Value): boolean {
  return value instanceof AnySet || value instanceof KeysView || value instanceof ItemsView;
}

function isWithin(inner: Value, outer: Value): boolean {
  return every(iterate(inner), (member) => contains(outer, member));
}

function toSet(operand: Value): PySet {
  const isPlainKeys = operand instanceof KeysView && operand.dict.type === dictType;
  return setOf(isPlainKeys ? operand.dict : operand);
}

/** Only the shared members are hashed, so the values of the others may be lists. */
function shared(view: DictView, other: Value): Value {
  if (other instanceof PySet && view.dict.size <= other.size) return intersection(other, view);
  const isLargerView =
    other instanceof DictView && isSetLike(other) && length(other) > length(view);
  const [walked, asked] = isLargerView ? [view, other] : [other, view];
  const result = new PySet();
  forEach(iterate(walked), (member) => {
    if (contains(asked, member)) result.add(member);
  });
  return result;
}

function unshared(left: Value, right: Value): PySet {
  if (!(left instanceof ItemsView && right instanceof ItemsView))
    return toggleAll(toSet(left), right);
  const result = new PySet();
  for (const [walked, asked] of [
    [right, left],
    [left, right],
  ]) {
    forEach(iterate(walked), (item) => {
      if (!contains(asked, item)) result.add(item);
    });
  }
  return result;
}

for (const type of [dictKeysType, dictItemsType]) {
  defineMethods(type, {
    ...comparisonMethods<DictView>((operator, self, other) =>
      isSetLike(other)
        ? compareByInclusion(operator, self, other, self.dict.size - length(other), isWithin)
        : NotImplemented,
    ),
    "__and__(other, /)": shared,
    "__rand__(other, /)": shared,
    "__or__(other, /)": (self, other) => update(toSet(self), other),
    "__ror__(other, /)": (self, other) => update(toSet(other), self),
    "__sub__(other, /)": (self, other) => removeAll(toSet(self), other),
    "__rsub__(other, /)": (self, other) => removeAll(toSet(other), self),
    "__xor__(other, /)": unshared,
    "__rxor__(other, /)": (self, other) => unshared(other, self),
    "isdisjoint(other, /)": (self, other) =>
      every(iterate(other), (member) => !contains(self, member)),
  });
  defineValues(type, { __hash__: null });
}

defineMethods(dictKeysType, { "__contains__(key, /)": (self, key) => self.dict.has(key) });
defineMethods(dictItemsType, {
  "__contains__(item, /)": (self, item) => {
    if (!(item instanceof PyTuple) || item.items.length !== 2) return false;
    const value = self.dict.get(item.items[0]);
    return value !== undefined && equals(value, item.items[1]);
  },
});
