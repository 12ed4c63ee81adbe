// `slice`, and the positions that one picks from a sequence.
import { addBuiltinTypes } from "../builtins/namespace";
import {
  asInteger,
  compare,
  comparisonMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  defineValues,
  type Int,
  indexValue,
  makeInt,
  NotImplemented,
  PySlice,
  PyTuple,
  repr,
  sliceType,
  tuple,
  typeError,
  type Value,
  valueError,
} from "../core";

/** The positions `start`, `start + step` and so on, of which there are `length`. */
export interface SliceRange {
  start: number;
  stop: number;
  step: number;
  length: number;
}

export function sliceIndex(value: Value): Int {
  const index = indexValue(value);
  if (index !== undefined) return index;
  throw typeError(
    "slice indices must be integers or None or have an __index__ method",
    "If the position comes from a division, use // in place of /.",
  );
}

function sliceStep({ step }: PySlice): Int {
  const index = step === null ? 1 : sliceIndex(step);
  if (index === 0) throw valueError("slice step cannot be zero");
  return index;
}

function clamp(bound: Value, length: number, lowest: number): number {
  const index = Number(sliceIndex(bound));
  return index < 0 ? Math.max(index + length, lowest) : Math.min(index, length + lowest);
}

export function sliceRange(slice: PySlice, length: number): SliceRange {
  const limit = Number.MAX_SAFE_INTEGER;
  const step = Math.max(-limit, Math.min(Number(sliceStep(slice)), limit));
  // A backward slice stops before the first item, at -1.
  const lowest = step < 0 ? -1 : 0;
  const start =
    slice.start === null ? (step < 0 ? length - 1 : 0) : clamp(slice.start, length, lowest);
  const stop = slice.stop === null ? (step < 0 ? -1 : length) : clamp(slice.stop, length, lowest);
  return { start, stop, step, length: Math.max(0, Math.ceil((stop - start) / step)) };
}

/** Like `sliceRange`, for a sequence of any length. */
export function exactSliceBounds(slice: PySlice, length: bigint): [bigint, bigint, bigint] {
  const step = BigInt(sliceStep(slice));
  const lowest = step < 0n ? -1n : 0n;
  const highest = length + lowest;
  const position = (bound: Value, fallback: bigint): bigint => {
    if (bound === null) return fallback;
    const index = BigInt(sliceIndex(bound));
    const counted = index < 0n ? index + length : index;
    return counted < lowest ? lowest : counted > highest ? highest : counted;
  };
  return [
    position(slice.start, step < 0n ? highest : lowest),
    position(slice.stop, step < 0n ? lowest : highest),
    step,
  ];
}

function partsOf({ start, stop, step }: PySlice): PyTuple {
  return tuple(start, stop, step);
}

defineConstructor(sliceType, "slice(start, stop?, step?, /)", (_, start, stop, step = null) =>
  stop === undefined ? new PySlice(null, start, null) : new PySlice(start, stop, step),
);
defineMethods(sliceType, {
  "__repr__()": (self) => `slice${repr(partsOf(self))}`,
  "__reduce__()": (self) => tuple(sliceType, partsOf(self)),
  "indices(length, /)": (self, given) => {
    const length = asInteger(given);
    if (length < 0) throw valueError("length should not be negative");
    return new PyTuple(exactSliceBounds(self, BigInt(length)).map(makeInt));
  },
  ...comparisonMethods<PySlice>((operator, self, other) =>
    other instanceof PySlice ? compare(operator, partsOf(self), partsOf(other)) : NotImplemented,
  ),
});
defineProperties(sliceType, {
  start: (self) => self.start,
  stop: (self) => self.stop,
  step: (self) => self.step,
});
defineValues(sliceType, { __hash__: null });

addBuiltinTypes(sliceType);
