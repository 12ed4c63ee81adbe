// `groupby` and `tee`, in which several iterators draw on one source.
import {
  allocate,
  type Callable,
  callable,
  checkInterrupt,
  defineConstructor,
  defineMethods,
  iterate,
  iteratorType,
  keysEqual,
  nativeFunction,
  PyIterator,
  PyTuple,
  tuple,
  type Value,
  valueError,
} from "../../runtime/core";

interface KeyedItem {
  key: Value;
  item: Value;
}

class GroupBy extends PyIterator {
  /** The only group that may still draw items. */
  private group: Group | undefined = undefined;
  /** Read from the source, and not yet handed out. */
  private ahead: KeyedItem | undefined = undefined;

  constructor(
    private readonly source: PyIterator,
    private readonly keyOf: Callable | undefined,
  ) {
    super();
  }

  next(): Value | undefined {
    while (this.group?.next() !== undefined) checkInterrupt();
    const first = this.peek();
    if (first === undefined) return undefined;
    this.group = new Group(this, first.key);
    return tuple(first.key, this.group);
  }

  nextIn(group: Group): Value | undefined {
    const ahead = group === this.group ? this.peek() : undefined;
    if (ahead === undefined || !keysEqual(group.key, ahead.key)) return undefined;
    this.ahead = undefined;
    return ahead.item;
  }

  private peek(): KeyedItem | undefined {
    if (this.ahead !== undefined) return this.ahead;
    const item = this.source.next();
    if (item !== undefined) this.ahead = { key: this.keyOf ? this.keyOf.call1(item) : item, item };
    return this.ahead;
  }
}

class Group extends PyIterator {
  constructor(
    private readonly parent: GroupBy,
    readonly key: Value,
  ) {
    super();
  }

  next(): Value | undefined {
    return this.parent.nextIn(this);
  }
}

/** Items wait in a linked list, so that those which every branch has passed can be collected. */
interface Link {
  item: Value;
  next: Link | undefined;
}

class Tee extends PyIterator {
  constructor(
    private readonly source: PyIterator,
    private last: Link,
  ) {
    super();
  }

  next(): Value | undefined {
    if (this.last.next === undefined) {
      const item = this.source.next();
      if (item === undefined) return undefined;
      this.last.next = { item, next: undefined };
    }
    this.last = this.last.next;
    return this.last.item;
  }

  branch(): Tee {
    return new Tee(this.source, this.last);
  }
}

export const groupByType = iteratorType("itertools.groupby", GroupBy);
defineConstructor(groupByType, "groupby(iterable, key?)", (cls, iterable, key = null) =>
  allocate(cls, GroupBy, iterate(iterable), key === null ? undefined : callable(key)),
);
iteratorType("itertools._grouper", Group);
defineMethods(iteratorType("itertools._tee", Tee), { "__copy__()": (self) => self.branch() });

export const tee = nativeFunction("tee(iterable, n?: int, /)", (iterable, count = 2) => {
  if (count < 0) throw valueError("n must be >= 0");
  const source = iterate(iterable);
  const first = source instanceof Tee ? source : new Tee(source, { item: null, next: undefined });
  return new PyTuple(Array.from({ length: count }, (_, i) => (i === 0 ? first : first.branch())));
});
