import {
  allocate,
  call,
  callMethod,
  comparisonMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  defineValues,
  EMPTY_TUPLE,
  every,
  forEach,
  indexError,
  indexValue,
  iterate,
  iteratorType,
  keysEqual,
  NotImplemented,
  nativeType,
  PyIterator,
  PyList,
  PySlice,
  repr,
  reprOnce,
  runtimeError,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../runtime/core";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { compareNested } from "../../runtime/types/nesting";
import {
  compareItems,
  countItem,
  findItem,
  findItemBetween,
  positionIn,
  repeatCount,
  repeatItems,
  reprItems,
} from "../../runtime/types/sequences";
import { Deque } from "./ring";

class DequeIterator extends PyIterator {
  private readonly version: number;
  protected taken = 0;

  constructor(protected readonly deque: Deque) {
    super();
    this.version = deque.version;
  }

  next(): Value | undefined {
    if (this.deque.version !== this.version) {
      throw runtimeError(
        "deque mutated during iteration",
        "Loop over a copy instead, as in: for item in list(queue).",
      );
    }
    return this.taken < this.deque.size ? this.deque.at(this.position(this.taken++)) : undefined;
  }

  protected position(taken: number): number {
    return taken;
  }
}

class ReverseDequeIterator extends DequeIterator {
  protected override position(taken: number): number {
    return this.deque.size - 1 - taken;
  }
}

iteratorType("_collections._deque_iterator", DequeIterator);
iteratorType("_collections._deque_reverse_iterator", ReverseDequeIterator);

export const dequeType = nativeType("collections.deque", Deque, { qualified: true });
makeSubscriptable(dequeType);

function positionOf(deque: Deque, key: Value): number {
  const index = indexValue(key);
  if (index !== undefined) return positionIn(deque.size, Number(index), "deque index out of range");
  throw typeError(
    `sequence index must be integer, not '${typeName(key)}'`,
    key instanceof PySlice ? "A deque cannot be sliced. Slice list(queue) instead." : undefined,
  );
}

/** A deque that is extended with itself is read first. */
function itemsFor(deque: Deque, source: Value): PyIterator {
  return iterate(source === deque ? new PyList(deque.items()) : source);
}

function extend(deque: Deque, source: Value): Deque {
  forEach(itemsFor(deque, source), (item) => deque.push(item));
  return deque;
}

function copy(deque: Deque): Deque {
  const args = deque.maxLength === undefined ? [deque] : [deque, deque.maxLength];
  const copied = call(deque.type, args);
  if (copied instanceof Deque) return copied;
  throw typeError(`${deque.type.name}() must return a deque, not ${typeName(copied)}`);
}

function repeat(deque: Deque, times: Value): Deque {
  const count = repeatCount(times);
  if (count === undefined)
    throw typeError(`can't multiply sequence by non-int of type '${typeName(times)}'`);
  deque.replaceAll(repeatItems(deque.items(), count));
  return deque;
}

function found(position: number, item: Value): number {
  if (position < 0) throw valueError(`${repr(item)} is not in deque`);
  return position;
}

defineConstructor(dequeType, "deque(*args, **kwargs)", (cls) => allocate(cls, Deque));
defineMethods(dequeType, {
  "__init__(iterable?, maxlen?: int | None)": (self, iterable, maxLength) => {
    if (maxLength !== undefined && maxLength < 0) throw valueError("maxlen must be non-negative");
    self.maxLength = maxLength;
    if (self.size > 0) self.replaceAll([]);
    if (iterable !== undefined) extend(self, iterable);
  },
  "__repr__()": (self) =>
    reprOnce(self, "[...]", () => {
      const limit = self.maxLength === undefined ? "" : `, maxlen=${self.maxLength}`;
      return `${self.type.name}([${reprItems(self.items())}]${limit})`;
    }),
  "__len__()": (self) => self.size,
  "__iter__()": (self) => new DequeIterator(self),
  "__reversed__()": (self) => new ReverseDequeIterator(self),
  "__contains__(item, /)": (self, item) =>
    !every(new DequeIterator(self), (each) => !keysEqual(each, item)),
  "__getitem__(key, /)": (self, key) => self.at(positionOf(self, key)),
  "__setitem__(key, value, /)": (self, key, value) => self.put(positionOf(self, key), value),
  "__delitem__(key, /)": (self, key) => self.removeAt(positionOf(self, key)),
  "__add__(other, /)": (self, other) => {
    if (other instanceof Deque) return extend(copy(self), other);
    throw typeError(`can only concatenate deque (not "${typeName(other)}") to deque`);
  },
  "__iadd__(other, /)": extend,
  "__mul__(times, /)": (self, times) => repeat(copy(self), times),
  "__rmul__(times, /)": (self, times) => repeat(copy(self), times),
  "__imul__(times, /)": repeat,
  ...comparisonMethods<Deque>((operator, self, other) =>
    other instanceof Deque
      ? compareNested(() => compareItems(operator, self.items(), other.items()))
      : NotImplemented,
  ),
  "__reduce__()": (self) => {
    const args = self.maxLength === undefined ? EMPTY_TUPLE : tuple(EMPTY_TUPLE, self.maxLength);
    return tuple(self.type, args, callMethod(self, "__getstate__"), new DequeIterator(self));
  },
  "__copy__()": copy,
  "copy()": copy,
  "append(item, /)": (self, item) => self.push(item),
  "appendleft(item, /)": (self, item) => self.unshift(item),
  "pop()": (self) => self.pop(),
  "popleft()": (self) => self.shift(),
  "extend(iterable, /)": (self, iterable) => {
    extend(self, iterable);
  },
  "extendleft(iterable, /)": (self, iterable) =>
    forEach(itemsFor(self, iterable), (item) => self.unshift(item)),
  "insert(index: int, item, /)": (self, index, item) => {
    if (self.size === self.maxLength) throw indexError("deque already at its maximum size");
    self.insertAt(index < 0 ? Math.max(0, index + self.size) : Math.min(index, self.size), item);
  },
  "remove(item, /)": (self, item) => self.removeAt(found(findItem(self.items(), item), item)),
  "index(item, start?, stop?, /)": (self, item, start, stop) =>
    found(findItemBetween(self.items(), item, start, stop), item),
  "count(item, /)": (self, item) => countItem(self.items(), item),
  "rotate(steps?: int, /)": (self, steps = 1) => self.rotate(steps),
  "reverse()": (self) => self.replaceAll(self.items().reverse()),
  "clear()": (self) => self.replaceAll([]),
});
defineProperties(dequeType, { maxlen: (self) => self.maxLength ?? null });
defineValues(dequeType, { __hash__: null });
