// Python values to JSON text, laid out as `json.dumps` does it.
import {
  callMethod,
  checkInterrupt,
  dictType,
  floatValue,
  intValue,
  PyDict,
  type PyException,
  PyList,
  type PyObject,
  PyTuple,
  strValue,
  toArray,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { floatRepr } from "../../runtime/types/numbers/digits";
import { sortByKeys } from "../../runtime/types/sequences/sorting";

export interface SerializeOptions {
  /** One level of indentation. Without it, everything is on one line. */
  indent?: string;
  itemSeparator?: string;
  keySeparator?: string;
  /** True unless given. */
  ensureAscii?: boolean;
  /** True unless given. */
  allowNan?: boolean;
  /** True unless given. */
  checkCircular?: boolean;
  sortKeys?: boolean;
  skipKeys?: boolean;
  /** Stands in for a value that JSON has no form for. */
  fallback?: (value: Value) => Value;
}

type Entry = readonly Value[];

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: these are what JSON must escape.
const UNSAFE = /["\\\x00-\x1f]/g;
const UNSAFE_OR_WIDE = /["\\\x00-\x1f\x7f-\uffff]/g;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: see above.
const SHORT_ESCAPES: Record<string, string | undefined> = {
  '"': '\\"',
  "\\": "\\\\",
  "\b": "\\b",
  "\f": "\\f",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};
const MOST_CACHED_KEYS = 1000;
/** Pieces that are joined early die young. Adding each to one string leaves the collector millions. */
const LENGTH_PER_JOIN = 8192;

function escapeUnit(unit: string): string {
  return SHORT_ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** A scan is over before a regular expression would have started. */
function isShortAndSafe(text: string): boolean {
  if (text.length > 24) return false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x20 || code > 0x7e || code === 0x22 || code === 0x5c) return false;
  }
  return true;
}

export function quoteJson(text: string, ensureAscii: boolean): string {
  if (isShortAndSafe(text)) return `"${text}"`;
  const unsafe = ensureAscii ? UNSAFE_OR_WIDE : UNSAFE;
  unsafe.lastIndex = 0;
  return `"${unsafe.test(text) ? text.replace(unsafe, escapeUnit) : text}"`;
}

export function notSerializable(value: Value): PyException {
  return typeError(
    `Object of type ${typeOf(value).name} is not JSON serializable`,
    "Convert it to a dict, list, text or number first, or pass default=str.",
  );
}

/** A dict's items in the order of their keys. */
export function sortedByKey<Item extends Entry>(entries: Iterable<Item>): Item[] {
  const items = [...entries];
  sortByKeys(
    items,
    items.map((entry) => entry[0]),
  );
  return items;
}

class Serializer {
  private output = "";
  private recent = "";
  /** The containers being written. They are few, so a search is cheaper than a set. */
  private readonly ancestors: Value[] = [];
  /** Kept once the document has turned out to be long. */
  private labels: Map<Value, string> | undefined = undefined;
  private readonly itemSeparator: string;
  private readonly ensureAscii: boolean;

  constructor(private readonly options: SerializeOptions) {
    this.itemSeparator = options.itemSeparator ?? (options.indent === undefined ? ", " : ",");
    this.ensureAscii = options.ensureAscii ?? true;
  }

  run(value: Value): string {
    this.write(value, this.options.indent === undefined ? "" : "\n");
    return this.output + this.recent;
  }

  private emit(piece: string): void {
    if (this.recent.length < LENGTH_PER_JOIN) {
      this.recent += piece;
      return;
    }
    // Unlike `+`, a join copies the text, which frees its pieces.
    this.output += [this.recent, piece].join("");
    this.recent = "";
    this.labels ??= new Map();
  }

  /** `margin` starts a line at the value's own depth. */
  private write(value: Value, margin: string): void {
    if (typeof value === "string") this.emit(quoteJson(value, this.ensureAscii));
    else if (typeof value !== "object") this.emit(this.literal(value) as string);
    else this.writeOther(value, margin);
  }

  private writeOther(value: Value, margin: string): void {
    if (value instanceof PyDict && value.type.isSubtypeOf(dictType)) {
      this.enter(value);
      this.writeObject(value, margin);
    } else if (value instanceof PyList || value instanceof PyTuple) {
      this.enter(value);
      this.writeArray(value.items, margin);
    } else {
      const text = strValue(value);
      const written = text === undefined ? this.literal(value) : quoteJson(text, this.ensureAscii);
      if (written !== undefined) {
        this.emit(written);
        return;
      }
      if (this.options.fallback === undefined) throw notSerializable(value);
      this.enter(value as PyObject);
      this.write(this.options.fallback(value), margin);
    }
    this.ancestors.pop();
  }

  private enter(container: PyObject): void {
    checkInterrupt();
    if (this.options.checkCircular !== false && this.ancestors.includes(container))
      throw valueError("Circular reference detected");
    this.ancestors.push(container);
  }

  /** The text of None, a bool or a number. */
  private literal(value: Value): string | undefined {
    if (value === null || typeof value === "boolean") return `${value}`;
    const integer = intValue(value);
    if (integer !== undefined) return `${integer}`;
    const float = floatValue(value);
    if (float === undefined) return undefined;
    if (Number.isFinite(float)) return floatRepr(float);
    if (this.options.allowNan !== false) return `${float}`;
    const shown = this.options.indent === undefined ? "" : `: ${floatRepr(float)}`;
    throw valueError(`Out of range float values are not JSON compliant${shown}`);
  }

  private writeArray(items: readonly Value[], margin: string): void {
    if (items.length === 0) {
      this.emit("[]");
      return;
    }
    const inner = margin + (this.options.indent ?? "");
    const separator = this.itemSeparator + inner;
    for (let index = 0; index < items.length; index++) {
      this.emit(index === 0 ? `[${inner}` : separator);
      this.write(items[index], inner);
    }
    this.emit(`${margin}]`);
  }

  private writeObject(dict: PyDict, margin: string): void {
    if (dict.size === 0) {
      this.emit("{}");
      return;
    }
    const entries: Iterable<Entry> =
      dict.type === dictType ? dict.entries() : toArray(callMethod(dict, "items")).map(toArray);
    const inner = margin + (this.options.indent ?? "");
    const separator = this.itemSeparator + inner;
    let lead = "";
    this.emit(`{${inner}`);
    for (const entry of this.options.sortKeys ? sortedByKey(entries) : entries) {
      const label = this.label(entry[0]);
      if (label === undefined) continue;
      this.emit(lead + label);
      this.write(entry[1], inner);
      lead = separator;
    }
    this.emit(`${margin}}`);
  }

  /** A quoted key with its separator, or undefined for a key to skip. */
  private label(key: Value): string | undefined {
    const cached = this.labels?.get(key);
    if (cached !== undefined) return cached;
    const text = strValue(key) ?? this.literal(key);
    if (text === undefined) {
      if (this.options.skipKeys) return undefined;
      throw typeError(`keys must be str, int, float, bool or None, not ${typeName(key)}`);
    }
    const label = quoteJson(text, this.ensureAscii) + (this.options.keySeparator ?? ": ");
    if (this.labels && this.labels.size < MOST_CACHED_KEYS) this.labels.set(key, label);
    return label;
  }
}

/** `json.dumps`. */
export function serializeJson(value: Value, options: SerializeOptions = {}): string {
  return new Serializer(options).run(value);
}
