// Reads JSON as models write it: with comments, other quotes, bare keys, Python's constants and stray
// or missing commas. It never guesses at content, and never closes what was left open.
import { checkInterrupt, floatValue, type Value } from "../../runtime/core";
import { parseJson } from "../../stdlib/json";
import { type DataNode, isSameData, type ListNode, type MapNode } from "../data/nodes";
import { isTooDeep, tooDeepText } from "../settings";

/** Not an `Error`, whose stack trace would cost more than reading a bracket in a sentence does. */
export class NotJson {
  constructor(readonly message: string) {}
}

const SPACE = /\s*/y;
const COMMENT = /(?:\/\/|#)[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/y;
/** A comment that stands in for items. */
const ELISION = /\.\.\.|…|\b(?:more|remaining|rest of|omitted|truncated|and so on|etc)\b/i;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const WORD = /-?[\p{Letter}\p{Number}_$][\p{Letter}\p{Number}_$-]*/uy;
const PLAIN_RUN = /[^"'”’\\]*/y;
const CONSTANTS = new Map<string, Value>([
  ["true", true],
  ["True", true],
  ["false", false],
  ["False", false],
  ["null", null],
  ["None", null],
]);
const CLOSING_QUOTES = new Map([
  ['"', '"'],
  ["'", "'"],
  ["“", "”"],
  ["‘", "’"],
]);
const ESCAPES = new Map([
  ["n", "\n"],
  ["t", "\t"],
  ["r", "\r"],
  ["b", "\b"],
  ["f", "\f"],
  ["/", "/"],
  ["\\", "\\"],
  ['"', '"'],
  ["'", "'"],
]);

export class LenientReader {
  /** Whether a quoted key or a whole entry was read, which brackets in a sentence do not have. */
  hasEntry = false;

  constructor(
    private readonly text: string,
    public position: number = 0,
  ) {}

  /** Throws `NotJson`, with `position` at the fault. */
  value(depth: number = 1): DataNode {
    const next = this.peek();
    const offset = this.position;
    if (next === "{" || next === "[") {
      if (isTooDeep(depth)) throw new NotJson(`it is ${tooDeepText()}`);
      return next === "{" ? this.object(depth) : this.array(depth);
    }
    if (CLOSING_QUOTES.has(next)) {
      const text = this.string();
      return { kind: "scalar", offset, value: text, text };
    }
    const number = this.take(NUMBER);
    const text = number ?? this.take(WORD) ?? "";
    const value = number === undefined ? CONSTANTS.get(text) : parseJson(number);
    if (value === undefined) {
      this.position = offset;
      const isNotFinite = /^(?:NaN|-?Infinity)$/.test(text);
      throw new NotJson(
        isNotFinite ? `JSON has no ${text}. Write null or a number` : "expected a value",
      );
    }
    if (!Number.isFinite(floatValue(value) ?? 0)) throw new NotJson(`${text} is too large`);
    return { kind: "scalar", offset, value, text };
  }

  private object(depth: number): MapNode {
    checkInterrupt();
    const object: MapNode = { kind: "map", offset: this.position, parts: new Map() };
    this.members("}", () => {
      const isQuoted = CLOSING_QUOTES.has(this.peek());
      const name = isQuoted ? this.string() : this.take(WORD);
      if (name === undefined || this.peek() !== ":")
        throw new NotJson("expected a key and a colon");
      this.position++;
      this.hasEntry ||= isQuoted;
      const node = this.value(depth + 1);
      this.hasEntry = true;
      const earlier = object.parts.get(name);
      if (earlier !== undefined && !isSameData(earlier.node, node))
        throw new NotJson(`the key "${name}" has two different values`);
      object.parts.set(name, { name, node });
    });
    return object;
  }

  private array(depth: number): ListNode {
    const array: ListNode = { kind: "list", offset: this.position, items: [] };
    this.members("]", () => array.items.push(this.value(depth + 1)));
    return array;
  }

  private members(close: string, read: () => void): void {
    this.position++;
    while (this.peek() !== close) {
      read();
      const end = this.position;
      const next = this.peek();
      if (next === ",") this.position++;
      else if (next !== close && !this.standsForComma(this.text.slice(end, this.position), close))
        throw new NotJson(`expected a comma or ${close}`);
    }
    this.position++;
  }

  /** A line break does. A space does only before a quoted key: "1 000" may be one number. */
  private standsForComma(gap: string, close: string): boolean {
    return gap.includes("\n") || (gap !== "" && close === "}" && this.text[this.position] === '"');
  }

  private string(): string {
    const close = CLOSING_QUOTES.get(this.text[this.position++]);
    const escaped = new Set<"control" | "unknown">();
    let result = "";
    for (;;) {
      result += this.take(PLAIN_RUN);
      const character = this.advance();
      if (character === close && (close === '"' || !this.isInsideWord())) break;
      result += character === "\\" ? this.escape(escaped) : character;
    }
    // In "C:\data\new", the first backslash shows that the second makes no line break.
    if (escaped.size === 2) throw new NotJson("each backslash in a string must be doubled");
    return result;
  }

  /** Whether the quote that was just read is the apostrophe of a word such as "it's". */
  private isInsideWord(): boolean {
    return /^\p{L}.\p{L}$/u.test(this.text.slice(this.position - 2, this.position + 1));
  }

  private escape(seen: Set<"control" | "unknown">): string {
    const hex = this.take(/u[\da-fA-F]{4}/y);
    if (hex !== undefined) return String.fromCharCode(Number.parseInt(hex.slice(1), 16));
    const letter = this.advance();
    const meaning = ESCAPES.get(letter);
    if (meaning !== letter) seen.add(meaning === undefined ? "unknown" : "control");
    // An escape that JSON lacks, as in "\d+", keeps its backslash.
    return meaning ?? `\\${letter}`;
  }

  private advance(): string {
    if (this.position >= this.text.length) throw new NotJson("it ends before it is complete");
    return this.text[this.position++];
  }

  private peek(): string {
    for (;;) {
      this.take(SPACE);
      const next = this.advance();
      this.position--;
      const comment = next === "/" || next === "#" ? this.take(COMMENT) : undefined;
      if (comment === undefined) return next;
      if (ELISION.test(comment)) throw new NotJson("a comment stands in for data. Write all of it");
    }
  }

  private take(pattern: RegExp): string | undefined {
    const start = this.position;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }
}

/** The value that is all of `text`, which may be a bare number or string. */
export function readWholeJson(text: string): DataNode | undefined {
  const reader = new LenientReader(text);
  try {
    const value = reader.value();
    return text.slice(reader.position).trim() === "" ? value : undefined;
  } catch (thrown) {
    if (thrown instanceof NotJson) return undefined;
    throw thrown;
  }
}
