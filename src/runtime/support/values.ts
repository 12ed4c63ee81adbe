// Building and taking apart values.
import {
  boolType,
  contains,
  dictOf,
  drain,
  findIterator,
  floatType,
  intType,
  listType,
  mappingEntries,
  noneType,
  PyBytes,
  PyDict,
  type PyIterator,
  PyList,
  PyTuple,
  type PyType,
  strType,
  toArray,
  tupleType,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../core";
import { PySet } from "../types/set";

const [NONE, BOOL, INT, FLOAT, STR] = [noneType, boolType, intType, floatType, strType].map(
  (type) => ({ type }),
);

/** Something whose `type` is the value's. Compiled code reads that itself, so V8 caches it by site. */
export function exemplar(value: Value): { type: PyType } {
  if (typeof value === "object") return value ?? NONE;
  if (typeof value === "string") return STR;
  if (typeof value === "boolean") return BOOL;
  return typeof value === "bigint" || Number.isInteger(value) ? INT : FLOAT;
}

export function makeBytes(bytes: number[]): PyBytes {
  return new PyBytes(Uint8Array.from(bytes));
}

export function makeSet(items: Value[]): PySet {
  const set = new PySet();
  for (const item of items) set.add(item);
  return set;
}

/** Keys and values alternate. An undefined key stands for `**value`. */
export function makeDict(entries: (Value | undefined)[]): PyDict {
  const dict = new PyDict();
  for (let i = 0; i < entries.length; i += 2) {
    const key = entries[i];
    const value = entries[i + 1] as Value;
    if (key !== undefined) {
      dict.set(key, value);
      continue;
    }
    const merged = mappingEntries(value);
    if (merged === undefined) throw typeError(`'${typeName(value)}' object is not a mapping`);
    for (const [mergedKey, mergedValue] of merged) dict.set(mergedKey, mergedValue);
  }
  return entries.length === 0 ? dict : dict.trim();
}

/** The items of `*value`. `subject` starts the error for something that has none. */
export function starredItems(
  value: Value,
  subject: () => string = () => "Value",
): readonly Value[] {
  if (value instanceof PyTuple && value.type === tupleType) return value.items;
  if (value instanceof PyList && value.type === listType) return toArray(value);
  const iterator = findIterator(value);
  if (iterator === undefined)
    throw typeError(`${subject()} after * must be an iterable, not ${typeName(value)}`);
  return drain(iterator);
}

/** Unpacks `*value` before a later argument can change it. Any error is left to the call. */
export function itemsNow(value: Value): Value {
  const iterator = findIterator(value);
  return iterator === undefined ? value : new PyTuple(drain(iterator));
}

/** The same for `**value`. */
export function entriesNow(value: Value): Value {
  const entries = mappingEntries(value);
  return entries === undefined ? value : dictOf(entries);
}

export function isIn(item: Value, container: Value): boolean {
  return contains(container, item);
}

function unpackingIterator(value: Value): PyIterator {
  const iterator = findIterator(value);
  if (iterator === undefined)
    throw typeError(`cannot unpack non-iterable ${typeName(value)} object`);
  return iterator;
}

export function unpack(value: Value, count: number): readonly Value[] {
  if (value instanceof PyTuple && value.type === tupleType && value.items.length === count)
    return value.items;
  if (value instanceof PyList && value.type === listType && value.items.length === count)
    return value.items.slice();
  const iterator = unpackingIterator(value);
  const items: Value[] = [];
  for (let item = iterator.next(); item !== undefined; item = iterator.next()) {
    if (items.push(item) > count) throw valueError(`too many values to unpack (expected ${count})`);
  }
  if (items.length < count)
    throw valueError(`not enough values to unpack (expected ${count}, got ${items.length})`);
  return items;
}

/** The items for `a, *rest, z`, with the middle ones in one list. */
export function unpackStarred(value: Value, before: number, after: number): Value[] {
  const items = drain(unpackingIterator(value));
  if (items.length < before + after) {
    throw valueError(
      `not enough values to unpack (expected at least ${before + after}, got ${items.length})`,
    );
  }
  const end = items.length - after;
  return [...items.slice(0, before), new PyList(items.slice(before, end)), ...items.slice(end)];
}
