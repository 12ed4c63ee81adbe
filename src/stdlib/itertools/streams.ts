// The tools that pass items along.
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
  type PyIterator,
  PyList,
  PyTuple,
  toArray,
  type Value,
  valueError,
} from "../../runtime/core";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { type Step, stepsOf, Tool, tool } from "./tool";

function accumulate(source: PyIterator, func: Value, initial: Value): Step {
  let total: Value | undefined;
  return () => {
    const item = total === undefined && initial !== null ? initial : source.next();
    if (item === undefined) return undefined;
    if (total === undefined) total = item;
    else total = func === null ? add(total, item) : callable(func).call2(total, item);
    return total;
  };
}

function chain(iterables: PyIterator): Step {
  let remaining: PyIterator | undefined = iterables;
  let source: PyIterator | undefined;
  return () => {
    for (;;) {
      const item = source?.next();
      if (item !== undefined) return item;
      // The chain is over if the next source cannot be opened.
      const rest = remaining;
      remaining = source = undefined;
      const iterable = rest?.next();
      if (iterable === undefined) return undefined;
      source = iterate(iterable);
      remaining = rest;
      checkInterrupt();
    }
  };
}

function compress(source: PyIterator, selectors: PyIterator): Step {
  return () => {
    for (;;) {
      const item = source.next();
      const selector = item === undefined ? undefined : selectors.next();
      if (selector === undefined) return undefined;
      if (isTruthy(selector)) return item;
      checkInterrupt();
    }
  };
}

function cycle(source: PyIterator): Step {
  const seen: Value[] = [];
  let position = -1;
  return () => {
    const item = position < 0 ? source.next() : undefined;
    if (item !== undefined) {
      seen.push(item);
      return item;
    }
    position = position + 1 < seen.length ? position + 1 : 0;
    return seen[position];
  };
}

function dropWhile(predicate: Callable, source: PyIterator): Step {
  let isDropping = true;
  return () => {
    for (;;) {
      const item = source.next();
      if (item === undefined) return undefined;
      isDropping &&= isTruthy(predicate.call1(item));
      if (!isDropping) return item;
      checkInterrupt();
    }
  };
}

function takeWhile(predicate: Callable, source: PyIterator): Step {
  let isTaking = true;
  return () => {
    const item = isTaking ? source.next() : undefined;
    if (item === undefined) return undefined;
    isTaking = isTruthy(predicate.call1(item));
    return isTaking ? item : undefined;
  };
}

/** Reads up to `stop`, or to `start` if that is later, even past the last item that it gives. */
function slice(source: PyIterator, start: number, stop: number, step: number): Step {
  let position = 0;
  let wanted = start;
  let end = Math.max(start, stop);
  return () => {
    while (position < end) {
      // An error in the source ends the slice, as its end does.
      const limit = end;
      end = 0;
      const item = source.next();
      if (item === undefined) break;
      end = limit;
      if (position++ === wanted) {
        wanted += step;
        return item;
      }
      checkInterrupt();
    }
    return undefined;
  };
}

function sliceBound(value: Value, fallback: number, least: number, message: string): number {
  const bound = value === null ? fallback : indexValue(value);
  if (bound === undefined || bound < least) throw valueError(message);
  return Number(bound);
}

function islice(iterable: Value, first: Value, second?: Value, step: Value = null): Step {
  const allowed = "for islice() must be None or an integer: 0 <= x <= sys.maxsize.";
  const [from, to] = second === undefined ? [null, first] : [first, second];
  const stop = sliceBound(to, Number.POSITIVE_INFINITY, 0, `Stop argument ${allowed}`);
  const start = sliceBound(from, 0, 0, `Indices ${allowed}`);
  const stride = sliceBound(step, 1, 1, "Step for islice() must be a positive integer or None.");
  return slice(iterate(iterable), start, stop, stride);
}

function* pairwise(source: PyIterator): Generator<Value, undefined> {
  let previous = source.next();
  if (previous === undefined) return;
  for (const item of source) {
    yield new PyTuple([previous, item]);
    previous = item;
  }
}

function starmap(func: Callable, source: PyIterator): Step {
  return () => {
    const args = source.next();
    return args === undefined ? undefined : func.call(toArray(args));
  };
}

function filterFalse(predicate: Value, source: PyIterator): Step {
  const filter = new Filter(predicate, source, false);
  return () => filter.next();
}

function* zipLongest(sources: PyIterator[], fill: Value): Generator<Value, undefined> {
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
  "from_iterable(iterable, /)": (cls, iterables) => allocate(cls, Tool, chain(iterate(iterables))),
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
  tool("filterfalse(predicate, iterable, /)", (predicate, iterable) =>
    filterFalse(predicate, iterate(iterable)),
  ),
  tool("islice(iterable, start, stop?, step?, /)", islice),
  tool("pairwise(iterable, /)", (iterable) => stepsOf(pairwise(iterate(iterable)))),
  tool("starmap(function, iterable, /)", (func, iterable) =>
    starmap(callable(func), iterate(iterable)),
  ),
  tool("zip_longest(*iterables, fillvalue?)", (iterables, fill = null) =>
    stepsOf(zipLongest(iterables.map(iterate), fill)),
  ),
];
