// Iterators over the arrays of a dict, which step over gaps. Generators would be several times slower.
import type { PyDict } from "./dict";
import type { Value } from "./object";

abstract class Cursor<Item> implements IterableIterator<Item> {
  constructor(
    protected readonly dict: PyDict,
    private position: number,
  ) {}

  abstract next(): IteratorResult<Item>;

  /** The position of the next entry, or -1. */
  protected advance(): number {
    const { keyAt } = this.dict;
    while (this.position < keyAt.length) {
      if (keyAt[this.position++] !== undefined) return this.position - 1;
    }
    return -1;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

export class KeyCursor extends Cursor<Value> {
  next(): IteratorResult<Value> {
    const at = this.advance();
    return {
      done: at < 0,
      value: at < 0 ? undefined : this.dict.keyAt[at],
    } as IteratorResult<Value>;
  }
}

export class ValueCursor extends Cursor<Value> {
  next(): IteratorResult<Value> {
    const at = this.advance();
    return {
      done: at < 0,
      value: at < 0 ? undefined : this.dict.valueAt[at],
    } as IteratorResult<Value>;
  }
}

export class EntryCursor extends Cursor<[Value, Value]> {
  next(): IteratorResult<[Value, Value]> {
    const at = this.advance();
    const value = at < 0 ? undefined : [this.dict.keyAt[at], this.dict.valueAt[at]];
    return { done: at < 0, value } as IteratorResult<[Value, Value]>;
  }
}
