// The error handlers: what stands in for characters or bytes that cannot be converted.
import {
  didYouMean,
  errors,
  escapeCodePoint,
  exception,
  type PyException,
  typeError,
} from "../core";
import { concatBytes } from "./codec";
import { decodeError, encodeError, type Fault } from "./unicode-errors";

const HANDLERS = [
  "strict",
  "ignore",
  "replace",
  "backslashreplace",
  "xmlcharrefreplace",
  "surrogateescape",
  "surrogatepass",
];
/** "surrogateescape" hides a byte that is not ASCII as this code point plus the byte. */
const ESCAPE_BASE = 0xdc00;

function unknownHandler(name: string): PyException {
  return exception(errors.LookupError, [`unknown error handler name '${name}'`], () =>
    didYouMean(name, HANDLERS),
  );
}

/** The text that replaces the bytes of a fault. */
export function recoverDecoding(fault: Fault<Uint8Array>, handler: string): string {
  const bytes = [...fault.input.subarray(fault.start, fault.end)];
  switch (handler) {
    case "ignore":
      return "";
    case "replace":
      return "\ufffd";
    case "backslashreplace":
      return bytes.map(escapeCodePoint).join("");
    case "surrogateescape":
      if (bytes.some((byte) => byte < 0x80)) break;
      return String.fromCharCode(...bytes.map((byte) => ESCAPE_BASE + byte));
    case "xmlcharrefreplace":
      throw typeError("don't know how to handle UnicodeDecodeError in error callback");
  }
  throw HANDLERS.includes(handler) ? decodeError(fault) : unknownHandler(handler);
}

/** An encoding that has bytes for most characters. */
export interface Encoder {
  /** As errors name it. */
  name: string;
  reason: string;
  /** Finds each stretch that has no bytes, as UTF-16 offsets. */
  gaps(text: string): Iterable<[start: number, end: number]>;
  /** Encodes a text that has no gaps. */
  write(text: string): Uint8Array;
  /** Encodes surrogates for "surrogatepass". Only the Unicode encodings can. */
  writeSurrogates?(text: string): Uint8Array;
  /** Whether its units are wider than the single bytes that "surrogateescape" gives back. */
  isWide?: boolean;
}

/** `pattern` must be global. */
export function gapsMatching(pattern: RegExp): Encoder["gaps"] {
  return (text) =>
    Array.from(text.matchAll(pattern), (gap) => [gap.index, gap.index + gap[0].length]);
}

export function encodeWith(encoder: Encoder, text: string, handler: string): Uint8Array {
  const parts: Uint8Array[] = [];
  let done = 0;
  for (const [start, end] of encoder.gaps(text)) {
    const fault = { encoding: encoder.name, input: text, start, end, reason: encoder.reason };
    parts.push(encoder.write(text.slice(done, start)), recoverEncoding(encoder, fault, handler));
    done = end;
  }
  const rest = encoder.write(text.slice(done));
  return done === 0 ? rest : concatBytes([...parts, rest]);
}

function recoverEncoding(encoder: Encoder, fault: Fault<string>, handler: string): Uint8Array {
  const gap = fault.input.slice(fault.start, fault.end);
  const codes = Array.from(gap, (character) => character.codePointAt(0) as number);
  switch (handler) {
    case "ignore":
      return new Uint8Array();
    case "replace":
      return encoder.write("?".repeat(codes.length));
    case "backslashreplace":
      return encoder.write(codes.map(escapeCodePoint).join(""));
    case "xmlcharrefreplace":
      return encoder.write(codes.map((code) => `&#${code};`).join(""));
    case "surrogateescape": {
      const stray = gap.search(/[^\udc80-\udcff]/u);
      if (stray >= 0 && encoder.name === "charmap") break;
      if (stray >= 0) throw encodeError({ ...fault, start: fault.start + stray });
      if (encoder.isWide) break;
      return Uint8Array.from(codes, (code) => code - ESCAPE_BASE);
    }
    case "surrogatepass":
      if (encoder.writeSurrogates) return encoder.writeSurrogates(gap);
  }
  throw HANDLERS.includes(handler) ? encodeError(fault) : unknownHandler(handler);
}
