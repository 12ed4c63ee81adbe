import {
  byteArrayType,
  bytesType,
  callMethod,
  defineMethods,
  deleteItem,
  equals,
  errors,
  exception,
  getItem,
  IndexIterator,
  iterate,
  length,
  listType,
  memoryViewType,
  setItem,
  strType,
  toArray,
  tupleType,
  type Value,
} from "../../runtime/core";
import { rangeType } from "../../runtime/types/sequences/range";
import { registerSubclasses, updateAbstractMethods } from "../abc";
import { dequeType } from "../collections/deque";
import { generatorOf } from "../support/generator";
import { collectionClass, defineAbstractMethods, raising, removeAll, unless } from "./define";
import { collectionAbc, reversibleAbc } from "./protocols";

function* forwards(sequence: Value): Generator<Value> {
  yield* new IndexIterator(sequence);
}

function* backwards(sequence: Value): Generator<Value> {
  for (let index = length(sequence) - 1; index >= 0; index--) yield getItem(sequence, index);
}

/** Membership by looking at each item. */
export function includes(iterable: Value, value: Value): boolean {
  for (const item of iterate(iterable)) {
    if (equals(item, value)) return true;
  }
  return false;
}

function indexOf(sequence: Value, value: Value, start: number = 0, stop?: number): number {
  const first = start < 0 ? Math.max(length(sequence) + start, 0) : start;
  const end = stop !== undefined && stop < 0 ? stop + length(sequence) : (stop ?? Infinity);
  for (let index = first; index < end; index++) {
    const item = unless(errors.IndexError, () => getItem(sequence, index));
    if (item === undefined) break;
    if (equals(item, value)) return index;
  }
  throw exception(errors.ValueError);
}

export const sequenceAbc = collectionClass("Sequence", reversibleAbc, collectionAbc);
defineMethods(sequenceAbc, {
  "__iter__()": (self) => generatorOf("Sequence.__iter__", forwards(self)),
  "__reversed__()": (self) => generatorOf("Sequence.__reversed__", backwards(self)),
  "__contains__(value)": includes,
  "index(value, start?: int, stop?: int | None)": indexOf,
  "count(value)": (self, value) => toArray(self).filter((item) => equals(item, value)).length,
});
defineAbstractMethods(sequenceAbc, { "__getitem__(index)": raising(errors.IndexError) });

export const byteStringAbc = collectionClass("ByteString", sequenceAbc);
updateAbstractMethods(byteStringAbc);

export const mutableSequenceAbc = collectionClass("MutableSequence", sequenceAbc);
defineMethods(mutableSequenceAbc, {
  "append(value)": (self, value) => {
    callMethod(self, "insert", length(self), value);
  },
  "extend(values)": (self, values) => {
    for (const value of toArray(values)) callMethod(self, "append", value);
  },
  "__iadd__(values)": (self, values) => {
    callMethod(self, "extend", values);
    return self;
  },
  "pop(index?)": (self, index = -1) => {
    const value = getItem(self, index);
    deleteItem(self, index);
    return value;
  },
  "remove(value)": (self, value) => deleteItem(self, callMethod(self, "index", value)),
  "clear()": (self) => removeAll(self, "pop", errors.IndexError),
  "reverse()": (self) => {
    for (let low = 0, high = length(self) - 1; low < high; low++, high--) {
      const [last, first] = [getItem(self, high), getItem(self, low)];
      setItem(self, low, last);
      setItem(self, high, first);
    }
  },
});
defineAbstractMethods(mutableSequenceAbc, {
  "__setitem__(index, value)": raising(errors.IndexError),
  "__delitem__(index)": raising(errors.IndexError),
  "insert(index, value)": raising(errors.IndexError),
});

registerSubclasses(sequenceAbc, tupleType, strType, rangeType, memoryViewType);
registerSubclasses(byteStringAbc, bytesType, byteArrayType);
registerSubclasses(mutableSequenceAbc, listType, byteArrayType, dequeType);
