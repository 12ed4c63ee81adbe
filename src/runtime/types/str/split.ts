// Splitting and stripping. Bytes use these too, read as Latin-1 text.
import { codePointOffsets, valueError } from "../../core";
import type { Blanks } from "./characters";

function checkSeparator(separator: string): void {
  if (separator === "")
    throw valueError("empty separator", "To get the separate characters, use list(text).");
}

/** With no separator, splits at runs of whitespace. A negative `limit` means no limit. */
export function split(
  text: string,
  separator: string | undefined,
  limit: number,
  blanks: Blanks,
): string[] {
  if (separator === undefined) return splitWords(text, limit, blanks);
  checkSeparator(separator);
  const parts: string[] = [];
  let start = 0;
  while (parts.length !== limit) {
    const at = text.indexOf(separator, start);
    if (at < 0) break;
    parts.push(text.slice(start, at));
    start = at + separator.length;
  }
  parts.push(text.slice(start));
  return parts;
}

function splitWords(text: string, limit: number, { isSpace }: Blanks): string[] {
  const words: string[] = [];
  let at = 0;
  while (true) {
    while (at < text.length && isSpace(text.charCodeAt(at))) at++;
    if (at === text.length) return words;
    const start = at;
    if (words.length === limit) at = text.length;
    while (at < text.length && !isSpace(text.charCodeAt(at))) at++;
    words.push(text.slice(start, at));
  }
}

export function splitFromRight(
  text: string,
  separator: string | undefined,
  limit: number,
  blanks: Blanks,
): string[] {
  if (separator === undefined) return splitWordsFromRight(text, limit, blanks);
  checkSeparator(separator);
  const parts: string[] = [];
  let end = text.length;
  while (parts.length !== limit && end >= separator.length) {
    const at = text.lastIndexOf(separator, end - separator.length);
    if (at < 0) break;
    parts.push(text.slice(at + separator.length, end));
    end = at;
  }
  parts.push(text.slice(0, end));
  return parts.reverse();
}

function splitWordsFromRight(text: string, limit: number, { isSpace }: Blanks): string[] {
  const words: string[] = [];
  let at = text.length;
  while (true) {
    while (at > 0 && isSpace(text.charCodeAt(at - 1))) at--;
    if (at === 0) return words.reverse();
    const end = at;
    if (words.length === limit) at = 0;
    while (at > 0 && !isSpace(text.charCodeAt(at - 1))) at--;
    words.push(text.slice(at, end));
  }
}

export function splitLines(text: string, keepEnds: boolean, { lineEnd }: Blanks): string[] {
  const lines = text.split(lineEnd);
  if (keepEnds)
    for (const [index, end] of text.match(lineEnd)?.entries() ?? []) lines[index] += end;
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

function around(text: string, separator: string, at: number): string[] {
  return [text.slice(0, at), separator, text.slice(at + separator.length)];
}

export function partition(text: string, separator: string): string[] {
  checkSeparator(separator);
  const at = text.indexOf(separator);
  return at < 0 ? [text, "", ""] : around(text, separator, at);
}

export function partitionFromRight(text: string, separator: string): string[] {
  checkSeparator(separator);
  const at = text.lastIndexOf(separator);
  return at < 0 ? ["", "", text] : around(text, separator, at);
}

export type Sides = "left" | "right" | "both";

/** Removes any of `characters` from the ends, or whitespace when there are none given. */
export function strip(
  text: string,
  characters: string | undefined,
  sides: Sides,
  { isSpace }: Blanks,
): string {
  let start = 0;
  let end = text.length;
  if (characters === undefined) {
    while (sides !== "right" && start < end && isSpace(text.charCodeAt(start))) start++;
    while (sides !== "left" && end > start && isSpace(text.charCodeAt(end - 1))) end--;
    return text.slice(start, end);
  }
  // Two emoji can share half of a surrogate pair, so those are compared whole.
  const items = codePointOffsets(characters) === null ? text : [...text];
  end = items.length;
  while (sides !== "right" && start < end && characters.includes(items[start])) start++;
  while (sides !== "left" && end > start && characters.includes(items[end - 1])) end--;
  return typeof items === "string" ? items.slice(start, end) : items.slice(start, end).join("");
}
