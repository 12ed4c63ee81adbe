// Cuts text into words, symbols, numbers and strings. A lexer with a pattern for each keyword and
// operator is several times slower to set up, so `tokenize` tells those apart with a table.
import { createToken, type ILexingResult, Lexer, type TokenType } from "chevrotain";
import { FOREIGN_OPERATORS } from "../mistakes/characters";
import { endOfString } from "./strings";

const ASCII_WORD = /[A-Za-z_]\w*/y;
let unicodeWord: RegExp | undefined;

function matchWord(text: string, offset: number): [string] | null {
  ASCII_WORD.lastIndex = offset;
  const end = ASCII_WORD.test(text) ? ASCII_WORD.lastIndex : offset;
  if (end === text.length || text.charCodeAt(end) < 0x80) {
    return end > offset ? [text.slice(offset, end)] : null;
  }
  // Built on first use, as its tables are large. Python 3.11 keeps the joiners out of names.
  const rest = String.raw`(?![\u200c\u200d])\p{XID_Continue}`;
  unicodeWord ??= new RegExp(String.raw`[\p{XID_Start}_](?:${rest})*`, "uy");
  unicodeWord.lastIndex = offset;
  const word = unicodeWord.exec(text);
  return word && [word[0]];
}

function matchString(text: string, offset: number): [string] | null {
  const end = endOfString(text, offset);
  return end === null ? null : [text.slice(offset, end)];
}

const DIGITS = String.raw`\d+(?:_\d+)*`;
const RADIX = String.raw`0x(?:_?[\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+`;
const DECIMAL = String.raw`(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:e[+-]?${DIGITS})?j?`;
const DELIMITER = String.raw`[()[\]{},;]|\.\.\.|\.(?!\d)`;
const OPERATOR = String.raw`~|->|!=|(?:\*\*|//|<<|>>|[-+*/%&|^@<>=:])=?`;
// The lexer stops at these, so that they are explained whole and not as two operators.
const FOREIGN_OPERATOR = [...FOREIGN_OPERATORS.keys()]
  .map((text) => text.replaceAll("|", "\\|"))
  .join("|");

const Blank = createToken({
  name: "Blank",
  pattern: /[ \t\f]+|#[^\n]*|\\\n(?=[\s\S])/,
  group: Lexer.SKIPPED,
});
export const LineBreak = createToken({ name: "LineBreak", pattern: "\n" });
export const Punctuation = createToken({
  name: "Punctuation",
  pattern: new RegExp(`${DELIMITER}|(?!${FOREIGN_OPERATOR})(?:${OPERATOR})`),
});
export const Quoted = createToken({ name: "Quoted", pattern: matchString, line_breaks: true });
export const Word = createToken({ name: "Word", pattern: matchWord, line_breaks: false });
export const Digits = createToken({
  name: "Digits",
  pattern: new RegExp(`${RADIX}|${DECIMAL}`, "i"),
});

export const lexemeTypes: TokenType[] = [Blank, LineBreak, Punctuation, Quoted, Word, Digits];

const lexer = new Lexer(lexemeTypes, {
  positionTracking: "onlyOffset",
  recoveryEnabled: false,
  skipValidations: true,
  // With six patterns, an index by first character costs more to build than it saves.
  safeMode: true,
});

/** Stops at the first character that starts no lexeme, and reports it in `errors`. */
export function readLexemes(text: string): ILexingResult {
  return lexer.tokenize(text);
}
