// What bytes, bytearray and memoryview share: making, reading and comparing their content.
import { encode, toLatin1 } from "../../codecs";
import {
  asInteger,
  bytesValue,
  type Comparison,
  callMethod,
  defineMethods,
  drain,
  findIterator,
  holds,
  indexValue,
  iteratorType,
  NotImplemented,
  PyByteArray,
  PyBytes,
  PyIterator,
  type PySlice,
  qualifiedName,
  strValue,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from "../../core";
import { repeatCount } from "../sequences";
import { sliceRange } from "../slice";

export type Binary = PyBytes | PyByteArray;

/** A result of the same kind as `model`, bytes or bytearray. */
export function like(model: Binary, data: Uint8Array): Binary {
  return model instanceof PyByteArray ? new PyByteArray(data) : new PyBytes(data);
}

/** Remembered, so that searching one large value again and again does not convert it each time. */
let lastRead: PyBytes | undefined;
let lastText = "";
const WORTH_REMEMBERING = 256;

/** The content with one character for each byte, which lets the logic of str work on it. */
export function textOf(self: Binary): string {
  if (self.data.length < WORTH_REMEMBERING || self instanceof PyByteArray)
    return toLatin1(self.data);
  if (self !== lastRead) [lastRead, lastText] = [self, toLatin1((self as PyBytes).data)];
  return lastText;
}

export function asByte(value: Value, noun: "byte" | "bytes" = "byte"): number {
  const byte = asInteger(value);
  if (byte < 0 || byte > 255) throw valueError(`${noun} must be in range(0, 256)`);
  return byte as number;
}

/** Like `bytesValue`, and it also reads an `array.array`, which lives in the user's Python. */
export function bufferOf(source: Value): Uint8Array | undefined {
  const data = bytesValue(source);
  if (data !== undefined) return data;
  const isArray = typeOf(source).mro.some((type) => qualifiedName(type) === "array.array");
  return isArray ? bytesValue(callMethod(source, "tobytes")) : undefined;
}

/** A copy of a bytes-like value or the numbers of an iterable. Undefined for anything else. */
export function collectBytes(source: Value, noun: "byte" | "bytes"): Uint8Array | undefined {
  const data = bufferOf(source);
  if (data !== undefined) return new Uint8Array(data);
  const iterator = findIterator(source);
  return iterator && Uint8Array.from(drain(iterator), (item) => asByte(item, noun));
}

/** The content that the arguments of `bytes(...)` or `bytearray(...)` describe. */
export function initialContent(
  kind: "bytes" | "bytearray",
  source: Value | undefined,
  encoding: string | undefined,
  errors: string | undefined,
): Uint8Array {
  const text = strValue(source ?? null);
  if (text !== undefined) {
    if (encoding !== undefined) return encode(text, encoding, errors);
    throw typeError("string argument without an encoding", "Write text.encode() to get UTF-8.");
  }
  if (encoding !== undefined) throw typeError("encoding without a string argument");
  if (errors !== undefined) throw typeError("errors without a string argument");
  if (source === undefined) return new Uint8Array();

  const size = indexValue(source);
  if (size !== undefined) {
    const count = repeatCount(size);
    if (size < 0) throw valueError("negative count");
    return new Uint8Array(count ?? 0);
  }
  const data = collectBytes(source, kind === "bytes" ? "bytes" : "byte");
  if (data === undefined) throw typeError(`cannot convert '${typeName(source)}' object to ${kind}`);
  return data;
}

export function sliceBytes(data: Uint8Array, slice: PySlice): Uint8Array {
  const { start, step, length } = sliceRange(slice, data.length);
  if (step === 1) return new Uint8Array(data.subarray(start, start + length));
  return new Uint8Array(length).map((_, index) => data[start + index * step]);
}

export function repeatBytes(data: Uint8Array, times: number): Uint8Array {
  const repeated = new Uint8Array(data.length * times);
  if (repeated.length > 0) Buffer.from(repeated.buffer).fill(data);
  return repeated;
}

export function compareBytes(operator: Comparison, data: Uint8Array, other: Value): Value {
  const otherData = bytesValue(other);
  return otherData === undefined
    ? NotImplemented
    : holds(operator, Buffer.compare(data, otherData));
}

/** It holds the owner, since a bytearray may swap its array meanwhile. */
export class BytesIterator extends PyIterator {
  private index = 0;

  constructor(private owner: Binary | null) {
    super();
  }

  get remaining(): number {
    return Math.max(0, (this.owner?.data.length ?? 0) - this.index);
  }

  next(): Value | undefined {
    if (this.owner !== null && this.index < this.owner.data.length)
      return this.owner.data[this.index++];
    this.owner = null;
    return undefined;
  }
}

export class ByteArrayIterator extends BytesIterator {}

for (const type of [
  iteratorType("bytes_iterator", BytesIterator),
  iteratorType("bytearray_iterator", ByteArrayIterator),
]) {
  defineMethods(type, { "__length_hint__()": (self) => self.remaining });
}
