// Indexing, slicing and iterating by code point.
import {
  codePointLength,
  codePointOffsets,
  defineMethods,
  indexValue,
  iteratorType,
  PyIterator,
  PySlice,
  typeError,
  typeName,
  type Value,
} from "../../core";
import { positionIn, subscriptIndex } from "../sequences";
import { sliceRange } from "../slice";
import { isAscii } from "./characters";

/** The code point index of a UTF-16 offset, given what `codePointOffsets` says of the text. */
export function indexOfOffset(offsets: Uint32Array | null, offset: number): number {
  if (offsets === null || offset < 0) return offset;
  let low = 0;
  let high = offsets.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsets[middle] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `text[start:stop]`, for bounds that are not negative. */
export function substring(text: string, start: number, stop: number): string {
  const offsets = codePointOffsets(text);
  if (offsets === null) return text.slice(start, stop);
  return text.slice(offsets[start] ?? text.length, offsets[stop] ?? text.length);
}

export function subscript(text: string, key: Value): string {
  const offsets = codePointOffsets(text);
  const count = offsets === null ? text.length : offsets.length - 1;
  if (key instanceof PySlice) {
    const { start, stop, step, length } = sliceRange(key, count);
    if (length === 0) return "";
    if (step === 1)
      return offsets === null ? text.slice(start, stop) : text.slice(offsets[start], offsets[stop]);
    let picked = "";
    for (let i = 0; i < length; i++) picked += characterAt(text, offsets, start + i * step);
    return picked;
  }
  if (indexValue(key) === undefined) {
    throw typeError(
      `string indices must be integers, not '${typeName(key)}'`,
      typeof key === "string"
        ? "The value before the brackets is text, not a dict. If it holds JSON, read it with json.loads(...) first."
        : undefined,
    );
  }
  const position = positionIn(count, subscriptIndex("string", key), "string index out of range");
  return characterAt(text, offsets, position);
}

function characterAt(text: string, offsets: Uint32Array | null, index: number): string {
  return offsets === null ? text[index] : text.slice(offsets[index], offsets[index + 1]);
}

class StrIterator extends PyIterator {
  private offset = 0;

  constructor(private readonly text: string) {
    super();
  }

  next(): Value | undefined {
    const { text, offset } = this;
    if (offset >= text.length) return undefined;
    if (text.charCodeAt(offset) < 0xd800 || (text.codePointAt(offset) as number) <= 0xffff)
      return text[this.offset++];
    this.offset += 2;
    return text.slice(offset, offset + 2);
  }

  get remaining(): number {
    return codePointLength(this.text.slice(this.offset));
  }
}

class AsciiIterator extends StrIterator {}

export function walkText(text: string): StrIterator {
  return isAscii(text) ? new AsciiIterator(text) : new StrIterator(text);
}

for (const type of [
  iteratorType("str_iterator", StrIterator),
  iteratorType("str_ascii_iterator", AsciiIterator),
]) {
  defineMethods(type, { "__length_hint__()": (self) => self.remaining });
}
