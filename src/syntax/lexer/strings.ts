// Finds where string literals end, and the parts of f-strings.
import type { TokenType } from "chevrotain";
import type { Span } from "../ast";
import { MAX_NESTING, nestedTooDeeply } from "../mistakes/nesting";
import { unclosedField, unclosedString } from "../mistakes/strings";
import { SourceError } from "../source";
import * as T from "./tokens";

export interface Opening {
  start: number;
  /** Where the text begins, after the prefix and the quotes. */
  end: number;
  quote: string;
  isRaw: boolean;
  isBytes: boolean;
  isFormatted: boolean;
}

/** A token to be. A null type is a field's expression, which is yet to be cut into tokens. */
export interface Piece extends Span {
  type: TokenType | null;
  payload?: boolean;
}

const OPENING = /(r[bf]?|[bf]r?|u)?("""|'''|"|')/iy;
const NAMED_ESCAPE = /\\N\{[\w -]*\}/y;
const WORD_OR_OPERATOR = /\w+|[=!<>]=/y;
const BLANKS = /[ \t\f\n]*/y;

export function readOpening(text: string, start: number): Opening | null {
  OPENING.lastIndex = start;
  const match = OPENING.exec(text);
  if (!match) return null;
  const prefix = match[1]?.toLowerCase() ?? "";
  return {
    start,
    end: OPENING.lastIndex,
    quote: match[2],
    isRaw: prefix.includes("r"),
    isBytes: prefix.includes("b"),
    isFormatted: prefix.includes("f"),
  };
}

/** The end of the literal that starts at `start`, or null if none does. */
export function endOfString(text: string, start: number, depth = 0): number | null {
  const opening = readOpening(text, start);
  if (!opening) return null;
  if (opening.isFormatted) return new FStringScanner(text, opening, depth).scan();
  const { quote } = opening;
  for (let at = opening.end; at < text.length; at++) {
    const char = text[at];
    if (char === "\\") at++;
    else if (char === quote[0] && text.startsWith(quote, at)) return at + quote.length;
    else if (char === "\n" && quote.length === 1) throw unclosedString(text, opening, at);
  }
  throw unclosedString(text, opening, text.length);
}

export function splitFString(text: string, opening: Opening): Piece[] {
  const scanner = new FStringScanner(text, opening, 0);
  scanner.scan();
  return scanner.pieces;
}

class FStringScanner {
  readonly pieces: Piece[] = [];
  private at: number;

  constructor(
    private readonly text: string,
    private readonly opening: Opening,
    private readonly depth: number,
  ) {
    if (depth >= MAX_NESTING) throw nestedTooDeeply(opening);
    this.at = opening.start;
  }

  /** Returns the end of the literal. */
  scan(): number {
    const { text, opening } = this;
    this.take(T.FStringStart, opening.end - opening.start);
    for (this.literalText(); !this.atQuote(); this.literalText()) {
      const char = text[this.at];
      if (char !== "{" && char !== "}") throw unclosedString(text, opening, this.at);
      if (text[this.at + 1] === char) {
        this.take(T.FStringText, 1);
        this.at++;
      } else if (char === "}") {
        throw this.error("single '}' is not allowed", "To show a brace, write it twice: }}");
      } else if (text[this.at + 1] === "@") this.reference();
      else this.field(0);
    }
    this.take(T.FStringEnd, opening.quote.length);
    return this.at;
  }

  /** Reads up to a brace, or to where the literal ends or should have ended. */
  private literalText(): void {
    const { text, opening } = this;
    const start = this.at;
    while (!this.atLimit() && !this.atQuote() && !isBrace(text[this.at])) {
      if (text[this.at] !== "\\" || isBrace(text[this.at + 1])) this.at++;
      else if (opening.isRaw || !this.skip(NAMED_ESCAPE)) {
        this.at = Math.min(this.at + 2, text.length);
      }
    }
    if (this.at > start) {
      this.pieces.push({ type: T.FStringText, start, end: this.at, payload: opening.isRaw });
    }
  }

  private reference(): void {
    const start = this.at;
    this.take(T.ReferenceStart, 2);
    this.textAndFields(0);
    this.close(T.FStringText, start);
  }

  private field(specDepth: number): void {
    if (specDepth > 1) {
      throw this.error("expressions nested too deeply", "Build the format in a variable first.");
    }
    const { text } = this;
    const start = this.at++;
    this.skipExpression(start);
    const code: Piece = { type: null, start: start + 1, end: this.at };
    if (text.slice(code.start, code.end).trim() === "") {
      throw new SourceError(
        "f-string: empty expression not allowed",
        { start, end: this.at + 1 },
        "Put a name between the braces. To show the braces themselves, write them twice: {{}}",
      );
    }
    const isEchoed = text[this.at] === "=";
    if (isEchoed) {
      this.at++;
      this.skip(BLANKS);
      this.pieces.push({ type: T.FStringText, start: start + 1, end: this.at, payload: true });
    }
    this.pieces.push({ type: T.FieldStart, start, end: start + 1, payload: isEchoed }, code);
    if (text[this.at] === "!") this.conversion();
    if (text[this.at] === ":") {
      this.take(T.SpecStart, 1);
      this.textAndFields(specDepth + 1);
    }
    this.close(T.FieldEnd, start);
  }

  private conversion(): void {
    if (!["r", "s", "a"].includes(this.text[this.at + 1])) {
      throw this.error(
        "invalid conversion character: expected 's', 'r', or 'a'",
        "Move the ! outside the braces, or follow it with r, s or a.",
      );
    }
    this.take(T.Conversion, 2);
  }

  private textAndFields(specDepth: number): void {
    for (this.literalText(); this.text[this.at] === "{"; this.literalText()) this.field(specDepth);
  }

  private skipExpression(fieldStart: number): void {
    let brackets = 0;
    while (!this.atLimit()) {
      if (this.skipString(fieldStart) || this.skip(WORD_OR_OPERATOR)) continue;
      const char = this.text[this.at];
      if (char === "#") {
        throw new SourceError(
          "f-string expression part cannot include '#'",
          { start: this.at, end: this.at + 1 },
          "Move the # outside the braces. To show a brace, write it twice: {{",
        );
      }
      if (brackets === 0 && "}!:=".includes(char)) return;
      if ("([{".includes(char)) brackets++;
      else if (")]}".includes(char) && brackets > 0) brackets--;
      this.at++;
    }
    throw unclosedField(fieldStart);
  }

  private skipString(fieldStart: number): boolean {
    try {
      const end = endOfString(this.text, this.at, this.depth + 1);
      this.at = end ?? this.at;
      return end !== null;
    } catch (error) {
      // In f"{name", the last quote was meant to close this literal, not to open another.
      if (error instanceof SourceError && this.atQuote()) throw unclosedField(fieldStart);
      throw error;
    }
  }

  private close(type: TokenType, openedAt: number): void {
    if (this.text[this.at] !== "}") throw unclosedField(openedAt);
    this.take(type, 1);
  }

  private take(type: TokenType, length: number): void {
    this.pieces.push({ type, start: this.at, end: this.at + length });
    this.at += length;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private atQuote(): boolean {
    return this.text.startsWith(this.opening.quote, this.at);
  }

  private atLimit(): boolean {
    if (this.at >= this.text.length) return true;
    return this.text[this.at] === "\n" && this.opening.quote.length === 1;
  }

  private error(message: string, hint: string): SourceError {
    return new SourceError(`f-string: ${message}`, { start: this.at, end: this.at + 1 }, hint);
  }
}

function isBrace(char: string): boolean {
  return char === "{" || char === "}";
}
