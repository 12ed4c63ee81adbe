// Turns lexemes into the grammar's tokens: pairs the brackets, opens up f-strings, and marks where
// lines and blocks begin and end.
import type { IToken, TokenType } from "chevrotain";
import type { Span } from "../ast";
import {
  CLOSERS,
  mismatchedBracket,
  unclosedBracket,
  unmatchedBracket,
} from "../mistakes/brackets";
import { strayCharacter } from "../mistakes/characters";
import { Indentation } from "./indentation";
import { readLexemes } from "./lexemes";
import { checkNumber } from "./numbers";
import { readOpening, splitFString } from "./strings";
import * as T from "./tokens";

export function tokenizeModule(text: string): IToken[] {
  const tokenizer = new Tokenizer(text);
  tokenizer.readLines();
  return tokenizer.finish();
}

/** Reads a stretch of text as if it stood in brackets, where line breaks mean nothing. */
export function tokenizeFragment(text: string, span: Span): IToken[] {
  const tokenizer = new Tokenizer(text);
  tokenizer.readFragment(span);
  return tokenizer.finish();
}

class Tokenizer {
  private readonly tokens: IToken[] = [];

  constructor(private readonly text: string) {}

  readLines(): void {
    const { text } = this;
    const { lexemes, strayOffset } = readLexemes(text);
    const indentation = new Indentation();
    const brackets: IToken[] = [];
    let lineStart: number | null = 0; // Null once the line has a token.
    for (const lexeme of lexemes) {
      if (lexeme.tokenType !== T.Newline) {
        if (lineStart !== null) {
          const margin = { start: lineStart, end: lexeme.startOffset };
          this.changeBlock(indentation.moveTo(text, margin), margin);
          lineStart = null;
        }
        this.add(lexeme, brackets);
      } else if (brackets.length === 0) {
        if (lineStart === null) this.mark(T.Newline);
        lineStart = lexeme.startOffset + 1;
      }
    }
    this.checkEnd(strayOffset, brackets);
    if (lineStart === null) this.mark(T.Newline);
    for (let depth = indentation.depth; depth > 0; depth--) this.mark(T.Dedent);
  }

  readFragment({ start, end }: Span): void {
    const { lexemes, strayOffset } = readLexemes(this.text.slice(start, end));
    const brackets: IToken[] = [];
    for (const lexeme of lexemes) {
      lexeme.startOffset += start;
      if (lexeme.tokenType !== T.Newline) this.add(lexeme, brackets);
    }
    this.checkEnd(strayOffset === undefined ? undefined : start + strayOffset, brackets);
  }

  finish(): IToken[] {
    this.mark(T.End);
    return this.tokens;
  }

  private checkEnd(strayOffset: number | undefined, brackets: IToken[]): void {
    if (strayOffset !== undefined) throw strayCharacter(this.text, strayOffset);
    if (brackets.length > 0) throw unclosedBracket(brackets[brackets.length - 1]);
  }

  private changeBlock(change: number, margin: Span): void {
    if (change > 0) this.push(T.Indent, margin.start, margin.end);
    for (let closed = 0; closed > change; closed--) this.mark(T.Dedent);
  }

  private add(lexeme: IToken, brackets: IToken[]): void {
    const type = lexeme.tokenType;
    if (type === T.PlainString && this.addFormatted(lexeme)) return;
    if (type === T.Not && this.joinToPrevious(T.Is, T.IsNot, lexeme)) return;
    if (type === T.In && this.joinToPrevious(T.Not, T.NotIn, lexeme)) return;
    if (type === T.Numeral) checkNumber(this.text, T.spanOf(lexeme));
    this.tokens.push(lexeme);
    const step = T.bracketStep(lexeme);
    if (step > 0) brackets.push(lexeme);
    else if (step < 0) this.closeBracket(brackets.pop(), lexeme);
  }

  private closeBracket(opener: IToken | undefined, closer: IToken): void {
    if (!opener) throw unmatchedBracket(closer);
    if (CLOSERS[opener.image] !== closer.image) throw mismatchedBracket(this.text, opener, closer);
  }

  /** False, with nothing added, unless the string is an f-string. */
  private addFormatted(lexeme: IToken): boolean {
    const opening = readOpening(this.text, lexeme.startOffset);
    if (!opening?.isFormatted) return false;
    for (const piece of splitFString(this.text, opening)) {
      if (piece.type) this.push(piece.type, piece.start, piece.end).payload = piece.payload;
      else this.readFragment(piece);
    }
    return true;
  }

  /** `is not` and `not in` are one token each, so the grammar needs one token of lookahead. */
  private joinToPrevious(first: TokenType, joined: TokenType, second: IToken): boolean {
    const previous = this.tokens.at(-1);
    if (previous?.tokenType !== first) return false;
    this.tokens.pop();
    this.push(joined, previous.startOffset, T.endOf(second));
    return true;
  }

  /** Adds an empty token right after the last one, so that no span takes in a trailing comment. */
  private mark(type: TokenType): void {
    const previous = this.tokens.at(-1);
    const offset = previous ? T.endOf(previous) : 0;
    this.push(type, offset, offset);
  }

  private push(type: TokenType, start: number, end: number): IToken {
    const token = T.tokenOf(type, this.text.slice(start, end), start);
    this.tokens.push(token);
    return token;
  }
}
