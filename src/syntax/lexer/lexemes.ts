// Cuts text into words, symbols, numbers and strings. Every run does this before V8 has optimised
// anything, so one regular expression does the work: chevrotain's lexer takes several times as long.
import type { IToken, TokenType } from "chevrotain";
import { FOREIGN_OPERATORS } from "../mistakes/characters";
import { endOfString } from "./strings";
import * as T from "./tokens";

const BLANKS = String.raw`(?:[ \t\f]+|#[^\n]*|\\\n(?=[\s\S]))*`;
/** One that goes on in another alphabet, or may be the prefix of a string, is read apart. */
const ASCII_WORD = String.raw`[a-z_]\w*(?![\w"']|[^\0-\x7f])`;
const DIGITS = String.raw`\d+(?:_\d+)*`;
const RADIX = String.raw`0x(?:_?[\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+`;
const DECIMAL = String.raw`(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:e[+-]?${DIGITS})?j?`;
const DELIMITER = String.raw`[()[\]{},;\n]|\.\.\.|\.(?!\d)`;
const OPERATOR = String.raw`~|->|!=|(?:\*\*|//|<<|>>|[-+*/%&|^@<>=:])=?`;
// The lexer stops at these, so that they are explained whole and not as two operators.
const FOREIGN_OPERATOR = [...FOREIGN_OPERATORS.keys()]
  .map((text) => text.replaceAll("|", "\\|"))
  .join("|");
const WORD_OR_SYMBOL = `${ASCII_WORD}|${DELIMITER}|(?!${FOREIGN_OPERATOR})(?:${OPERATOR})`;
const LEXEME = new RegExp(`${BLANKS}(?:(${WORD_OR_SYMBOL})|(${RADIX}|${DECIMAL}))?`, "iy");

const ASCII_RUN = /[A-Za-z_]\w*/y;
let unicodeWord: RegExp | undefined;

function endOfWord(text: string, start: number): number | null {
  ASCII_RUN.lastIndex = start;
  const end = ASCII_RUN.test(text) ? ASCII_RUN.lastIndex : start;
  if (end === text.length || text.charCodeAt(end) < 0x80) return end > start ? end : null;
  // Built on first use, as its tables are large. Python 3.11 keeps the joiners out of names.
  const rest = String.raw`(?![\u200c\u200d])\p{XID_Continue}`;
  unicodeWord ??= new RegExp(String.raw`[\p{XID_Start}_](?:${rest})*`, "uy");
  unicodeWord.lastIndex = start;
  return unicodeWord.test(text) ? unicodeWord.lastIndex : null;
}

function typeOfWord(image: string): TokenType {
  return image === "\n" ? T.Newline : (T.tokenTypesByText.get(image) ?? T.Name);
}

function readStringOrWord(text: string, start: number): IToken | undefined {
  const stringEnd = endOfString(text, start);
  const end = stringEnd ?? endOfWord(text, start);
  if (end === null) return undefined;
  const image = text.slice(start, end);
  return T.tokenOf(stringEnd === null ? typeOfWord(image) : T.PlainString, image, start);
}

export interface Lexemes {
  /** Each line break is a `Newline`, and each string, formatted or not, a `PlainString`. */
  lexemes: IToken[];
  /** Where the reading stopped early, at a character that starts no lexeme. */
  strayOffset?: number;
}

export function readLexemes(text: string): Lexemes {
  const lexemes: IToken[] = [];
  for (let at = 0; ; ) {
    LEXEME.lastIndex = at;
    const match = LEXEME.exec(text) as RegExpExecArray;
    const image: string | undefined = match[1] ?? match[2];
    at = LEXEME.lastIndex;
    if (image !== undefined) {
      const type = match[1] === undefined ? T.Numeral : typeOfWord(image);
      lexemes.push(T.tokenOf(type, image, at - image.length));
      continue;
    }
    if (at === text.length) return { lexemes };
    const lexeme = readStringOrWord(text, at);
    if (lexeme === undefined) return { lexemes, strayOffset: at };
    lexemes.push(lexeme);
    at += lexeme.image.length;
  }
}
