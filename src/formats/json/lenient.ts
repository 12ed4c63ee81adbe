// Reads JSON as models write it: with comments, other quotes, bare keys, Python's constants and stray
// or missing commas. It never guesses at content, and never closes what was left open.
import { equals, PyDict, PyList, type Value } from "../../runtime/core";
import { parseJson } from "../../stdlib/json";
import { isTooDeep, tooDeepText } from "../settings";

export class NotJson extends Error {}

const BLANK = /(?:\s+|\/\/[^\n]*|#[^\n]*|\/\*[^]*?\*\/)*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const WORD = /[\p{Letter}\p{Number}_$][\p{Letter}\p{Number}_$-]*/uy;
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
  /** Whether enough was read to tell an attempt at JSON from brackets in a sentence. */
  isMeantAsJson = false;

  constructor(
    private readonly text: string,
    public position: number,
  ) {}

  /** Throws `NotJson`, with `position` at the fault. */
  value(depth: number = 0): Value {
    if (isTooDeep(depth + 1)) throw new NotJson(`it is ${tooDeepText()}`);
    const next = this.peek();
    if (next === "{") return this.object(depth);
    if (next === "[") return this.array(depth);
    if (CLOSING_QUOTES.has(next)) return this.string();
    const number = this.take(NUMBER);
    if (number !== undefined) return parseJson(number);
    const constant = CONSTANTS.get(this.take(WORD) ?? "");
    if (constant === undefined) throw new NotJson("expected a value");
    return constant;
  }

  private object(depth: number): PyDict {
    const object = new PyDict();
    this.members("}", () => {
      const isQuoted = CLOSING_QUOTES.has(this.peek());
      const key = isQuoted ? this.string() : this.take(WORD);
      if (key === undefined || this.peek() !== ":") throw new NotJson("expected a key and a colon");
      this.position++;
      this.isMeantAsJson ||= isQuoted;
      const value = this.value(depth + 1);
      if (object.has(key) && !equals(object.get(key) as Value, value))
        throw new NotJson(`the key "${key}" has two different values`);
      object.set(key, value);
    });
    return object;
  }

  private array(depth: number): PyList {
    const array = new PyList();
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
      // A line break can stand for a comma. A space cannot: "1 000" may be one number.
      else if (next !== close && !this.text.slice(end, this.position).includes("\n"))
        throw new NotJson(`expected a comma or ${close}`);
      this.isMeantAsJson = true;
    }
    this.position++;
  }

  private string(): string {
    const close = CLOSING_QUOTES.get(this.text[this.position++]);
    let result = "";
    for (let character = this.advance(); character !== close; character = this.advance()) {
      result += character === "\\" ? this.escape() : character;
    }
    return result;
  }

  private escape(): string {
    const hex = this.take(/u[\da-fA-F]{4}/y);
    if (hex !== undefined) return String.fromCharCode(Number.parseInt(hex.slice(1), 16));
    const letter = this.advance();
    // An escape that JSON lacks, as in "\d+", keeps its backslash.
    return ESCAPES.get(letter) ?? `\\${letter}`;
  }

  private advance(): string {
    if (this.position >= this.text.length) throw new NotJson("it ends before it is complete");
    return this.text[this.position++];
  }

  private peek(): string {
    this.take(BLANK);
    const next = this.advance();
    this.position--;
    return next;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    this.position += found?.length ?? 0;
    return found;
  }
}
