// Iterators over the arrays of a dict, which step over gaps. Generators would be several times slower.
import type { Value } from "./object";

type Column = readonly (Value | undefined)[];

export class ColumnCursor implements IterableIterator<Value> {
  constructor(
    private readonly column: Column,
    private position: number,
  ) {}

  next(): IteratorResult<Value> {
    let value: Value | undefined;
    while (value === undefined && this.position < this.column.length)
      value = this.column[this.position++];
    return { done: value === undefined, value } as IteratorResult<Value>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

export class EntryCursor implements IterableIterator<[Value, Value]> {
  constructor(
    private readonly keys: Column,
    private readonly values: Column,
    private position: number,
  ) {}

  next(): IteratorResult<[Value, Value]> {
    let key: Value | undefined;
    while (key === undefined && this.position < this.keys.length) key = this.keys[this.position++];
    const value = key === undefined ? undefined : [key, this.values[this.position - 1]];
    return { done: value === undefined, value } as IteratorResult<[Value, Value]>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
