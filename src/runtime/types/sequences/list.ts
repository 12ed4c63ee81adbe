import { addBuiltinTypes } from "../../builtins/namespace";
import {
  allocate,
  checkInterrupt,
  checkItemCount,
  comparisonMethods,
  defineConstructor,
  defineMethods,
  defineShortcut,
  defineValues,
  drain,
  findIterator,
  ItemsIterator,
  indexError,
  iterate,
  listType,
  NotImplemented,
  PyList,
  PySlice,
  repr,
  reprOnce,
  toArray,
  typeError,
  type Value,
  valueError,
} from "../../core";
import { compareNested } from "../nesting";
import { sliceRange } from "../slice";
import {
  appendAll,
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
import { ReverseListIterator } from "./iterators";
import { sortItems } from "./sorting";

function extend(list: PyList, source: Value): void {
  if (source instanceof PyList && (source === list || source.type === listType)) {
    appendAll(list.items, source.items);
    return;
  }
  const iterator = iterate(source);
  for (let item = iterator.next(); item !== undefined; item = iterator.next()) {
    checkItemCount(list.items.push(item));
    checkInterrupt();
  }
}

function assignedPosition({ items }: PyList, key: Value): number {
  const index = subscriptIndex("list", key);
  return positionIn(items.length, index, "list assignment index out of range");
}

function assignSlice(list: PyList, slice: PySlice, source: Value): void {
  const iterator = findIterator(source);
  if (iterator === undefined) {
    throw typeError(
      (slice.step ?? 1) === 1
        ? "can only assign an iterable"
        : "must assign iterable to extended slice",
    );
  }
  const values = drain(iterator);
  const { items } = list;
  const { start, step, length } = sliceRange(slice, items.length);
  if (values.length === length) {
    for (let i = 0; i < length; i++) items[start + i * step] = values[i];
  } else if (step === 1) {
    const tail = items.splice(start);
    appendAll(items, values);
    appendAll(items, tail.slice(length));
  } else {
    throw valueError(
      `attempt to assign sequence of size ${values.length} to extended slice of size ${length}`,
    );
  }
}

function deleteSlice(list: PyList, slice: PySlice): void {
  const { start, step, length } = sliceRange(slice, list.items.length);
  if (step === 1) {
    list.items.splice(start, length);
    return;
  }
  list.items = list.items.filter((_, position) => {
    const steps = (position - start) / step;
    return !(Number.isInteger(steps) && steps >= 0 && steps < length);
  });
}

function pop({ items }: PyList, index: number = -1): Value | undefined {
  if (items.length === 0) throw indexError("pop from empty list");
  if (index === -1) return items.pop();
  if (index === 0) return items.shift();
  return items.splice(positionIn(items.length, index, "pop index out of range"), 1)[0];
}

/** The list looks empty meanwhile, so that a key function cannot upset the sort. */
function sort(list: PyList, args: Value[], key: Value | undefined, reverse: number = 0): void {
  if (args.length > 0) {
    throw typeError(
      "sort() takes no positional arguments",
      "Give the options by name: items.sort(key=..., reverse=True).",
    );
  }
  const { items } = list;
  list.items = [];
  try {
    sortItems(items, key, reverse !== 0);
    if (list.items.length > 0) throw valueError("list modified during sort");
  } finally {
    list.items = items;
  }
}

function repeat({ items }: PyList, times: Value): Value {
  const count = repeatCount(times);
  return count === undefined ? NotImplemented : new PyList(repeatItems(items, count));
}

defineConstructor(listType, "list(*args, **kwargs)", (cls) => allocate(cls, PyList));
defineShortcut(
  listType,
  "list(iterable?, /)",
  (iterable) => new PyList(iterable === undefined ? [] : toArray(iterable)),
);
defineMethods(listType, {
  "__init__(iterable?, /)": (self, iterable) => {
    self.items = [];
    if (iterable !== undefined) extend(self, iterable);
  },
  "__repr__()": (self) => reprOnce(self, "[...]", () => `[${reprItems(self.items)}]`),
  "__len__()": (self) => self.items.length,
  "__iter__()": (self) => new ItemsIterator(self),
  "__reversed__()": (self) => new ReverseListIterator(self),
  "__contains__(item, /)": (self, item) => findItem(self.items, item) >= 0,
  "__getitem__(key, /)": ({ items }, key) =>
    key instanceof PySlice
      ? new PyList(sliceItems(items, key))
      : items[positionIn(items.length, subscriptIndex("list", key), "list index out of range")],
  "__setitem__(key, value, /)": (self, key, value) => {
    if (key instanceof PySlice) assignSlice(self, key, value);
    else self.items[assignedPosition(self, key)] = value;
  },
  "__delitem__(key, /)": (self, key) => {
    if (key instanceof PySlice) deleteSlice(self, key);
    else self.items.splice(assignedPosition(self, key), 1);
  },
  "__add__(other, /)": (self, other) =>
    other instanceof PyList ? new PyList(self.items.concat(other.items)) : NotImplemented,
  "__iadd__(other, /)": (self, other) => {
    extend(self, other);
    return self;
  },
  "__mul__(times, /)": repeat,
  "__rmul__(times, /)": repeat,
  "__imul__(times, /)": (self, times) => {
    const count = repeatCount(times);
    if (count === undefined) return NotImplemented;
    self.items = repeatItems(self.items, count);
    return self;
  },
  ...comparisonMethods<PyList>((operator, self, other) =>
    other instanceof PyList
      ? compareNested(() => compareItems(operator, self.items, other.items))
      : NotImplemented,
  ),
  "append(item, /)": (self, item) => checkItemCount(self.items.push(item)),
  "extend(iterable, /)": extend,
  "insert(index: int, item, /)": (self, index, item) => {
    self.items.splice(index, 0, item);
  },
  "pop(index?: int, /)": pop,
  "remove(item, /)": ({ items }, item) => {
    const position = findItem(items, item);
    if (position < 0) throw valueError("list.remove(x): x not in list");
    items.splice(position, 1);
  },
  "clear()": (self) => {
    self.items = [];
  },
  "copy()": (self) => new PyList(self.items.slice()),
  "count(item, /)": (self, item) => countItem(self.items, item),
  "index(item, start?, stop?, /)": (self, item, start, stop) => {
    const position = findItemBetween(self.items, item, start, stop);
    if (position < 0) throw valueError(`${repr(item)} is not in list`);
    return position;
  },
  "reverse()": (self) => {
    self.items.reverse();
  },
  "sort(*args, key?, reverse?: int)": sort,
});
defineValues(listType, { __hash__: null });

addBuiltinTypes(listType);
