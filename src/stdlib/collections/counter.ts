import {
  add,
  allocate,
  asInt,
  type Comparison,
  call,
  compare,
  comparisonMethods,
  defineClassMethods,
  defineMethods,
  defineValues,
  dictOf,
  dictType,
  errors,
  forEach,
  getAttribute,
  gt,
  hasType,
  isError,
  isLess,
  isTruthy,
  iterate,
  type Keywords,
  mappingEntries,
  NativeIterator,
  NotImplemented,
  nativeFunction,
  nativeType,
  notImplementedError,
  PyDict,
  PyList,
  PyTuple,
  setItem,
  subtract,
  tuple,
  type Value,
} from "../../runtime/core";
import { reprEntries, updateDict } from "../../runtime/types/dict";
import { sortItems } from "../../runtime/types/sequences";

type Combine = (left: Value, right: Value) => Value;

export const counterType = nativeType("collections.Counter", PyDict, {
  base: dictType,
  hasDict: true,
});

const countOfPair = nativeFunction("count(pair, /)", (pair) => (pair as PyTuple).items[1]);

function isCounter(value: Value): value is PyDict {
  return hasType(value, counterType);
}

function countOf(counter: PyDict, key: Value): Value {
  return counter.get(key) ?? 0;
}

function isPositive(count: Value): boolean {
  return isTruthy(gt(count, 0));
}

function mostCommon(counter: PyDict): PyTuple[] {
  const pairs = Array.from(counter.entries(), (entry) => new PyTuple(entry));
  return sortItems(pairs, countOfPair, true) as PyTuple[];
}

function show(counter: PyDict): string {
  if (counter.size === 0) return `${counter.type.name}()`;
  let entries = [...counter.entries()];
  try {
    entries = mostCommon(counter).map(({ items }) => [items[0], items[1]]);
  } catch (thrown) {
    // Counts that have no order are shown as they come.
    if (!isError(thrown, errors.TypeError)) throw thrown;
  }
  return `${counter.type.name}(${reprEntries(entries)})`;
}

/** Combines each count with what the source gives: a mapping's value, or 1 for each item. */
function tally(counter: PyDict, source: Value, keywords: Keywords, combine: Combine): void {
  const isPlain = counter.type === counterType;
  const apply = (key: Value, amount: Value): void => {
    const count = combine(countOf(counter, key), amount);
    if (isPlain) counter.set(key, count);
    else setItem(counter, key, count);
  };
  const entries = source === null ? [] : mappingEntries(source);
  if (entries === undefined) forEach(iterate(source), (key) => apply(key, 1));
  // Counts are copied into an empty counter as they are, even those that cannot be added to 0.
  else if (counter.size === 0 && combine === add) updateDict(counter, dictOf(entries));
  else for (const [key, amount] of entries) apply(key, amount);
  if (keywords.size > 0) tally(counter, dictOf(keywords), new Map(), combine);
}

/** The positive results of combining the counts, key by key. */
function combined(left: PyDict, right: PyDict, combine: Combine): PyDict {
  const result = allocate(counterType, PyDict);
  for (const key of [...left.keys(), ...right.keys()]) {
    const count = combine(countOf(left, key), countOf(right, key));
    if (isPositive(count)) result.set(key, count);
  }
  return result;
}

const OPERATIONS: Record<string, Combine> = {
  add,
  sub: subtract,
  or: (left, right) => (isLess(left, right) ? right : left),
  and: (left, right) => (isLess(left, right) ? left : right),
};

for (const [name, combine] of Object.entries(OPERATIONS)) {
  defineMethods(counterType, {
    [`__${name}__(other, /)` as "operator(other, /)"]: (self: PyDict, other: Value) =>
      isCounter(other) ? combined(self, other, combine) : NotImplemented,
    [`__i${name}__(other, /)` as "inPlace(other, /)"]: (self: PyDict, other: Value) => {
      const result = combined(self, updateDict(new PyDict(), other), combine);
      self.clear();
      return updateDict(self, result);
    },
  });
}

/** Compares as multisets, in which a missing key counts as zero. */
function compareCounts(operator: Comparison, a: PyDict, b: PyDict): boolean {
  if (operator === "!=") return !compareCounts("==", a, b);
  if (operator === "<") return compareCounts("<=", a, b) && compareCounts("!=", a, b);
  if (operator === ">") return compareCounts("<", b, a);
  return [...a.keys(), ...b.keys()].every((key) =>
    isTruthy(compare(operator, countOf(a, key), countOf(b, key))),
  );
}

function* elements(counter: PyDict): Generator<Value> {
  for (const [key, count] of counter.entries()) {
    for (let left = asInt(count); left > 0; left--) yield key;
  }
}

defineMethods(counterType, {
  "__init__(iterable?, /, **kwargs)": (self, source = null, kwargs) => {
    if (self.type === counterType) tally(self, source, kwargs, add);
    else call(getAttribute(self, "update"), [source], kwargs);
  },
  "__missing__(key)": () => 0,
  "__delitem__(key, /)": (self, key) => {
    self.delete(key);
  },
  "__repr__()": show,
  "__reduce__()": (self) => tuple(self.type, tuple(dictOf(self.entries()))),
  "__pos__()": (self) => combined(self, new PyDict(), add),
  "__neg__()": (self) => combined(new PyDict(), self, subtract),
  ...comparisonMethods<PyDict>((operator, self, other) =>
    isCounter(other) ? compareCounts(operator, self, other) : NotImplemented,
  ),
  "update(iterable?, /, **kwargs)": (self, source = null, kwargs) =>
    tally(self, source, kwargs, add),
  "subtract(iterable?, /, **kwargs)": (self, source = null, kwargs) =>
    tally(self, source, kwargs, subtract),
  "most_common(n?: int | None)": (self, most = self.size) =>
    new PyList(mostCommon(self).slice(0, Math.max(0, most))),
  "elements()": (self) => new NativeIterator(elements(self)),
  "total()": (self) => [...self.values()].reduce((total, count) => add(total, count), 0),
  "copy()": (self) => call(self.type, [self]),
});
defineClassMethods(counterType, {
  "fromkeys(iterable, v?)": () => {
    throw notImplementedError("Counter.fromkeys() is undefined.  Use Counter(iterable) instead.");
  },
});
defineValues(counterType, { __hash__: null });
