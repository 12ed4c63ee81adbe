// The tools that pass items along, one generator each.
import { Filter } from "../../runtime/builtins/iterators";
import {
  add,
  allocate,
  type Callable,
  callable,
  checkInterrupt,
  defineClassMethods,
  indexValue,
  isTruthy,
  iterate,
  NativeIterator,
  type PyIterator,
  PyList,
  PyTuple,
  toArray,
  type Value,
  valueError,
} from "../../runtime/core";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { tool } from "./tool";

function* accumulate(source: PyIterator, func: Value, initial: Value): Generator<Value> {
  let total = initial ?? source.next();
  if (total === undefined) return;
  yield total;
  for (const item of source) {
    total = func === null ? add(total, item) : callable(func).call2(total, item);
    yield total;
  }
}

function* chain(iterables: PyIterator): Generator<Value> {
  for (const iterable of iterables) {
    const source = iterate(iterable);
    for (let item = source.next(); item !== undefined; item = source.next()) yield item;
    checkInterrupt();
  }
}

function* compress(source: PyIterator, selectors: PyIterator): Generator<Value> {
  for (const item of source) {
    const selector = selectors.next();
    if (selector === undefined) return;
    if (isTruthy(selector)) yield item;
    checkInterrupt();
  }
}

function* cycle(source: PyIterator): Generator<Value> {
  const seen: Value[] = [];
  for (const item of source) {
    seen.push(item);
    yield item;
  }
  while (seen.length > 0) yield* seen;
}

function* dropWhile(predicate: Callable, source: PyIterator): Generator<Value> {
  let isDropping = true;
  for (const item of source) {
    isDropping &&= isTruthy(predicate.call1(item));
    if (isDropping) checkInterrupt();
    else yield item;
  }
}

function* takeWhile(predicate: Callable, source: PyIterator): Generator<Value> {
  for (const item of source) {
    if (!isTruthy(predicate.call1(item))) return;
    yield item;
  }
}

/** Reads up to `stop`, or to `start` if that is later, even past the last item that it gives. */
function* slice(source: PyIterator, start: number, stop: number, step: number): Generator<Value> {
  for (let position = 0; position < Math.max(start, stop); position++) {
    const item = source.next();
    if (item === undefined) return;
    if (position >= start && (position - start) % step === 0) yield item;
    else checkInterrupt();
  }
}

function sliceBound(value: Value, fallback: number, least: number, message: string): number {
  const bound = value === null ? fallback : indexValue(value);
  if (bound === undefined || bound < least) throw valueError(message);
  return Number(bound);
}

function islice(
  iterable: Value,
  first: Value,
  second?: Value,
  step: Value = null,
): Generator<Value> {
  const allowed = "for islice() must be None or an integer: 0 <= x <= sys.maxsize.";
  const [from, to] = second === undefined ? [null, first] : [first, second];
  const stop = sliceBound(to, Number.POSITIVE_INFINITY, 0, `Stop argument ${allowed}`);
  const start = sliceBound(from, 0, 0, `Indices ${allowed}`);
  const stride = sliceBound(step, 1, 1, "Step for islice() must be a positive integer or None.");
  return slice(iterate(iterable), start, stop, stride);
}

function* pairwise(source: PyIterator): Generator<Value> {
  let previous = source.next();
  if (previous === undefined) return;
  for (const item of source) {
    yield new PyTuple([previous, item]);
    previous = item;
  }
}

function* starmap(func: Callable, source: PyIterator): Generator<Value> {
  for (const args of source) yield func.call(toArray(args));
}

function* zipLongest(sources: PyIterator[], fill: Value): Generator<Value> {
  const ended = new Set<number>();
  for (;;) {
    const row = sources.map((source, position) => {
      const item = ended.has(position) ? undefined : source.next();
      if (item === undefined) ended.add(position);
      return item === undefined ? fill : item;
    });
    if (ended.size === sources.length) return;
    yield new PyTuple(row);
  }
}

const chainType = tool("chain(*iterables)", (iterables) => chain(iterate(new PyList(iterables))));
makeSubscriptable(chainType);
defineClassMethods(chainType, {
  "from_iterable(iterable, /)": (cls, iterables) =>
    allocate(cls, NativeIterator, chain(iterate(iterables))),
});

export const streamTools = [
  chainType,
  tool("accumulate(iterable, func?, *, initial?)", (iterable, func = null, initial = null) =>
    accumulate(iterate(iterable), func, initial),
  ),
  tool("compress(data, selectors)", (data, selectors) =>
    compress(iterate(data), iterate(selectors)),
  ),
  tool("cycle(iterable, /)", (iterable) => cycle(iterate(iterable))),
  tool("dropwhile(predicate, iterable, /)", (predicate, iterable) =>
    dropWhile(callable(predicate), iterate(iterable)),
  ),
  tool("takewhile(predicate, iterable, /)", (predicate, iterable) =>
    takeWhile(callable(predicate), iterate(iterable)),
  ),
  tool(
    "filterfalse(predicate, iterable, /)",
    (predicate, iterable) => new Filter(predicate, iterate(iterable), false),
  ),
  tool("islice(iterable, start, stop?, step?, /)", islice),
  tool("pairwise(iterable, /)", (iterable) => pairwise(iterate(iterable))),
  tool("starmap(function, iterable, /)", (func, iterable) =>
    starmap(callable(func), iterate(iterable)),
  ),
  tool("zip_longest(*iterables, fillvalue?)", (iterables, fill = null) =>
    zipLongest(iterables.map(iterate), fill),
  ),
];
