// The parts of `dict` that other mappings use too.
import {
  drain,
  equals,
  findIterator,
  forEach,
  iterate,
  type Keywords,
  mappingEntries,
  type PyDict,
  PyTuple,
  repr,
  reprOnce,
  tuple,
  typeError,
  type Value,
  valueError,
} from "../../core";
import { compareNested } from "../nesting";

/** Visits what `dict.update` would store: the entries of a mapping, or pairs, and then keywords. */
export function forEachEntry(
  source: Value | undefined,
  keywords: Keywords | undefined,
  visit: (key: Value, value: Value) => void,
): void {
  if (source !== undefined) {
    const entries = mappingEntries(source);
    if (entries === undefined) forEachPair(source, visit);
    else for (const [key, value] of entries) visit(key, value);
  }
  if (keywords?.size) for (const [key, value] of keywords) visit(key, value);
}

function forEachPair(source: Value, visit: (key: Value, value: Value) => void): void {
  let index = 0;
  forEach(iterate(source), (element) => {
    const pair = element instanceof PyTuple ? element.items : elementItems(element, index);
    if (pair.length !== 2) {
      throw valueError(
        `dictionary update sequence element #${index} has length ${pair.length}; 2 is required`,
      );
    }
    visit(pair[0], pair[1]);
    index++;
  });
}

function elementItems(element: Value, index: number): Value[] {
  const iterator = findIterator(element);
  if (iterator !== undefined) return drain(iterator);
  throw typeError(`cannot convert dictionary update sequence element #${index} to a sequence`);
}

export function updateDict<Dict extends PyDict>(
  dict: Dict,
  source: Value | undefined,
  keywords?: Keywords,
): Dict {
  forEachEntry(source, keywords, (key, value) => dict.set(key, value));
  return dict;
}

/** The one optional argument of `dict(...)` and its like. */
export function onlySource(name: string, args: Value[]): Value | undefined {
  if (args.length > 1) throw typeError(`${name} expected at most 1 argument, got ${args.length}`);
  return args[0];
}

export function dictsEqual(a: PyDict, b: PyDict): boolean {
  return a.size === b.size && compareNested(() => hasEntriesOf(a, b));
}

function hasEntriesOf(a: PyDict, b: PyDict): boolean {
  for (const [key, value] of a.entries()) {
    const other = b.get(key);
    if (other === undefined || !equals(value, other)) return false;
  }
  return true;
}

export function reprEntries(entries: Iterable<readonly [Value, Value]>): string {
  const shown = Array.from(entries, ([key, value]) => `${repr(key)}: ${repr(value)}`);
  return `{${shown.join(", ")}}`;
}

export function reprDict(dict: PyDict): string {
  return reprOnce(dict, "{...}", () => reprEntries(dict.entries()));
}

/** Removes a key that is known to be there, and gives it with its value. */
export function takeItem(dict: PyDict, key: Value): PyTuple {
  const value = dict.get(key) as Value;
  dict.delete(key);
  return tuple(key, value);
}
