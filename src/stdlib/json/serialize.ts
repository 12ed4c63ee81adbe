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
import { JsonText } from "./text";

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

/** The positions of the keys in their order, for each set of keys that records share. */
const sortedPositions = new WeakMap<PyDict["keyAt"], number[]>();

function positionsByKey({ keyAt }: PyDict): number[] {
  let positions = sortedPositions.get(keyAt);
  if (positions === undefined) {
    positions = [...keyAt.keys()];
    sortByKeys(positions, keyAt as Value[]);
    sortedPositions.set(keyAt, positions);
  }
  return positions;
}

class Serializer {
  private readonly text: JsonText;
  /** The containers being written. They are few, so a search is cheaper than a set. */
  private readonly ancestors: Value[] = [];
  private readonly itemSeparator: string;
  private readonly keySeparator: string;
  private readonly indent: string | undefined;
  /** Starts a line at the depth of the value being written. */
  private margin = "\n";

  constructor(private readonly options: SerializeOptions) {
    this.text = new JsonText(options.ensureAscii ?? true);
    this.indent = options.indent;
    this.itemSeparator = options.itemSeparator ?? (this.indent === undefined ? ", " : ",");
    this.keySeparator = options.keySeparator ?? ": ";
  }

  run(value: Value): string {
    this.write(value);
    return this.text.finish();
  }

  private write(value: Value): void {
    if (typeof value === "string") this.text.addQuoted(value);
    else if (typeof value === "object" && value !== null) this.writeObject(value);
    else this.text.add(this.literal(value) as string);
  }

  private writeObject(value: PyObject): void {
    if (value instanceof PyDict && value.type.isSubtypeOf(dictType)) {
      this.enter(value);
      this.writeDict(value);
    } else if (value instanceof PyList || value instanceof PyTuple) {
      this.enter(value);
      this.writeArray(value.items);
    } else {
      const text = strValue(value);
      const literal = this.literal(value);
      if (text !== undefined) this.text.addQuoted(text);
      if (literal !== undefined) this.text.add(literal);
      if ((text ?? literal) !== undefined) return;
      if (this.options.fallback === undefined) throw notSerializable(value);
      this.enter(value);
      this.write(this.options.fallback(value));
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
    if (value === null) return "null";
    if (typeof value === "boolean") return value ? "true" : "false";
    const integer = intValue(value);
    if (integer !== undefined) return `${integer}`;
    const float = floatValue(value);
    if (float === undefined) return undefined;
    if (Number.isFinite(float)) return floatRepr(float);
    if (this.options.allowNan !== false) return `${float}`;
    const shown = this.options.indent === undefined ? "" : `: ${floatRepr(float)}`;
    throw valueError(`Out of range float values are not JSON compliant${shown}`);
  }

  /** Gives the margin to go back to. */
  private open(bracket: string): string {
    const { margin, indent } = this;
    this.text.add(bracket);
    if (indent === undefined) return margin;
    this.margin += indent;
    this.text.add(this.margin);
    return margin;
  }

  private separate(): void {
    this.text.add(this.itemSeparator);
    if (this.indent !== undefined) this.text.add(this.margin);
  }

  private close(bracket: string, margin: string): void {
    if (this.indent !== undefined) {
      this.margin = margin;
      this.text.add(margin);
    }
    this.text.add(bracket);
  }

  private writeArray(items: readonly Value[]): void {
    if (items.length === 0) {
      this.text.add("[]");
      return;
    }
    const margin = this.open("[");
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.separate();
      this.write(items[index]);
    }
    this.close("]", margin);
  }

  private writeDict(dict: PyDict): void {
    if (dict.size === 0) {
      this.text.add("{}");
      return;
    }
    const margin = this.open("{");
    if (dict.sharesKeys) this.writeRecord(dict);
    else this.writeEntries(dict);
    this.close("}", margin);
  }

  /** A record's keys are all text, and have no gaps between them. */
  private writeRecord(record: PyDict): void {
    const { keyAt } = record;
    // A `default` function could change the dict meanwhile.
    const values = record.valueAt.slice() as Value[];
    const positions = this.options.sortKeys ? positionsByKey(record) : undefined;
    for (let index = 0; index < keyAt.length; index++) {
      const position = positions === undefined ? index : positions[index];
      this.writeEntry(keyAt[position] as string, values[position], index === 0);
    }
  }

  private writeEntries(dict: PyDict): void {
    const entries: Iterable<Entry> =
      dict.type === dictType ? dict.entries() : toArray(callMethod(dict, "items")).map(toArray);
    let isFirst = true;
    for (const entry of this.options.sortKeys ? sortedByKey(entries) : entries) {
      const key = strValue(entry[0]) ?? this.literal(entry[0]);
      if (key === undefined && this.options.skipKeys) continue;
      if (key === undefined)
        throw typeError(`keys must be str, int, float, bool or None, not ${typeName(entry[0])}`);
      this.writeEntry(key, entry[1], isFirst);
      isFirst = false;
    }
  }

  private writeEntry(key: string, value: Value, isFirst: boolean): void {
    if (!isFirst) this.separate();
    this.text.addQuoted(key);
    this.text.add(this.keySeparator);
    this.write(value);
  }
}

/** `json.dumps`. */
export function serializeJson(value: Value, options: SerializeOptions = {}): string {
  return new Serializer(options).run(value);
}
