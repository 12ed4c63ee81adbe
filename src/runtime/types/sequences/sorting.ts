// Sorting. V8's sort is a stable Timsort that asks only whether its first argument is the lesser,
// so a script's `__lt__` sees the same pairs as in CPython. Numbers and text take faster ways.
import {
  callable,
  compareStrings,
  isLess,
  keysEqual,
  PyTuple,
  plainNumber,
  tupleType,
  type Value,
} from "../../core";
import { FEW, insertInOrder, orderOfKeys } from "./key-order";

/** `a < b`, without a method call for the usual sort keys and heap entries. */
export function precedes(a: Value, b: Value): boolean {
  if (typeof a === "number" && typeof b === "number") return a < b;
  if (typeof a === "string" && typeof b === "string") return compareStrings(a, b) < 0;
  if (a instanceof PyTuple && b instanceof PyTuple && a.type === tupleType && b.type === tupleType)
    return itemsPrecede(a.items, b.items);
  return isLess(a, b);
}

function itemsPrecede(a: readonly Value[], b: readonly Value[]): boolean {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const x = a[i];
    const y = b[i];
    if (x === y) continue;
    if (typeof x === "number" && typeof y === "number" && !Number.isNaN(x)) return x < y;
    if (typeof x === "string" && typeof y === "string") return compareStrings(x, y) < 0;
    if (!keysEqual(x, y)) return precedes(x, y);
  }
  return a.length < b.length;
}

/** Whether no script's code can tell in what order the key is compared. */
function isPlainKey(key: Value): boolean {
  if (key instanceof PyTuple) return key.type === tupleType && key.items.every(isPlainKey);
  return typeof key === "string" || Number.isFinite(plainNumber(key));
}

/** The positions of a few keys. Inserting them costs less than starting V8's sort. */
function orderOfFew(keys: Value[]): number[] {
  const order = keys.map((_, position) => position);
  if (!keys.every(isPlainKey)) return order.sort((a, b) => (precedes(keys[a], keys[b]) ? -1 : 1));
  insertInOrder(order, 0, order.length, keys, precedes);
  return order;
}

export function sortByKeys<Item>(items: Item[], keys: Value[]): void {
  const order = keys.length > FEW ? orderOfKeys(keys, precedes) : orderOfFew(keys);
  const unsorted = items.slice();
  for (let i = 0; i < order.length; i++) items[i] = unsorted[order[i]];
}

/** Sorts in place, as `list.sort` does, and gives the same array back. */
export function sortItems(items: Value[], key: Value = null, reverse: boolean = false): Value[] {
  const keyOf = key === null ? undefined : callable(key);
  const keys = keyOf && items.map((item) => keyOf.call1(item));
  // Reversing before and after keeps equal items in their first order.
  if (reverse) items.reverse();
  try {
    sortByKeys(items, (reverse ? keys?.reverse() : keys) ?? items);
  } finally {
    if (reverse) items.reverse();
  }
  return items;
}
