// JSON text to Python values. JSON.parse would lose big ints, `1.0` and the order of numeric keys.
import {
  type Callable,
  checkInterrupt,
  makeFloat,
  makeInt,
  type PyDict,
  type PyException,
  PyList,
  tuple,
  type Value,
} from "../../runtime/core";
import { decodeError } from "./decode-error";
import { startingPath } from "./key-paths";

export interface ParseOptions {
  /** Whether a string may hold a raw control character, such as a line break. */
  allowsControls?: boolean;
  objectHook?: Callable;
  pairsHook?: Callable;
  parseFloat?: Callable;
  parseInt?: Callable;
  parseConstant?: Callable;
}

const [QUOTE, BACKSLASH, COMMA, COLON, MINUS, PLUS, DOT, ZERO, NINE, LOWER_E] =
  Buffer.from('"\\,:-+.09e');
const [OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET, SPACE] = Buffer.from("{}[] ");
const LOWER_CASE_BIT = 0x20;
/** An integer of this many characters is certain to be a safe one. */
const SAFE_DIGITS = 15;

const ESCAPES: Record<string, string | undefined> = {
  '"': '"',
  "\\": "\\",
  "/": "/",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};
const WORDS = [true, false, null, Number.NaN, Infinity, -Infinity].map((value) => ({
  word: `${value}`,
  value,
}));
/** Each is exact, as is a whole number of `SAFE_DIGITS`, so one division rounds as reading would. */
const POWERS_OF_TEN = Array.from({ length: SAFE_DIGITS }, (_, power) => Number(`1e${power}`));

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

export class JsonParser {
  private readonly noKeys = startingPath();
  /** The items of the open containers. Each container then gets an array of just the right size. */
  private readonly pending: Value[] = [null];
  private pendingCount = 0;

  constructor(
    private readonly text: string,
    private readonly options: ParseOptions = {},
    /** The UTF-16 offset of the next character. */
    public at: number = 0,
  ) {}

