// Gives the text that a string token stands for.

import type { IToken } from "chevrotain";
import { HEX_ESCAPE_DIGITS, LITERAL_ESCAPES } from "../../common/escapes";
import type { Span } from "../ast";
import { badEscape, badNamedEscape } from "../mistakes/strings";
import { SourceError } from "../source";
import { type Opening, readOpening } from "./strings";
import * as T from "./tokens";

/** The inside of a plain literal, or a run of text in an f-string. */
export interface Content extends Span {
  isRaw: boolean;
  isBytes: boolean;
}

export function contentOf(text: string, token: IToken): Content {
  const end = T.endOf(token);
  if (token.tokenType !== T.PlainString) {
    return { start: token.startOffset, end, isRaw: token.payload === true, isBytes: false };
  }
  const { end: start, quote, isRaw, isBytes } = readOpening(text, token.startOffset) as Opening;
  return { start, end: end - quote.length, isRaw, isBytes };
}

/** If `offsets` is given, it receives the place in `text` of each UTF-16 unit of the result. */
export function decodeContent(text: string, content: Content, offsets?: number[]): string {
  const written = text.slice(content.start, content.end);
  if (content.isBytes) checkAscii(written, content.start);
  let value = "";
  let at = 0;
  while (at < written.length) {
    const backslash = content.isRaw ? -1 : written.indexOf("\\", at);
    const plainEnd = backslash < 0 ? written.length : backslash;
    value += written.slice(at, plainEnd);
    if (offsets) for (; at < plainEnd; at++) offsets.push(content.start + at);
    if (backslash < 0) break;
    const [meaning, length] = readEscape(written, backslash, content);
    value += meaning;
    offsets?.push(...Array<number>(meaning.length).fill(content.start + backslash));
    at = backslash + length;
  }
  return value;
}

function readEscape(written: string, at: number, content: Content): [string, number] {
  const letter = written.charAt(at + 1);
  const simple = LITERAL_ESCAPES.get(letter);
  if (simple !== undefined) return [simple, 2];
  const octal = /^[0-7]+/.exec(written.slice(at + 1, at + 4))?.[0];
  if (octal) return [String.fromCharCode(Number.parseInt(octal, 8)), 1 + octal.length];
  if (content.isBytes && letter !== "x") return ["\\", 1];
  if (letter === "N") return readNamedEscape(written, at, content.start);
  const length = HEX_ESCAPE_DIGITS[letter];
  if (!length) return ["\\", 1];
  const digits = /^[\da-f]*/i.exec(written.slice(at + 2, at + 2 + length))?.[0] ?? "";
  const code = Number.parseInt(digits, 16);
  if (digits.length < length || code > 0x10ffff) {
    throw badEscape(written, at, content.start, digits.length, length);
  }
  return [String.fromCodePoint(code), 2 + length];
}

function readNamedEscape(written: string, at: number, base: number): [string, number] {
  const named = /^\\N\{([^}\n]+)\}/.exec(written.slice(at));
  if (named === null) throw badNamedEscape(at, base);
  const names: typeof import("./character-names") = require("./character-names");
  const character = names.characterNamed(named[1]);
  if (character === undefined) throw badNamedEscape(at, base, named[0]);
  return [character, named[0].length];
}

function checkAscii(written: string, start: number): void {
  const at = written.search(/[\x80-\uffff]/);
  if (at < 0) return;
  throw new SourceError(
    "bytes can only contain ASCII literal characters",
    { start: start + at, end: start + at + 1 },
    'Remove the b before the quotes. If you need bytes, write "...".encode()',
  );
}
