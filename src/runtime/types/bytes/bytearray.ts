// What only `bytearray` has: the ways to change it in place.
import {
  allocate,
  byteArrayType,
  defineConstructor,
  defineMethods,
  defineValues,
  indexError,
  NotImplemented,
  PyByteArray,
  PySlice,
  strValue,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../core";
import { positionIn, repeatCount, subscriptIndex } from "../sequences";
import { sliceRange } from "../slice";
import { reprBytes } from "../str/repr";
import { asByte, bufferOf, collectBytes, initialContent, repeatBytes, textOf } from "./content";
import { bytePosition } from "./operators";

const NO_BYTES = new Uint8Array();

/** The buffers made here, whose spare room is safe to use. Any other may be a pool of Node's. */
const growable = new WeakSet<ArrayBufferLike>();

function resize(self: PyByteArray, length: number): void {
  const { buffer, byteOffset } = self.data;
  if (
    length <= self.data.length ||
    (growable.has(buffer) && byteOffset + length <= buffer.byteLength)
  ) {
    self.data = new Uint8Array(buffer, byteOffset, length);
    return;
  }
  const larger = new Uint8Array(new ArrayBuffer(Math.ceil(1.5 * length) + 16), 0, length);
  growable.add(larger.buffer);
  larger.set(self.data);
  self.data = larger;
}

/** Puts `inserted`, which must not share memory with `self`, in place of `count` bytes. */
function splice(
  self: PyByteArray,
  start: number,
  count: number,
  inserted: ArrayLike<number>,
): void {
  const before = self.data.length;
  const after = before - count + inserted.length;
  if (after > before) resize(self, after);
  if (start + count < before) self.data.copyWithin(start + inserted.length, start + count, before);
  self.data.set(inserted, start);
  if (after < before) resize(self, after);
}

function assignSlice(self: PyByteArray, slice: PySlice, source: Value): void {
  if (typeof source === "number" || strValue(source) !== undefined)
    throw typeError("can assign only bytes, buffers, or iterables of ints in range(0, 256)");
  const data = initialContent("bytearray", source, undefined, undefined);
  const { start, step, length } = sliceRange(slice, self.data.length);
  if (step === 1) splice(self, start, length, data);
  else if (data.length === 0) deleteSlice(self, slice);
  else if (data.length === length) {
    for (let i = 0; i < length; i++) self.data[start + i * step] = data[i];
  } else {
    throw valueError(
      `attempt to assign bytes of size ${data.length} to extended slice of size ${length}`,
    );
  }
}

function deleteSlice(self: PyByteArray, slice: PySlice): void {
  const { start, step, length } = sliceRange(slice, self.data.length);
  if (step === 1) {
    splice(self, start, length, NO_BYTES);
    return;
  }
  self.data = self.data.filter((_, position) => {
    const steps = (position - start) / step;
    return !(Number.isInteger(steps) && steps >= 0 && steps < length);
  });
}

function extend(self: PyByteArray, source: Value): void {
  const data = collectBytes(source, "byte");
  if (data === undefined) throw typeError(`can't extend bytearray with ${typeName(source)}`);
  splice(self, self.data.length, 0, data);
}

defineConstructor(byteArrayType, "bytearray(*args, **kwargs)", (cls) =>
  allocate(cls, PyByteArray, NO_BYTES),
);
defineMethods(byteArrayType, {
  "__init__(source?, encoding?: str, errors?: str)": (self, source, encoding, errors) => {
    self.data = initialContent("bytearray", source, encoding, errors);
  },
  // Unlike bytes, it escapes a single quote even between double ones.
  "__repr__()": (self) =>
    `${self.type.name}(${reprBytes(textOf(self)).replace(/^b".*/, (all) => all.replaceAll("'", "\\'"))})`,
  "__setitem__(key, value, /)": (self, key, value) => {
    if (key instanceof PySlice) assignSlice(self, key, value);
    else {
      const index = subscriptIndex("bytearray", key);
      const byte = asByte(value);
      self.data[bytePosition(self, index)] = byte;
    }
  },
  "__delitem__(key, /)": (self, key) => {
    if (key instanceof PySlice) deleteSlice(self, key);
    else splice(self, bytePosition(self, key), 1, NO_BYTES);
  },
  "__iadd__(other, /)": (self, other) => {
    if (bufferOf(other) === undefined) return NotImplemented;
    extend(self, other);
    return self;
  },
  "__imul__(times, /)": (self, times) => {
    const count = repeatCount(times);
    if (count === undefined) return NotImplemented;
    self.data = repeatBytes(self.data, count);
    return self;
  },
  "append(item, /)": (self, item) => {
    const byte = asByte(item);
    resize(self, self.data.length + 1);
    self.data[self.data.length - 1] = byte;
  },
  "extend(iterable, /)": extend,
  "insert(index: int, item, /)": (self, index, item) => {
    const { start } = sliceRange(new PySlice(index, null, null), self.data.length);
    splice(self, start, 0, [asByte(item)]);
  },
  "pop(index?: int, /)": (self, index = -1) => {
    if (self.data.length === 0) throw indexError("pop from empty bytearray");
    const position = positionIn(self.data.length, index, "pop index out of range");
    const byte = self.data[position];
    splice(self, position, 1, NO_BYTES);
    return byte;
  },
  "remove(value, /)": (self, value) => {
    const position = self.data.indexOf(asByte(value));
    if (position < 0) throw valueError("value not found in bytearray");
    splice(self, position, 1, NO_BYTES);
  },
  "clear()": (self) => {
    self.data = NO_BYTES;
  },
  "copy()": (self) => new PyByteArray(new Uint8Array(self.data)),
  "reverse()": (self) => {
    self.data.reverse();
  },
});
defineValues(byteArrayType, { __hash__: null });