  /** Moves past white space, and gives the code of the character after it. */
  skipSpace(): number {
    const { text } = this;
    for (let at = this.at; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === 10 || code === 13 || code === 9) continue;
      this.at = at;
      return code;
    }
    this.at = text.length;
    return -1;
  }

  expectEnd(): void {
    if (this.skipSpace() >= 0) throw this.error("Extra data");
  }

  value(code: number = this.codeAt(this.at)): Value {
    if (code === QUOTE) return this.string();
    if (isDigit(code) || (code === MINUS && isDigit(this.codeAt(this.at + 1))))
      return this.number();
    if (code === OPEN_BRACE) return this.object();
    return code === OPEN_BRACKET ? this.array() : this.word();
  }

  private codeAt(offset: number): number {
    return offset < this.text.length ? this.text.charCodeAt(offset) : -1;
  }

  private error(message: string, offset: number = this.at): PyException {
    return decodeError(message, this.text, offset);
  }

  /** Moves past `expected` if it comes next. For a word, this is quicker than `startsWith`. */
  private takes(expected: string): boolean {
    const { text, at } = this;
    if (at + expected.length > text.length) return false;
    for (let i = 0; i < expected.length; i++) {
      if (text.charCodeAt(at + i) !== expected.charCodeAt(i)) return false;
    }
    this.at += expected.length;
    return true;
  }

  private word(): Value {
    for (const { word, value } of WORDS) {
      if (!this.takes(word)) continue;
      const { parseConstant } = this.options;
      return parseConstant && typeof value === "number" ? parseConstant.call1(word) : value;
    }
    throw this.error("Expecting value");
  }

  private array(): Value {
    const start = this.pendingCount;
    for (let more = this.opens(CLOSE_BRACKET); more; more = this.continues(CLOSE_BRACKET))
      this.keep(this.value(this.skipSpace()));
    return new PyList(this.takeFrom(start));
  }

  private keep(value: Value): void {
    this.pending[this.pendingCount++] = value;
  }

  private takeFrom(start: number): Value[] {
    const values = new Array<Value>(this.pendingCount - start);
    for (let i = 0; i < values.length; i++) values[i] = this.pending[start + i];
    this.pendingCount = start;
    return values;
  }

  private object(): Value {
    checkInterrupt();
    const { pairsHook, objectHook } = this.options;
    if (pairsHook) return pairsHook.call1(this.pairs());
    const dict = this.dict();
    return objectHook ? objectHook.call1(dict) : dict;
  }

  private pairs(): PyList {
    const pairs: Value[] = [];
    for (let more = this.opens(CLOSE_BRACE); more; more = this.continues(CLOSE_BRACE))
      pairs.push(tuple(this.key(), this.member()));
    return new PyList(pairs);
  }

  private dict(): PyDict {
    const start = this.pendingCount;
    let path = this.noKeys;
    for (let more = this.opens(CLOSE_BRACE); more; more = this.continues(CLOSE_BRACE)) {
      this.skipSpace();
      const { likely } = path;
      if (likely !== undefined && this.takes(likely.written)) {
        path = likely;
      } else {
        const key = this.key();
        const next = path.extend(key);
        if (next === undefined) return this.restOfDict(path.ownDict(this.takeFrom(start)), key);
        path = next;
      }
      this.keep(this.member());
    }
    return path.dict(this.takeFrom(start));
  }

  private restOfDict(dict: PyDict, key: string): PyDict {
    dict.set(key, this.member());
    while (this.continues(CLOSE_BRACE)) dict.set(this.key(), this.member());
    return dict.trim();
  }

  private key(): string {
    if (this.skipSpace() === QUOTE) return this.string();
    throw this.error("Expecting property name enclosed in double quotes");
  }

  /** The value after a key. */
  private member(): Value {
    if (this.skipSpace() !== COLON) throw this.error("Expecting ':' delimiter");
    this.at++;
    return this.value(this.skipSpace());
  }

  /** Moves past an opening bracket, and tells whether an item follows. */
  private opens(closer: number): boolean {
    this.at++;
    if (this.skipSpace() !== closer) return true;
    this.at++;
    return false;
  }

  private continues(closer: number): boolean {
    const code = this.skipSpace();
    if (code !== COMMA && code !== closer) throw this.error("Expecting ',' delimiter");
    this.at++;
    return code === COMMA;
  }

  private string(): string {
    const { text } = this;
    let result = "";
    let start = this.at + 1;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        this.at = at + 1;
        return result + text.slice(start, at);
      }
      if (code === BACKSLASH && at + 1 < text.length) {
        result += text.slice(start, at) + this.escape(at);
        at += text[at + 1] === "u" ? 5 : 1;
        start = at + 1;
      } else if (code < SPACE && !this.options.allowsControls) {
        throw this.error("Invalid control character at", at);
      }
    }
    throw this.error("Unterminated string starting at");
  }

  private escape(backslash: number): string {
    const { text } = this;
    if (text[backslash + 1] !== "u") {
      const character = ESCAPES[text[backslash + 1]];
      if (character === undefined) throw this.error("Invalid \\escape", backslash);
      return character;
    }
    const digits = text.slice(backslash + 2, backslash + 6);
    if (backslash + 6 >= text.length || !/^[\da-f]{4}$/i.test(digits))
      throw this.error("Invalid \\uXXXX escape", backslash + 1);
    return String.fromCharCode(Number.parseInt(digits, 16));
  }

  private number(): Value {
    const { text, options } = this;
    const start = this.at;
    const isNegative = text.charCodeAt(start) === MINUS;
    let end = isNegative ? start + 1 : start;
    let whole = text.charCodeAt(end++) - ZERO;
    for (; whole !== 0 && isDigit(this.codeAt(end)); end++)
      whole = whole * 10 + (text.charCodeAt(end) - ZERO);
    const wholeEnd = end;
    if (this.codeAt(end) === DOT) end = this.digitsFrom(end + 1) ?? end;
    const fractionEnd = end;
    if ((this.codeAt(end) | LOWER_CASE_BIT) === LOWER_E) {
      const sign = this.codeAt(end + 1);
      end = this.digitsFrom(sign === PLUS || sign === MINUS ? end + 2 : end + 1) ?? end;
    }
    this.at = end;
    const hook = end === wholeEnd ? options.parseInt : options.parseFloat;
    if (hook) return hook.call1(text.slice(start, end));
    if (end !== wholeEnd) {
      const isShort = end === fractionEnd && end - start <= SAFE_DIGITS;
      if (!isShort) return makeFloat(Number(text.slice(start, end)));
      for (let at = wholeEnd + 1; at < end; at++) whole = whole * 10 + (text.charCodeAt(at) - ZERO);
      const size = whole / POWERS_OF_TEN[end - wholeEnd - 1];
      return makeFloat(isNegative ? -size : size);
    }
    if (end - start > SAFE_DIGITS) return makeInt(BigInt(text.slice(start, end)));
    return isNegative ? 0 - whole : whole;
  }

  /** The end of the digits at `start`, if there are any. */
  private digitsFrom(start: number): number | undefined {
    let end = start;
    while (isDigit(this.codeAt(end))) end++;
    return end === start ? undefined : end;
  }
}

/** `json.loads` for text. Raises JSONDecodeError. */
export function parseJson(text: string, options?: ParseOptions): Value {
  const parser = new JsonParser(text, options);
  const value = parser.value(parser.skipSpace());
  parser.expectEnd();
  return value;
}
