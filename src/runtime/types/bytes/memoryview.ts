// `memoryview`, for one dimension of single bytes.
import { toLatin1 } from "../../codecs";
import {
  addressOf,
  asBytes,
  bytesValue,
  defineConstructor,
  defineMethods,
  defineProperties,
  hashString,
  indexValue,
  memoryViewType,
  notImplementedError,
  PyByteArray,
  PyBytes,
  PyList,
  PyMemoryView,
  type PyObject,
  PySlice,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../core";
import { positionIn } from "../sequences";
import { sliceRange } from "../slice";
import { BytesIterator, compareBytes } from "./content";
import { toHex } from "./hex";

function position({ data }: PyMemoryView, key: Value): number {
  const index = indexValue(key);
  if (index === undefined) throw typeError("memoryview: invalid slice key");
  return positionIn(data.length, Number(index), "index out of bounds on dimension 1");
}

function windowOn({ data }: PyMemoryView, slice: PySlice): Uint8Array {
  const { start, step, length } = sliceRange(slice, data.length);
  if (step === 1) return data.subarray(start, start + length);
  throw notImplementedError(
    "a memoryview cannot be sliced with a step",
    "Slice a copy instead: bytes(view)[::2].",
  );
}

function assign(self: PyMemoryView, key: Value, value: Value): void {
  if (self.isReadOnly) throw typeError("cannot modify read-only memory");
  if (key instanceof PySlice) {
    const [target, source] = [windowOn(self, key), asBytes(value)];
    if (target.length !== source.length)
      throw valueError("memoryview assignment: lvalue and rvalue have different structures");
    target.set(source);
    return;
  }
  const byte = indexValue(value);
  if (byte === undefined) throw typeError("memoryview: invalid type for format 'B'");
  if (byte < 0 || byte > 255) throw valueError("memoryview: invalid value for format 'B'");
  self.data[position(self, key)] = Number(byte);
}

defineConstructor(memoryViewType, "memoryview(object)", (_, object) => {
  if (object instanceof PyMemoryView)
    return new PyMemoryView(object.data, object.owner, object.isReadOnly);
  const data = bytesValue(object);
  if (data === undefined)
    throw typeError(`memoryview: a bytes-like object is required, not '${typeName(object)}'`);
  return new PyMemoryView(data, object as PyObject, !(object instanceof PyByteArray));
});
defineMethods(memoryViewType, {
  "__repr__()": (self) => `<memory at ${addressOf(self)}>`,
  "__len__()": (self) => self.data.length,
  "__iter__()": (self) => new BytesIterator(self),
  "__getitem__(key, /)": (self, key) =>
    key instanceof PySlice
      ? new PyMemoryView(windowOn(self, key), self.owner, self.isReadOnly)
      : self.data[position(self, key)],
  "__setitem__(key, value, /)": assign,
  "__eq__(other, /)": (self, other) => compareBytes("==", self.data, other),
  "__hash__()": (self) => {
    if (!self.isReadOnly) throw valueError("cannot hash writable memoryview object");
    return hashString(toLatin1(self.data));
  },
  // A view puts no lock on its owner, so releasing it has nothing to undo.
  "release()": () => null,
  "__enter__()": (self) => self,
  "__exit__(*details)": () => null,
  "tobytes()": (self) => new PyBytes(new Uint8Array(self.data)),
  "tolist()": (self) => new PyList([...self.data]),
  "toreadonly()": (self) => new PyMemoryView(self.data, self.owner, true),
  "hex(sep?, bytes_per_sep?: int)": (self, sep, groupSize) => toHex(self.data, sep, groupSize),
});
defineProperties(memoryViewType, {
  obj: (self) => self.owner,
  readonly: (self) => self.isReadOnly,
  nbytes: (self) => self.data.length,
  shape: (self) => tuple(self.data.length),
  strides: () => tuple(1),
  format: () => "B",
  itemsize: () => 1,
  ndim: () => 1,
  contiguous: () => true,
});
