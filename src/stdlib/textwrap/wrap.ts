// Fills lines with as many words as fit.
import { codePointLength as lengthOf, valueError } from "../../runtime/core";
import { isSpace, UNICODE_BLANKS } from "../../runtime/types/str/characters";
import { expandTabs } from "../../runtime/types/str/layout";
import { substring } from "../../runtime/types/str/positions";
import { findLast } from "../../runtime/types/str/search";
import { strip } from "../../runtime/types/str/split";
import { chunksOf, widenSentenceGaps } from "./chunks";

export interface Options {
  width: number;
  initialIndent: string;
  subsequentIndent: string;
  expandsTabs: boolean;
  tabSize: number;
  replacesWhitespace: boolean;
  fixesSentenceEndings: boolean;
  breaksLongWords: boolean;
  breaksOnHyphens: boolean;
  dropsWhitespace: boolean;
  maxLines: number | undefined;
  placeholder: string;
}

function isBlank(chunk: string | undefined): boolean {
  return chunk !== undefined && (chunk === "" || isSpace(chunk));
}

function totalLength(chunks: string[]): number {
  return chunks.reduce((total, chunk) => total + lengthOf(chunk), 0);
}

class LineFiller {
  private readonly lines: string[] = [];
  /** The chunks that are not yet on a line, last first. */
  private readonly pending: string[];

  constructor(
    chunks: string[],
    private readonly options: Options,
  ) {
    this.pending = chunks.toReversed();
  }

  private get indent(): string {
    return this.lines.length === 0 ? this.options.initialIndent : this.options.subsequentIndent;
  }

  private get room(): number {
    return this.options.width - lengthOf(this.indent);
  }

  run(): string[] {
    while (this.pending.length > 0) {
      const line = this.takeLine();
      if (line.length === 0) continue;
      if (this.mustCutShort(line)) return this.cutShort(line);
      this.lines.push(this.indent + line.join(""));
    }
    return this.lines;
  }

  private takeLine(): string[] {
    const { pending, room } = this;
    const { dropsWhitespace } = this.options;
    if (dropsWhitespace && this.lines.length > 0 && isBlank(pending.at(-1))) pending.pop();
    const line: string[] = [];
    let left = room;
    while (pending.length > 0) {
      const size = lengthOf(pending[pending.length - 1]);
      if (size > left) {
        if (size > room) this.placeLongWord(line, room < 1 ? 1 : left);
        break;
      }
      line.push(pending.pop() as string);
      left -= size;
    }
    if (dropsWhitespace && isBlank(line.at(-1))) line.pop();
    return line;
  }

  /** The next chunk fits on no line. It is broken, or else given a line to itself. */
  private placeLongWord(line: string[], left: number): void {
    const { breaksLongWords, breaksOnHyphens } = this.options;
    if (!breaksLongWords && line.length > 0) return;
    const word = this.pending.pop() as string;
    let cut = breaksLongWords ? left : word.length;
    if (breaksLongWords && breaksOnHyphens && lengthOf(word) > left) {
      const hyphen = findLast(word, "-", 0, left);
      if (hyphen > 0 && /[^-]/.test(substring(word, 0, hyphen))) cut = hyphen + 1;
    }
    const head = substring(word, 0, cut);
    line.push(head);
    if (head !== word) this.pending.push(word.slice(head.length));
  }

  private mustCutShort(line: string[]): boolean {
    const { pending } = this;
    const { maxLines, dropsWhitespace } = this.options;
    if (maxLines === undefined || this.lines.length + 1 < maxLines) return false;
    const isAllPlaced =
      pending.length === 0 || (dropsWhitespace && pending.length === 1 && isBlank(pending[0]));
    return !isAllPlaced || totalLength(line) > this.room;
  }

  /** Ends the text with the placeholder: on this line, on the one before, or on its own. */
  private cutShort(line: string[]): string[] {
    const { lines, indent, room } = this;
    const { placeholder, width } = this.options;
    const needed = lengthOf(placeholder);
    while (line.length > 0 && (isBlank(line.at(-1)) || totalLength(line) + needed > room))
      line.pop();
    if (line.length > 0) return [...lines, indent + line.join("") + placeholder];

    const previous = strip(lines.at(-1) ?? "", undefined, "right", UNICODE_BLANKS);
    if (lines.length > 0 && lengthOf(previous) + needed <= width)
      return lines.with(-1, previous + placeholder);
    return [...lines, indent + standalonePlaceholder(this.options)];
  }
}

function standalonePlaceholder({ placeholder }: Options): string {
  return strip(placeholder, undefined, "left", UNICODE_BLANKS);
}

export function wrap(text: string, options: Options): string[] {
  const { width, maxLines } = options;
  if (width <= 0) throw valueError(`invalid width ${width} (must be > 0)`);
  if (maxLines !== undefined) {
    const indent = maxLines > 1 ? options.subsequentIndent : options.initialIndent;
    if (lengthOf(indent + standalonePlaceholder(options)) > width)
      throw valueError("placeholder too large for max width");
  }
  const expanded = options.expandsTabs ? expandTabs(text, options.tabSize) : text;
  const spaced = options.replacesWhitespace ? expanded.replace(/[\t-\r]/g, " ") : expanded;
  const chunks = chunksOf(spaced, options.breaksOnHyphens);
  return new LineFiller(
    options.fixesSentenceEndings ? widenSentenceGaps(chunks) : chunks,
    options,
  ).run();
}
