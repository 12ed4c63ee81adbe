// The builtins that make and drive iterators.
import {
  add,
  allocate,
  asIterator,
  awaitValue,
  type Callable,
  callable,
  callNext,
  callSpecial,
  checkInterrupt,
  defineConstructor,
  defineMethods,
  endIfStopped,
  equals,
  errors,
  functions,
  getItem,
  isCallable,
  isError,
  isTruthy,
  iterate,
  iteratorObject,
  iteratorType,
  length,
  PyCoroutine,
  PyIterator,
  PyTuple,
  type Steps,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from "../core";
import { makeSubscriptable } from "../types/generic-alias";
import { addBuiltins, addBuiltinTypes } from "./namespace";

class Enumerate extends PyIterator {
  constructor(
    private readonly source: PyIterator,
    private count: Value,
  ) {
    super();
  }

  next(): Value | undefined {
    const item = this.source.next();
    if (item === undefined) return undefined;
    const pair = new PyTuple([this.count, item]);
    this.count = add(this.count, 1);
    return pair;
  }
}

class Zip extends PyIterator {
  constructor(
    private readonly sources: PyIterator[],
    private readonly isStrict: boolean,
  ) {
    super();
  }

  next(): Value | undefined {
    const { sources } = this;
    if (sources.length === 0) return undefined;
    const row: Value[] = new Array(sources.length);
    for (let i = 0; i < sources.length; i++) {
      const item = sources[i].next();
      if (item === undefined) {
        if (this.isStrict) this.checkAllEnded(i);
        return undefined;
      }
      row[i] = item;
    }
    return new PyTuple(row);
  }

  private checkAllEnded(ended: number): void {
    const odd =
      ended > 0 ? ended : this.sources.findIndex((each, i) => i > 0 && each.next() !== undefined);
    if (odd < 0) return;
    const earlier = odd === 1 ? "argument 1" : `arguments 1-${odd}`;
    throw valueError(
      `zip() argument ${odd + 1} is ${ended > 0 ? "shorter" : "longer"} than ${earlier}`,
    );
  }
}

class MapIterator extends PyIterator {
  constructor(
    private readonly func: Callable,
    private readonly sources: PyIterator[],
  ) {
    super();
  }

  next(): Value | undefined {
    try {
      return this.mapNext();
    } catch (thrown) {
      return endIfStopped(thrown);
    }
  }

  private mapNext(): Value | undefined {
    const first = this.sources[0].next();
    if (first === undefined) return undefined;
    if (this.sources.length === 1) return this.func.call1(first);
    const args = [first];
    for (let i = 1; i < this.sources.length; i++) {
      const item = this.sources[i].next();
      if (item === undefined) return undefined;
      args.push(item);
    }
    return this.func.call(args);
  }
}

/** Keeps the items for which the predicate, or with None the item itself, has the wanted truth. */
export class Filter extends PyIterator {
  private readonly predicate: Callable | undefined;

  constructor(
    predicate: Value,
    private readonly source: PyIterator,
    private readonly wanted: boolean,
  ) {
    super();
    this.predicate = predicate === null ? undefined : callable(predicate);
  }

  next(): Value | undefined {
    const { predicate, source } = this;
    try {
      for (let item = source.next(); item !== undefined; item = source.next()) {
        if (isTruthy(predicate ? predicate.call1(item) : item) === this.wanted) return item;
        checkInterrupt();
      }
      return undefined;
    } catch (thrown) {
      return endIfStopped(thrown);
    }
  }
}

class Reversed extends PyIterator {
  constructor(
    private readonly sequence: Value,
    public remaining: number,
  ) {
    super();
  }

  next(): Value | undefined {
    if (this.remaining === 0) return undefined;
    try {
      return getItem(this.sequence, --this.remaining);
    } catch (thrown) {
      this.remaining = 0;
      if (isError(thrown, errors.IndexError)) return undefined;
      throw thrown;
    }
  }
}

class CallableIterator extends PyIterator {
  constructor(
    private func: Callable | undefined,
    private readonly sentinel: Value,
  ) {
    super();
  }

  next(): Value | undefined {
    try {
      const value = this.func?.call0();
      if (value !== undefined && !equals(this.sentinel, value)) return value;
    } catch (thrown) {
      if (!isError(thrown, errors.StopIteration)) throw thrown;
    }
    this.func = undefined;
    return undefined;
  }
}

const enumerateType = iteratorType("enumerate", Enumerate);
const zipType = iteratorType("zip", Zip);
const mapType = iteratorType("map", MapIterator);
const filterType = iteratorType("filter", Filter);
export const reversedType = iteratorType("reversed", Reversed);
iteratorType("callable_iterator", CallableIterator);

defineConstructor(
  enumerateType,
  "enumerate(iterable, start?: integer)",
  (cls, iterable, start = 0) => allocate(cls, Enumerate, iterate(iterable), start),
);
defineConstructor(zipType, "zip(*iterables, strict?: bool)", (cls, iterables, strict = false) =>
  allocate(cls, Zip, iterables.map(iterate), strict),
);
defineConstructor(mapType, "map(*args)", (cls, args) => {
  if (args.length < 2) throw typeError("map() must have at least two arguments.");
  return allocate(cls, MapIterator, callable(args[0]), args.slice(1).map(iterate));
});
defineConstructor(filterType, "filter(function, iterable, /)", (cls, predicate, iterable) =>
  allocate(cls, Filter, predicate, iterate(iterable), true),
);
defineConstructor(reversedType, "reversed(sequence, /)", (cls, sequence) => {
  const type = typeOf(sequence);
  const method = type.lookup("__reversed__");
  if (method === null || (method ?? type.lookup("__getitem__")) === undefined) {
    throw typeError(
      `'${type.name}' object is not reversible`,
      type.lookup("__iter__") ? "Make a list of it first: reversed(list(...))." : undefined,
    );
  }
  return method === undefined
    ? allocate(cls, Reversed, sequence, length(sequence))
    : (callSpecial(sequence, "__reversed__") as Value);
});
defineMethods(reversedType, { "__length_hint__()": (self) => self.remaining });

function next(iterator: Value, fallback: Value | undefined): Value {
  if (fallback !== undefined) {
    const item = asIterator(iterator).next();
    return item === undefined ? fallback : item;
  }
  const item = callNext(iterator);
  if (item !== undefined) return item;
  throw typeError(
    `'${typeName(iterator)}' object is not an iterator`,
    typeOf(iterator).lookup("__iter__")
      ? "Get an iterator from it first, with iter(...)."
      : undefined,
  );
}

function* awaitOrDefault(awaitable: Value, fallback: Value): Steps {
  try {
    return yield* awaitValue(awaitable);
  } catch (thrown) {
    if (isError(thrown, errors.StopAsyncIteration)) return fallback;
    throw thrown;
  }
}

makeSubscriptable(enumerateType);
addBuiltinTypes(enumerateType, zipType, mapType, filterType, reversedType);
addBuiltins(
  functions({
    "iter(object, sentinel?, /)": (source, sentinel) => {
      if (sentinel === undefined) return iteratorObject(source);
      if (!isCallable(source)) throw typeError("iter(v, w): v must be callable");
      return new CallableIterator(callable(source), sentinel);
    },
    "next(iterator, default?, /)": next,
    "aiter(iterable, /)": (iterable) => {
      const iterator = callSpecial(iterable, "__aiter__");
      if (iterator === undefined)
        throw typeError(`'${typeName(iterable)}' object is not an async iterable`);
      if (typeOf(iterator).lookup("__anext__") === undefined)
        throw typeError(`aiter() returned not an async iterator of type '${typeName(iterator)}'`);
      return iterator;
    },
    "anext(iterator, default?, /)": (iterator, fallback) => {
      const awaitable = callSpecial(iterator, "__anext__");
      if (awaitable === undefined)
        throw typeError(`'${typeName(iterator)}' object is not an async iterator`);
      if (fallback === undefined) return awaitable;
      const origin = { name: "anext", qualname: "anext" };
      return new PyCoroutine(awaitOrDefault(awaitable, fallback), origin);
    },
  }),
);
