// The one-line form of a value: its repr, with sorted dicts and a limit on depth.
import {
  dictType,
  errors,
  format,
  identityOf,
  intType,
  isError,
  isLess,
  listType,
  type PyDict,
  type PyList,
  type PyObject,
  type PyTuple,
  type PyType,
  repr,
  tupleType,
  typeOf,
  type Value,
} from "../../runtime/core";

export interface Options {
  indent: number;
  width: number;
  depth: number | undefined;
  compact: boolean;
  sortDicts: boolean;
  underscoreNumbers: boolean;
}

/** The class whose `__repr__` the value uses. A class with one of its own is left alone. */
export function reprOwner(value: Value): PyType {
  return typeOf(value).mro.find((type) => type.dict.has("__repr__")) as PyType;
}

/** Values that cannot be compared are ordered by the names of their classes. */
export function looseOrder(a: Value, b: Value): number {
  try {
    return isLess(a, b) ? -1 : 1;
  } catch (thrown) {
    if (!isError(thrown, errors.TypeError)) throw thrown;
    return repr(typeOf(a)) < repr(typeOf(b)) ? -1 : 1;
  }
}

export class OneLinePrinter {
  metCycle = false;
  /** Whether `eval` could read back all that was printed. */
  isReadable = true;
  /** The containers that are being printed. */
  protected readonly open = new Set<Value>();

  constructor(readonly options: Options) {}

  line(value: Value, level: number = 0): string {
    const owner = reprOwner(value);
    if (owner === dictType) {
      const entries = this.entriesOf(value);
      return this.enclose(value, level, "{", "}", entries, (entry) =>
        entry.map((half) => this.line(half, level + 1)).join(": "),
      );
    }
    if (owner === listType || owner === tupleType) {
      const { items } = value as PyList | PyTuple;
      const [opening, closing] = owner === listType ? "[]" : ["(", items.length === 1 ? ",)" : ")"];
      return this.enclose(value, level, opening, closing, items, (item) =>
        this.line(item, level + 1),
      );
    }
    const text =
      owner === intType && this.options.underscoreNumbers ? format(value, "_d") : repr(value);
    if (text === "" || text.startsWith("<")) this.isReadable = false;
    return text;
  }

  entriesOf(dict: Value): [Value, Value][] {
    const entries = [...(dict as PyDict).entries()];
    return this.options.sortDicts ? entries.sort(([a], [b]) => looseOrder(a, b)) : entries;
  }

  protected cycle(value: Value): string {
    this.metCycle = true;
    this.isReadable = false;
    return `<Recursion on ${typeOf(value).name} with id=${identityOf(value as PyObject)}>`;
  }

  protected inside(container: Value, print: () => string): string {
    this.open.add(container);
    const text = print();
    this.open.delete(container);
    return text;
  }

  private enclose<Part>(
    container: Value,
    level: number,
    opening: string,
    closing: string,
    parts: readonly Part[],
    show: (part: Part) => string,
  ): string {
    if (parts.length === 0) return opening + closing;
    if (this.options.depth !== undefined && level >= this.options.depth) {
      this.isReadable = false;
      return `${opening}...${closing}`;
    }
    if (this.open.has(container)) return this.cycle(container);
    return this.inside(container, () => opening + parts.map(show).join(", ") + closing);
  }
}
