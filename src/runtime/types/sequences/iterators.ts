// The iterators of lists and tuples, and the types of those that the core defines.
import {
  defineMethods,
  IndexIterator,
  ItemsIterator,
  iteratorType,
  NativeIterator,
  PyIterator,
  type PyList,
  type Value,
} from "../../core";

export class TupleIterator extends ItemsIterator {}

export class ReverseListIterator extends PyIterator {
  index: number;

  constructor(private readonly list: PyList) {
    super();
    this.index = list.items.length - 1;
  }

  next(): Value | undefined {
    if (this.index >= 0 && this.index < this.list.items.length)
      return this.list.items[this.index--];
    this.index = -1;
    return undefined;
  }
}

for (const type of [
  iteratorType("list_iterator", ItemsIterator),
  iteratorType("tuple_iterator", TupleIterator),
]) {
  defineMethods(type, {
    "__length_hint__()": ({ owner, index }) => Math.max(0, (owner?.items.length ?? 0) - index),
  });
}
defineMethods(iteratorType("list_reverseiterator", ReverseListIterator), {
  "__length_hint__()": (self) => self.index + 1,
});
iteratorType("iterator", IndexIterator);
iteratorType("iterator", NativeIterator);
