// csv.reader. It pulls lines from any iterable, and must agree with Python on malformed rows.
import {
  call,
  checkInterrupt,
  codePointLength,
  defineProperties,
  floatType,
  type Int,
  iteratorType,
  PyIterator,
  PyList,
  strValue,
  typeName,
  type Value,
} from "../../runtime/core";
import { csvError, type Dialect, Quoting } from "./dialect";

interface Limits {
  fieldSize: Int;
}

export const limits: Limits = { fieldSize: 131072 };

const isLineBreak = (character: string): boolean => character === "\n" || character === "\r";

export class Reader extends PyIterator {
  lineNumber = 0;
  private line = "";
  private at = 0;
  /** The quote character, or undefined when quotes are ordinary text. */
  private readonly quote: string | undefined;

  constructor(
    private readonly lines: PyIterator,
    readonly dialect: Dialect,
    private readonly ownLimits: Limits = limits,
  ) {
    super();
    const { quoting, quotechar } = dialect.format;
    this.quote = quoting === Quoting.None ? undefined : (quotechar ?? undefined);
  }

  next(): PyList | undefined {
    checkInterrupt();
    if (!this.nextLine()) return undefined;
    const fields: Value[] = [];
    if (!this.isAtLineEnd()) {
      do fields.push(this.field());
      while (this.skip(this.dialect.format.delimiter));
    }
    for (const { line } = this; this.at < line.length; this.at++) {
      if (isLineBreak(line[this.at])) continue;
      throw csvError(
        "new-line character seen in unquoted field - do you need to open the file in universal-newline mode?",
        "Open the file with newline=''.",
      );
    }
    return new PyList(fields);
  }

  private nextLine(): boolean {
    const next = this.lines.next();
    const line = next === undefined ? "" : strValue(next);
    if (line === undefined) {
      throw csvError(
        `iterator should return strings, not ${typeName(next ?? null)} (the file should be opened in text mode)`,
      );
    }
    this.line = line;
    this.at = 0;
    if (next !== undefined) this.lineNumber++;
    return next !== undefined;
  }

  /** Goes on to the next line in the middle of a field. */
  private continues(): boolean {
    if (this.nextLine()) return true;
    if (this.dialect.format.strict) throw csvError("unexpected end of data");
    return false;
  }

  private isAtLineEnd(): boolean {
    return this.at >= this.line.length || isLineBreak(this.line[this.at]);
  }

  private isAt(character: string | null | undefined): character is string {
    if (!character || this.at >= this.line.length) return false;
    if (character.length > 1) return this.line.startsWith(character, this.at);
    return this.line.charCodeAt(this.at) === character.charCodeAt(0);
  }

  private skip(character: string | null | undefined): boolean {
    if (!this.isAt(character)) return false;
    this.at += character.length;
    return true;
  }

  private field(): Value {
    const { skipinitialspace, quoting, escapechar } = this.dialect.format;
    while (skipinitialspace && this.skip(" "));
    const isNumber =
      quoting === Quoting.NonNumeric && !this.isAt(this.quote) && !this.isAt(escapechar);
    const text = this.skip(this.quote) ? this.quoted() : this.bare();
    this.checkSize(text);
    return isNumber && text !== "" ? call(floatType, [text]) : text;
  }

  private checkSize(text: string): void {
    const { fieldSize } = this.ownLimits;
    if (text.length <= fieldSize || codePointLength(text) <= fieldSize) return;
    throw csvError(
      `field larger than field limit (${fieldSize})`,
      "Look for a quote that is never closed, or raise the limit with csv.field_size_limit(...).",
    );
  }

  /** The text up to `stop`, an escape, the end of the line or, if asked, a line break. */
  private run(stop: string, endsAtBreak: boolean): string {
    const { line, at: start } = this;
    const { escapechar } = this.dialect.format;
    const stopCode = stop.charCodeAt(0);
    const escapeCode = escapechar === null ? -1 : escapechar.charCodeAt(0);
    let at = start;
    for (; at < line.length; at++) {
      const code = line.charCodeAt(at);
      if (code === stopCode && (stop.length === 1 || line.startsWith(stop, at))) break;
      if (code === escapeCode && line.startsWith(escapechar as string, at)) break;
      if (endsAtBreak && (code === 10 || code === 13)) break;
    }
    this.at = at;
    return line.slice(start, at);
  }

  /** The character after an escape. At the end of a line, that is the line break it lacks. */
  private escaped(): string {
    return this.at < this.line.length ? this.line[this.at++] : "\n";
  }

  private bare(): string {
    const { delimiter, escapechar } = this.dialect.format;
    let text = this.run(delimiter, true);
    // After an escaped line break, the end of the line no longer ends the field.
    let spansLines = false;
    for (;;) {
      if (this.skip(escapechar)) {
        const isLast = this.at === this.line.length;
        const character = this.escaped();
        text += character;
        spansLines = !isLast && isLineBreak(character);
        if (isLast && !this.continues()) return text;
      } else if (!spansLines || this.at < this.line.length || !this.continues()) {
        return text;
      }
      text += this.run(delimiter, true);
    }
  }

  private quoted(): string {
    const { delimiter, escapechar, doublequote, strict } = this.dialect.format;
    const quote = this.quote as string;
    let text = "";
    for (;;) {
      text += this.run(quote, false);
      if (this.skip(escapechar)) {
        text += this.escaped();
      } else if (this.skip(quote)) {
        if (!doublequote) return text + this.bare();
        if (!this.skip(quote)) break;
        text += quote;
      } else {
        this.checkSize(text);
        if (!this.continues()) return text;
      }
    }
    if (this.isAtLineEnd() || this.isAt(delimiter)) return text;
    if (strict) throw csvError(`'${delimiter}' expected after '${quote}'`);
    return text + this.line[this.at++] + this.bare();
  }
}

defineProperties(iteratorType("_csv.reader", Reader), {
  line_num: (self) => self.lineNumber,
  dialect: (self) => self.dialect,
});
