import { addBuiltinTypes } from "../../builtins/namespace";
import {
  add,
  asInt,
  checkInterrupt,
  defineConstructor,
  defineMethods,
  defineProperties,
  equals,
  floorDivide,
  hashItems,
  type Int,
  indexError,
  indexValue,
  intValue,
  isInt32,
  itemsEqual,
  iteratorType,
  makeInt,
  modulo,
  multiply,
  NotImplemented,
  nativeType,
  negate,
  PyIterator,
  PyObject,
  PySlice,
  repr,
  subtract,
  toArray,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from "../../core";
import { exactSliceBounds } from "../slice";
import { countItem } from "./items";

export class PyRange extends PyObject {
  readonly length: Int;

  constructor(
    readonly start: Int,
    readonly stop: Int,
    readonly step: Int,
  ) {
    super();
    this.length = stepsBetween(start, stop, step);
  }

  at(position: Int): Int {
    return add(this.start, multiply(position, this.step)) as Int;
  }

  positionOf(value: Int): Int | undefined {
    const offset = subtract(value, this.start);
    if (modulo(offset, this.step) !== 0) return undefined;
    const position = floorDivide(offset, this.step) as Int;
    return position >= 0 && position < this.length ? position : undefined;
  }
}

function stepsBetween(start: Int, stop: Int, step: Int): Int {
  if (step > 0 ? start >= stop : start <= stop) return 0;
  const span = subtract(stop, start) as Int;
  if (typeof span === "number" && typeof step === "number") return Math.ceil(span / step);
  return makeInt((BigInt(span) + (step > 0 ? -1n : 1n)) / BigInt(step) + 1n);
}

/** For numbers of 32 bits, which `| 0` makes V8 keep as integers. */
class RangeIterator extends PyIterator {
  private current: number;
  private readonly step: number;
  remaining: number;

  constructor(start: number, step: number, length: number) {
    super();
    this.current = start | 0;
    this.step = step | 0;
    this.remaining = length | 0;
  }

  next(): Value | undefined {
    if (this.remaining === 0) return undefined;
    const value = this.current;
    this.current = (value + this.step) | 0;
    this.remaining--;
    return value;
  }
}

class LongRangeIterator extends PyIterator {
  constructor(
    private current: Int,
    private readonly step: Int,
    public remaining: Int,
  ) {
    super();
  }

  next(): Value | undefined {
    if (this.remaining === 0) return undefined;
    const value = this.current;
    this.current = add(value, this.step) as Int;
    this.remaining = subtract(this.remaining, 1) as Int;
    return value;
  }
}

/** Walks the values of `range`, from `first` by `step`. */
function walk({ start, stop, length }: PyRange, first: Int, step: Int): PyIterator {
  return isInt32(start) && isInt32(stop) && isInt32(step) && isInt32(length)
    ? new RangeIterator(Number(first), step, length)
    : new LongRangeIterator(first, step, length);
}

/** Any other value, such as 2.0, may still equal one of the ints. */
function find(range: PyRange, value: Value): Int | undefined {
  const integer = typeOf(value).isNative ? intValue(value) : undefined;
  if (integer !== undefined) return range.positionOf(integer);
  let position = 0;
  for (const each of walk(range, range.start, range.step)) {
    if (equals(each, value)) return position;
    position++;
    checkInterrupt();
  }
  return undefined;
}

function subscript(range: PyRange, key: Value): Value {
  if (key instanceof PySlice) {
    const [start, stop, step] = exactSliceBounds(key, BigInt(range.length)).map(makeInt);
    return new PyRange(range.at(start), range.at(stop), multiply(range.step, step) as Int);
  }
  const index = indexValue(key);
  if (index === undefined)
    throw typeError(`range indices must be integers or slices, not ${typeName(key)}`);
  const position = index < 0 ? (add(index, range.length) as Int) : index;
  if (position < 0 || position >= range.length) throw indexError("range object index out of range");
  return range.at(position);
}

/** Ranges with the same values are equal, however they were written. */
function essence({ start, step, length }: PyRange): Value[] {
  return [length, length > 0 ? start : null, length > 1 ? step : null];
}

export const rangeType = nativeType("range", PyRange, { final: true });

defineConstructor(
  rangeType,
  "range(start: integer, stop?: integer, step?: integer, /)",
  (_, start, stop, step = 1) => {
    if (step === 0) throw valueError("range() arg 3 must not be zero");
    return stop === undefined ? new PyRange(0, start, 1) : new PyRange(start, stop, step);
  },
);
defineMethods(rangeType, {
  "__repr__()": ({ start, stop, step }) =>
    step === 1 ? `range(${start}, ${stop})` : `range(${start}, ${stop}, ${step})`,
  "__len__()": ({ length }) => asInt(length),
  "__bool__()": (self) => self.length > 0,
  "__iter__()": (self) => walk(self, self.start, self.step),
  "__reversed__()": (self) =>
    walk(self, self.at(subtract(self.length, 1) as Int), negate(self.step) as Int),
  "__contains__(item, /)": (self, item) => find(self, item) !== undefined,
  "__getitem__(key, /)": subscript,
  "__hash__()": (self) => hashItems(essence(self)),
  "__eq__(other, /)": (self, other) =>
    other instanceof PyRange ? itemsEqual(essence(self), essence(other)) : NotImplemented,
  "__reduce__()": ({ start, stop, step }) => tuple(rangeType, tuple(start, stop, step)),
  "count(item, /)": (self, item) =>
    typeOf(item).isNative ? Number(find(self, item) !== undefined) : countItem(toArray(self), item),
  "index(item, /)": (self, item) => {
    const position = find(self, item);
    if (position !== undefined) return position;
    throw valueError(
      intValue(item) === undefined
        ? "sequence.index(x): x not in sequence"
        : `${repr(item)} is not in range`,
    );
  },
});
defineProperties(rangeType, {
  start: (self) => self.start,
  stop: (self) => self.stop,
  step: (self) => self.step,
});
defineMethods(iteratorType("range_iterator", RangeIterator), {
  "__length_hint__()": (self) => self.remaining,
});
defineMethods(iteratorType("longrange_iterator", LongRangeIterator), {
  "__length_hint__()": (self) => self.remaining,
});

addBuiltinTypes(rangeType);
