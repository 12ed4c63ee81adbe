// The layouts of the built-in sequences. Their methods are in ../types.
import { PyObject, type Value } from "./object";
import { nativeType } from "./type";

export class PyList extends PyObject {
  /** Takes the array over, without a copy. */
  constructor(public items: Value[] = []) {
    super();
  }
}

export class PyTuple extends PyObject {
  constructor(readonly items: readonly Value[]) {
    super();
  }
}

export class PySlice extends PyObject {
  constructor(
    readonly start: Value,
    readonly stop: Value,
    readonly step: Value,
  ) {
    super();
  }
}

export class PyBytes extends PyObject {
  constructor(readonly data: Uint8Array) {
    super();
  }
}

export class PyByteArray extends PyObject {
  /** `data` is exactly the content. It may be a view on a larger buffer that leaves room to grow. */
  constructor(public data: Uint8Array) {
    super();
  }
}

/** A window on the memory of a bytes or bytearray object. */
export class PyMemoryView extends PyObject {
  isReleased = false;

  constructor(
    readonly data: Uint8Array,
    readonly owner: PyObject,
    readonly isReadOnly: boolean,
    /** The letter that `struct` has for the items. */
    readonly format: string = "B",
  ) {
    super();
  }
}

export const listType = nativeType("list", PyList);
export const tupleType = nativeType("tuple", PyTuple);
export const sliceType = nativeType("slice", PySlice, { final: true });
export const bytesType = nativeType("bytes", PyBytes);
export const byteArrayType = nativeType("bytearray", PyByteArray);
export const memoryViewType = nativeType("memoryview", PyMemoryView, { final: true });

export const EMPTY_TUPLE = new PyTuple([]);

export function tuple(...items: Value[]): PyTuple {
  return new PyTuple(items);
}

/** The content of a bytes, bytearray or memoryview object, not copied. */
export function bytesValue(value: Value): Uint8Array | undefined {
  return value instanceof PyBytes || value instanceof PyByteArray || value instanceof PyMemoryView
    ? value.data
    : undefined;
}
