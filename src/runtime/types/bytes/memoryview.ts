// `memoryview`, for one dimension of numbers.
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
  itemsEqual,
  iteratorType,
  memoryViewType,
  NativeIterator,
  NotImplemented,
  notImplementedError,
  PyByteArray,
  PyBytes,
  PyList,
  PyMemoryView,
  type PyObject,
  PySlice,
  toArray,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../core";
import { positionIn } from "../sequences";
import { sliceRange } from "../slice";
import { compareBytes, sliceBytes } from "./content";
import { toHex } from "./hex";
import { itemSize, readItem, writeItem } from "./item-formats";

function dataOf(view: PyMemoryView): Uint8Array {
  if (view.isReleased) throw valueError("operation forbidden on released memoryview object");
  return view.data;
}

function itemCount(view: PyMemoryView): number {
  return dataOf(view).length / itemSize(view.format);
}

function* itemsOf(view: PyMemoryView): Generator<Value> {
  for (let i = 0; i < itemCount(view); i++) yield readItem(view.data, view.format, i);
}

function position(view: PyMemoryView, key: Value): number {
  const index = indexValue(key);
  if (index === undefined) throw typeError("memoryview: invalid slice key");
  return positionIn(itemCount(view), Number(index), "index out of bounds on dimension 1");
}

function sliced(view: PyMemoryView, slice: PySlice): PyMemoryView {
  const { data, owner, isReadOnly, format } = view;
  const { start, step, length } = sliceRange(slice, itemCount(view));
  const size = itemSize(format);
  // Bytes never change, so a copy of some of them is as good as a window.
  if (step !== 1 && !(owner instanceof PyBytes && size === 1)) {
    throw notImplementedError(
      "this memoryview cannot be sliced with a step",
      "Slice a copy instead: view.tolist()[::2].",
    );
  }
  const part =
    step === 1 ? data.subarray(start * size, (start + length) * size) : sliceBytes(data, slice);
  return new PyMemoryView(part, owner, isReadOnly, format);
}

function checkWritable(view: PyMemoryView): void {
  if (view.isReadOnly) throw typeError("cannot modify read-only memory");
}

function assign(self: PyMemoryView, key: Value, value: Value): void {
  checkWritable(self);
  if (!(key instanceof PySlice)) {
    writeItem(self.data, self.format, position(self, key), value);
    return;
  }
  const [target, source] = [sliced(self, key).data, asBytes(value)];
  const format = value instanceof PyMemoryView ? value.format : "B";
  if (target.length !== source.length || format !== self.format)
    throw valueError("memoryview assignment: lvalue and rvalue have different structures");
  target.set(source);
}

function cast(view: PyMemoryView, format: string): PyMemoryView {
  const size = itemSize(format);
  if (size > 1 && itemSize(view.format) > 1)
    throw typeError("memoryview: cannot cast between two non-byte formats");
  if (dataOf(view).length % size !== 0)
    throw typeError("memoryview: length is not a multiple of itemsize");
  return new PyMemoryView(view.data, view.owner, view.isReadOnly, format);
}

function isEqual(self: PyMemoryView, other: Value): Value {
  const otherView = other instanceof PyMemoryView ? other : undefined;
  if (self.isReleased || otherView?.isReleased) return self === other;
  if (self.format === "B" && (otherView?.format ?? "B") === "B")
    return compareBytes("==", self.data, other);
  if (bytesValue(other) === undefined) return NotImplemented;
  return itemsEqual([...itemsOf(self)], toArray(other));
}

function release(view: PyMemoryView): void {
  view.isReleased = true;
}

class MemoryIterator extends NativeIterator {}
iteratorType("memory_iterator", MemoryIterator);

defineConstructor(memoryViewType, "memoryview(object)", (_, object) => {
  if (object instanceof PyMemoryView)
    return new PyMemoryView(dataOf(object), object.owner, object.isReadOnly, object.format);
  const data = bytesValue(object);
  if (data === undefined)
    throw typeError(`memoryview: a bytes-like object is required, not '${typeName(object)}'`);
  return new PyMemoryView(data, object as PyObject, !(object instanceof PyByteArray));
});
defineMethods(memoryViewType, {
  "__repr__()": (self) => `<${self.isReleased ? "released " : ""}memory at ${addressOf(self)}>`,
  "__len__()": itemCount,
  "__iter__()": (self) => new MemoryIterator(itemsOf(self)),
  "__getitem__(key, /)": (self, key) =>
    key instanceof PySlice
      ? sliced(self, key)
      : readItem(self.data, self.format, position(self, key)),
  "__setitem__(key, value, /)": assign,
  "__delitem__(key, /)": (self) => {
    checkWritable(self);
    throw typeError("cannot delete memory");
  },
  "__eq__(other, /)": isEqual,
  "__hash__()": (self) => {
    if (!self.isReadOnly) throw valueError("cannot hash writable memoryview object");
    return hashString(toLatin1(self.data));
  },
  "release()": release,
  "__enter__()": (self) => self,
  "__exit__(*details)": release,
  "cast(format: str)": cast,
  "tobytes()": (self) => new PyBytes(new Uint8Array(dataOf(self))),
  "tolist()": (self) => new PyList([...itemsOf(self)]),
  "toreadonly()": (self) => new PyMemoryView(dataOf(self), self.owner, true, self.format),
  "hex(sep?, bytes_per_sep?: int)": (self, sep, groupSize) => toHex(dataOf(self), sep, groupSize),
});
defineProperties(memoryViewType, {
  obj: (self) => self.owner,
  readonly: (self) => self.isReadOnly,
  nbytes: (self) => dataOf(self).length,
  shape: (self) => tuple(itemCount(self)),
  strides: (self) => tuple(itemSize(self.format)),
  format: (self) => self.format,
  itemsize: (self) => itemSize(self.format),
  ndim: () => 1,
  contiguous: () => true,
  c_contiguous: () => true,
  f_contiguous: () => true,
});
