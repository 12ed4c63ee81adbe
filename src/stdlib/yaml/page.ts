import { codePointLength } from "../../runtime/core";

/** YAML text as it is being written, and where on its line it stands. */
export class Page {
  text = "";
  column = 0;
  /** Whether the next word needs no space before it. */
  private isSpaced = true;
  /** Whether the line holds only indentation so far, of which "- " counts as part. */
  isBlank = true;

  constructor(readonly width: number) {}

  get isPastWidth(): boolean {
    return this.column > this.width;
  }

  append(text: string): void {
    this.text += text;
    this.column += codePointLength(text);
    this.isSpaced = false;
    this.isBlank = false;
  }

  word(text: string): void {
    this.append(this.isSpaced ? text : ` ${text}`);
  }

  /** An opening bracket, which the first item follows closely. */
  open(bracket: string): void {
    this.word(bracket);
    this.isSpaced = true;
  }

  /** A mark such as "-", after which a nested block may start on the same line. */
  bullet(mark: string): void {
    this.word(mark);
    this.isBlank = true;
  }

  breakLine(): void {
    this.text += "\n";
    this.column = 0;
    this.isSpaced = true;
    this.isBlank = true;
  }

  /** Moves to a column with only indentation before it, on a new line if need be. */
  indentTo(column: number): void {
    if (!this.isBlank || this.column > column || (this.column === column && !this.isSpaced))
      this.breakLine();
    this.text += " ".repeat(column - this.column);
    this.column = column;
    this.isSpaced = true;
  }
}
