import { addBuiltinTypes } from "../../builtins/namespace";
import {
  allocate,
  comparisonMethods,
  defineConstructor,
  defineMethods,
  defineShortcut,
  EMPTY_TUPLE,
  hashItems,
  NotImplemented,
  PySlice,
  PyTuple,
  reprOnce,
  toArray,
  tuple,
  tupleType,
  typeOf,
  type Value,
  valueError,
} from "../../core";
import { checkKeywordsAreUsed } from "../subclass-keywords";
import {
  compareItems,
  countItem,
  findItem,
  findItemBetween,
  positionIn,
  repeatCount,
  repeatItems,
  reprItems,
  sliceItems,
  subscriptIndex,
} from "./items";
import { TupleIterator } from "./iterators";

function repeat(self: PyTuple, times: Value): Value {
  const count = repeatCount(times);
  return count === undefined
    ? NotImplemented
    : withItems(self, repeatItems(self.items, count), true);
}

/** An exact tuple cannot change, so it is its own copy. */
function withItems(original: PyTuple, items: Value[], isInOrder: boolean): PyTuple {
  if (items.length === 0) return EMPTY_TUPLE;
  const isCopy = isInOrder && items.length === original.items.length;
  return isCopy && original.type === tupleType ? original : new PyTuple(items);
}

function toTuple(iterable: Value = EMPTY_TUPLE): Value {
  if (typeOf(iterable) === tupleType) return iterable;
  const items = toArray(iterable);
  return items.length === 0 ? EMPTY_TUPLE : new PyTuple(items);
}

defineShortcut(tupleType, "tuple(iterable?, /)", toTuple);
defineConstructor(
  tupleType,
  "tuple(iterable?, /, **keywords)",
  (cls, iterable = EMPTY_TUPLE, keywords) => {
    checkKeywordsAreUsed(tupleType, cls, keywords);
    return cls === tupleType ? toTuple(iterable) : allocate(cls, PyTuple, toArray(iterable));
  },
);
defineMethods(tupleType, {
  "__repr__()": (self) =>
    reprOnce(
      self,
      "(...)",
      () => `(${reprItems(self.items)}${self.items.length === 1 ? "," : ""})`,
    ),
  "__hash__()": (self) => hashItems(self.items),
  "__len__()": (self) => self.items.length,
  "__iter__()": (self) => new TupleIterator(self),
  "__contains__(item, /)": (self, item) => findItem(self.items, item) >= 0,
  "__getitem__(key, /)": (self, key) => {
    const { items } = self;
    if (key instanceof PySlice) return withItems(self, sliceItems(items, key), key.step === null);
    return items[
      positionIn(items.length, subscriptIndex("tuple", key), "tuple index out of range")
    ];
  },
  "__add__(other, /)": (self, other) =>
    other instanceof PyTuple
      ? withItems(self.items.length === 0 ? other : self, self.items.concat(other.items), true)
      : NotImplemented,
  "__mul__(times, /)": repeat,
  "__rmul__(times, /)": repeat,
  ...comparisonMethods<PyTuple>((operator, self, other) =>
    other instanceof PyTuple ? compareItems(operator, self.items, other.items) : NotImplemented,
  ),
  "__getnewargs__()": (self) => tuple(new PyTuple(self.items)),
  "count(item, /)": (self, item) => countItem(self.items, item),
  "index(item, start?, stop?, /)": (self, item, start, stop) => {
    const position = findItemBetween(self.items, item, start, stop);
    if (position < 0) throw valueError("tuple.index(x): x not in tuple");
    return position;
  },
});

addBuiltinTypes(tupleType);
