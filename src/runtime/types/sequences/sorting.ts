// Sorting. V8's sort is a stable Timsort that asks only whether its first argument is the lesser,
// so a script's `__lt__` sees the same pairs as in CPython. Numbers and text take faster ways.
import {
  callable,
  compareStrings,
  isLess,
  keysEqual,
  PyTuple,
  tupleType,
  type Value,
} from "../../core";
import { FEW, orderOfKeys } from "./key-order";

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

/** For a few numbers or strings, which costs less than starting V8's sort. */
function sortFew(items: Value[]): void {
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    let gap = next;
    for (; gap > 0 && precedes(item, items[gap - 1]); gap--) items[gap] = items[gap - 1];
    items[gap] = item;
  }
}

function arrange(items: Value[], order: ArrayLike<number>): void {
  const unsorted = items.slice();
  for (let i = 0; i < order.length; i++) items[i] = unsorted[order[i]];
}

function sortValues(items: Value[]): void {
  if (items.length <= FEW) {
    const isPlain = items.every((item) => typeof item === "string") || items.every(Number.isFinite);
    if (isPlain) sortFew(items);
    else items.sort((a, b) => (precedes(a, b) ? -1 : 1));
  } else {
    sortByKeys(items, items);
  }
}

function sortByKeys(items: Value[], keys: Value[]): void {
  if (keys.length > FEW) {
    arrange(items, orderOfKeys(keys, precedes));
    return;
  }
  const order = keys.map((_, position) => position);
  order.sort((a, b) => (precedes(keys[a], keys[b]) ? -1 : 1));
  arrange(items, order);
}

/** Sorts in place, as `list.sort` does, and gives the same array back. */
export function sortItems(items: Value[], key: Value = null, reverse: boolean = false): Value[] {
  const keyOf = key === null ? undefined : callable(key);
  const keys = keyOf && items.map((item) => keyOf.call1(item));
  // Reversing before and after keeps equal items in their first order.
  if (reverse) items.reverse();
  try {
    if (keys === undefined) sortValues(items);
    else sortByKeys(items, reverse ? keys.reverse() : keys);
  } finally {
    if (reverse) items.reverse();
  }
  return items;
}
