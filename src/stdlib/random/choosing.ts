// Drawing ints, and items of sequences. The draws are made in the order that gives CPython's results.
import {
  add,
  asFloat,
  defineMethods,
  equals,
  getItem,
  type Int,
  indexError,
  indexValue,
  intValue,
  isLess,
  length,
  makeFloat,
  PyDict,
  PyList,
  setItem,
  toArray,
  typeError,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { toInt } from "../../runtime/types/numbers/int";
import {
  addInts,
  floorDivideInts,
  multiplyInts,
  negateInt,
} from "../../runtime/types/numbers/int-math";
import { PyRange } from "../../runtime/types/sequences";
import { type RandomGenerator, randomType } from "./generator";

/** Python 3.11 still takes a whole float here. */
function rangeArgument(value: Value, name: string): Int {
  const integer = indexValue(value);
  if (integer !== undefined) return integer;
  const converted = toInt(value);
  if (equals(converted, value)) return converted;
  throw valueError(`non-integer ${name} for randrange()`, "For a float, use random.uniform(a, b).");
}

function randomRange(
  self: RandomGenerator,
  first: Value,
  last: Value = null,
  stride: Value = 1,
): Int {
  const start = rangeArgument(first, "arg 1");
  if (last === null) {
    if (stride !== 1) throw typeError("Missing a non-None stop argument");
    if (start <= 0) throw valueError("empty range for randrange()");
    return self.below(start);
  }
  const stop = rangeArgument(last, "stop");
  const step = rangeArgument(stride, "step");
  const width = addInts(stop, negateInt(start));
  if (step === 0) throw valueError("zero step for randrange()");
  const count = step === 1 ? width : negateInt(floorDivideInts(negateInt(width), step));
  if (count <= 0) {
    const detail = step === 1 ? ` (${start}, ${stop}, ${width})` : "";
    throw valueError(`empty range for randrange()${detail}`);
  }
  return addInts(start, multiplyInts(step, self.below(count)));
}

function shuffle(self: RandomGenerator, items: Value): void {
  for (let last = length(items) - 1; last > 0; last--) {
    const other = self.index(last + 1);
    const moved = getItem(items, other);
    const displaced = getItem(items, last);
    setItem(items, last, moved);
    setItem(items, other, displaced);
  }
}

function runningTotals(amounts: Value): Value[] {
  const totals = toArray(amounts);
  for (let i = 1; i < totals.length; i++) totals[i] = add(totals[i - 1], totals[i]);
  return totals;
}

/** The first position whose running total is above the point, or else the last. */
function positionOf(point: Value, totals: Value[]): number {
  let [low, high] = [0, totals.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isLess(point, totals[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

function choices(
  self: RandomGenerator,
  population: Value,
  weights: Value = null,
  cumulative: Value = null,
  count: number = 1,
): Value {
  const size = length(population);
  const draw = (position: () => number): Value =>
    new PyList(Array.from({ length: count }, () => getItem(population, position())));
  if (weights === null && cumulative === null)
    return draw(() => Math.floor(self.fraction() * size));
  if (weights !== null && cumulative !== null)
    throw typeError("Cannot specify both weights and cumulative weights");
  if (intValue(weights) !== undefined)
    throw typeError(`The number of choices must be a keyword argument: k=${weights}`);

  const totals = weights === null ? toArray(cumulative) : runningTotals(weights);
  if (totals.length !== size)
    throw valueError("The number of weights does not match the population");
  const total = asFloat(add(getItem(new PyList(totals), -1), makeFloat(0)));
  if (total <= 0) throw valueError("Total of weights must be greater than zero");
  if (!Number.isFinite(total)) throw valueError("Total of weights must be finite");
  return draw(() => positionOf(makeFloat(self.fraction() * total), totals));
}

/** The largest population that is drawn from by removal. In a larger one, repeats are redrawn. */
function removalLimit(count: number): number {
  let slots = 0;
  if (count > 5) for (slots = 4; slots < 3 * count; ) slots *= 4;
  return 21 + slots;
}

/** A range may be longer than `length` can tell exactly. */
function sizeOf(population: Value): Int {
  const size = length(population);
  return population instanceof PyRange ? population.length : size;
}

function distinctPositions(self: RandomGenerator, size: Int, count: number): Int[] {
  if (count < 0 || count > size) throw valueError("Sample larger than population or is negative");
  if (size > removalLimit(count)) {
    const drawn = new Set<Int>();
    while (drawn.size < count) drawn.add(self.below(size));
    return [...drawn];
  }
  const remaining = Array.from({ length: Number(size) }, (_, position) => position);
  return Array.from({ length: count }, () => {
    const slot = self.index(remaining.length);
    const position = remaining[slot];
    remaining[slot] = remaining[remaining.length - 1];
    remaining.pop();
    return position;
  });
}

function countedPositions(
  self: RandomGenerator,
  size: number,
  count: number,
  counts: Value,
): number[] {
  const totals = runningTotals(counts);
  if (totals.length !== size)
    throw valueError("The number of counts does not match the population");
  const total = intValue(totals.at(-1) ?? 0);
  if (total === undefined) throw typeError("Counts must be integers");
  if (total <= 0) throw valueError("Total of counts must be greater than zero");
  return distinctPositions(self, Number(total), count).map((point) => positionOf(point, totals));
}

function sample(
  self: RandomGenerator,
  population: Value,
  count: number,
  counts: Value = null,
): Value {
  if (population instanceof PyDict || typeOf(population).lookup("__getitem__") === undefined)
    throw typeError("Population must be a sequence.  For dicts or sets, use sorted(d).");
  const size = sizeOf(population);
  const positions =
    counts === null
      ? distinctPositions(self, size, count)
      : countedPositions(self, Number(size), count, counts);
  return new PyList(positions.map((position) => getItem(population, position)));
}

defineMethods(randomType, {
  "randrange(start, stop?, step?)": randomRange,
  "randint(a, b)": (self, least, most) => randomRange(self, least, add(most, 1)),
  "choice(seq)": (self, items) => {
    const size = sizeOf(items);
    if (size === 0) throw indexError("Cannot choose from an empty sequence");
    return getItem(items, self.below(size));
  },
  "choices(population, weights?, *, cum_weights?, k?: int)": choices,
  "sample(population, k: int, *, counts?)": sample,
  "shuffle(x)": shuffle,
});
