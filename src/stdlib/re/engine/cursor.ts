// Reads the text of a pattern or a replacement, one code point at a time.
import { fromLatin1 } from "../../../runtime/codecs";
import { PyBytes, type PyException } from "../../../runtime/core";
import { isIdentifier } from "../../../runtime/types/str/characters";
import { reprText } from "../../../runtime/types/str/repr";
import { patternError } from "./error";

export const DIGIT = /\d/;
export const OCTAL_DIGIT = /[0-7]/;

export class Cursor {
  position = 0;
  private readonly characters: string[];

  /** The text of a bytes pattern has one character for each byte. */
  constructor(
    private readonly text: string,
    readonly isBytes: boolean,
  ) {
    this.characters = [...text];
  }

  get isAtEnd(): boolean {
    return this.position >= this.characters.length;
  }

  /** The empty string at the end. */
  peek(ahead: number = 0): string {
    return this.characters[this.position + ahead] ?? "";
  }

  take(): string {
    return this.isAtEnd ? "" : this.characters[this.position++];
  }

  /** Takes a character, or a backslash together with the character after it. */
  takeUnit(): string {
    const character = this.take();
    if (character !== "\\") return character;
    if (this.isAtEnd) throw this.error("bad escape (end of pattern)", this.position - 1);
    return character + this.take();
  }

  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  takeWhile(allowed: RegExp, most: number = Number.POSITIVE_INFINITY): string {
    let taken = "";
    while (taken.length < most && allowed.test(this.peek())) taken += this.take();
    return taken;
  }

  since(start: number): string {
    return this.characters.slice(start, this.position).join("");
  }

  /** Reads a group's name or number, and the `closer` after it. */
  takeName(closer: string): string {
    const start = this.position;
    while (!this.isAtEnd && this.peek() !== closer) this.takeUnit();
    const name = this.since(start);
    if (name === "") throw this.error("missing group name", start);
    if (!this.accept(closer)) throw this.error(`missing ${closer}, unterminated name`, start);
    return name;
  }

  checkIdentifier(name: string, start: number): void {
    if (!isIdentifier(name))
      throw this.error(`bad character in group name ${reprText(name)}`, start);
  }

  error(message: string, position: number = this.position): PyException {
    const source = this.isBytes ? new PyBytes(fromLatin1(this.text)) : this.text;
    return patternError(message, source, position);
  }
}
