// The iterator protocol, and the iterators that the core itself needs.

import { findAttribute } from "./attributes";
import { call, declinableOf, specialOf } from "./call";
import { dictType, PyDict } from "./dict";
import { errors, exception, isError, type PyException, typeError } from "./exceptions";
import { PyGenerator } from "./generator";
import { getItem } from "./items";
import { drain } from "./loops";
import { type Callable, PyIterator, type Value } from "./object";
import { typeName, typeOf } from "./primitives";
import { listType, PyList, PyTuple, tupleType } from "./sequences";
import { special } from "./special";
import { setOwn } from "./storage";

const ITER = special("__iter__");
const NEXT = special("__next__");

/** Walks a list or tuple. It holds the owner, since a list may swap its array meanwhile. */
export class ItemsIterator extends PyIterator {
  index = 0;

  constructor(public owner: PyList | PyTuple | null) {
    super();
  }

  next(): Value | undefined {
    if (this.owner !== null && this.index < this.owner.items.length)
      return this.owner.items[this.index++];
    this.owner = null;
    return undefined;
  }
}

/** Walks an object that has `__getitem__` and no `__iter__`. */
export class IndexIterator extends PyIterator {
  private index = 0;

  constructor(private owner: Value) {
    super();
  }

  next(): Value | undefined {
    if (this.owner === null) return undefined;
    try {
      return getItem(this.owner, this.index++);
    } catch (thrown) {
      if (!isError(thrown, errors.IndexError) && !isError(thrown, errors.StopIteration))
        throw thrown;
      this.owner = null;
      return undefined;
    }
  }
}

/** Hands a JavaScript iterable, such as a TypeScript generator, to a script. */
export class NativeIterator extends PyIterator {
  private readonly source: Iterator<Value>;

  constructor(source: Iterable<Value>) {
    super();
    this.source = source[Symbol.iterator]();
  }

  next(): Value | undefined {
    const step = this.source.next();
    return step.done ? undefined : step.value;
  }
}

/** Drives an object with a `__next__` method. Scripts never see one. */
class MethodIterator extends PyIterator {
  constructor(
    private readonly target: Value,
    private readonly method: Callable,
  ) {
    super();
  }

  next(): Value | undefined {
    try {
      return this.method.call1(this.target);
    } catch (thrown) {
      if (isError(thrown, errors.StopIteration)) return undefined;
      throw thrown;
    }
  }
}

function findIteratorObject(value: Value): Value | undefined {
  const method = declinableOf(value, ITER);
  if (method === null) return undefined;
  if (method === undefined)
    return typeOf(value).lookup("__getitem__") === undefined ? undefined : new IndexIterator(value);
  const iterator = method.call1(value);
  if (!(iterator instanceof PyIterator) && typeOf(iterator).lookup(NEXT.name) === undefined) {
    throw typeError(`iter() returned non-iterator of type '${typeName(iterator)}'`);
  }
  return iterator;
}

/** What the builtin `iter()` gives. */
export function iteratorObject(value: Value): Value {
  const iterator = findIteratorObject(value);
  if (iterator === undefined) throw notIterable(value);
  return iterator;
}

function notIterable(value: Value): PyException {
  const hint =
    typeof value === "number" ? "To repeat something that many times, use range(...)." : undefined;
  return typeError(`'${typeName(value)}' object is not iterable`, hint);
}

/** Drives an object that is already an iterator. */
export function asIterator(iterator: Value): PyIterator {
  if (iterator instanceof PyIterator && iterator.type.isNative) return iterator;
  const method = specialOf(iterator, NEXT);
  if (method === undefined) throw typeError(`'${typeName(iterator)}' object is not an iterator`);
  return new MethodIterator(iterator, method);
}

/** Lets the StopIteration out, as it may carry a value. Undefined for what is no iterator. */
export function callNext(iterator: Value): Value | undefined {
  return specialOf(iterator, NEXT)?.call1(iterator);
}

/** Like `iterate`, with undefined for a value that is not iterable. */
export function findIterator(value: Value): PyIterator | undefined {
  if (value instanceof PyList && value.type === listType) return new ItemsIterator(value);
  if (value instanceof PyGenerator) return value;
  if (value instanceof PyTuple && value.type === tupleType) return new ItemsIterator(value);
  const iterator = findIteratorObject(value);
  return iterator === undefined ? undefined : asIterator(iterator);
}

/** For walking any iterable from TypeScript or compiled code. Do not hand the result to a script. */
export function iterate(value: Value): PyIterator {
  const iterator = findIterator(value);
  if (iterator === undefined) throw notIterable(value);
  return iterator;
}

/** A fresh array of the items of any iterable. */
export function toArray(value: Value): Value[] {
  if (value instanceof PyList && value.type === listType) return value.items.slice();
  if (value instanceof PyTuple && value.type === tupleType) return value.items.slice();
  return drain(iterate(value));
}

/** The entries of a dict, or of anything with `keys()`. Undefined for other values. */
export function mappingEntries(value: Value): [Value, Value][] | undefined {
  if (value instanceof PyDict && value.type.lookup("__iter__") === dictType.dict.get("__iter__")) {
    const entries: [Value, Value][] = [];
    if (value.size > 0) for (const entry of value.entries()) entries.push(entry);
    return entries;
  }
  const keys = findAttribute(value, "keys");
  return keys === undefined
    ? undefined
    : toArray(call(keys)).map((key) => [key, getItem(value, key)]);
}

export function stopIteration(value: Value = null): PyException {
  const stop = exception(errors.StopIteration, value === null ? [] : [value]);
  if (value !== null) setOwn(stop, "value", value);
  return stop;
}

/** For an iterator that calls the script's functions: their StopIteration is its own end. */
export function endIfStopped(thrown: unknown): undefined {
  if (isError(thrown, errors.StopIteration)) return undefined;
  throw thrown;
}
