// Makes patterns, and remembers the recent ones.
import { toLatin1 } from "../../runtime/codecs";
import { PyBytes, strValue, typeError, type Value, valueError } from "../../runtime/core";
import { Pattern } from "./pattern";

const MOST_CACHED = 512;
/** By source, and then by flags. Bytes patterns are kept under the complement of theirs. */
const cache = new Map<string, Map<number, Pattern>>();

export function compile(source: Value, flags: number = 0): Pattern {
  if (source instanceof Pattern) {
    if (flags !== 0) throw valueError("cannot process flags argument with a compiled pattern");
    return source;
  }
  const text = source instanceof PyBytes ? toLatin1(source.data) : strValue(source);
  if (text === undefined) throw typeError("first argument must be string or compiled pattern");
  const key = source instanceof PyBytes ? ~flags : flags;
  let pattern = cache.get(text)?.get(key);
  if (pattern === undefined) {
    pattern = new Pattern(source, flags);
    if (cache.size === MOST_CACHED) cache.delete(cache.keys().next().value as string);
    cache.set(text, (cache.get(text) ?? new Map()).set(key, pattern));
  }
  return pattern;
}

export function forgetPatterns(): void {
  cache.clear();
}

/** A pattern that matches exactly this text. */
export function escapeText(text: string): string {
  return text.replace(/[\t-\r #$&()*+\-.?[-^{-~]/g, "\\$&");
}
