// Finding and replacing. Bytes use these too, read as Latin-1 text.
import { codePointLength, codePointOffsets, type Value } from "../../core";
import { sliceIndex } from "../slice";
import { indexOfOffset } from "./positions";

/** The `start` or `end` argument of a search. */
export type Bound = Value | undefined;

/** A part of a text, and the UTF-16 offset at which it starts. */
interface Window {
  part: string;
  offset: number;
}

function position(bound: Bound, fallback: number, length: number): number {
  if (bound === undefined || bound === null) return fallback;
  const index = Number(sliceIndex(bound));
  return index < 0 ? Math.max(index + length, 0) : index;
}

/** Unlike a slice, bounds that cross hold nothing at all: not even the empty string is found. */
function windowOf(text: string, start: Bound, end: Bound): Window | undefined {
  if (start === undefined && end === undefined) return { part: text, offset: 0 };
  const offsets = codePointOffsets(text);
  const length = offsets === null ? text.length : offsets.length - 1;
  const from = position(start, 0, length);
  const to = Math.min(position(end, length, length), length);
  if (from > to) return undefined;
  return offsets === null
    ? { part: text.slice(from, to), offset: from }
    : { part: text.slice(offsets[from], offsets[to]), offset: offsets[from] };
}

/** The text between the bounds, or undefined when they cross. */
export function between(text: string, start: Bound, end: Bound): string | undefined {
  return start === undefined && end === undefined ? text : windowOf(text, start, end)?.part;
}

function indexIn(text: string, window: Window, found: number): number {
  return found < 0 ? -1 : indexOfOffset(codePointOffsets(text), window.offset + found);
}

export function findFirst(text: string, wanted: string, start: Bound, end: Bound): number {
  const window = windowOf(text, start, end);
  return window === undefined ? -1 : indexIn(text, window, window.part.indexOf(wanted));
}

export function findLast(text: string, wanted: string, start: Bound, end: Bound): number {
  const window = windowOf(text, start, end);
  return window === undefined ? -1 : indexIn(text, window, window.part.lastIndexOf(wanted));
}

export function count(text: string, wanted: string, start: Bound, end: Bound): number {
  const part = between(text, start, end);
  if (part === undefined) return 0;
  if (wanted === "") return codePointLength(part) + 1;
  let found = 0;
  for (let at = part.indexOf(wanted); at >= 0; at = part.indexOf(wanted, at + wanted.length))
    found++;
  return found;
}

/** A negative `limit` means every occurrence. */
export function replace(text: string, old: string, replacement: string, limit: number): string {
  if (old === "") return interleave(text, replacement, limit);
  let result = "";
  let done = 0;
  for (let left = limit; left !== 0; left--) {
    const at = text.indexOf(old, done);
    if (at < 0) break;
    result += text.slice(done, at) + replacement;
    done = at + old.length;
  }
  return done === 0 ? text : result + text.slice(done);
}

function interleave(text: string, inserted: string, limit: number): string {
  return [...text, ""]
    .map((character, index) => (limit < 0 || index < limit ? inserted + character : character))
    .join("");
}

export function withoutPrefix(text: string, prefix: string): string {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text;
}

export function withoutSuffix(text: string, suffix: string): string {
  return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;
}
