// Sorting. V8's sort is a stable Timsort that asks only whether its first argument is the lesser,
// so a script's `__lt__` sees the same pairs as in CPython.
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

const SURROGATE = /[\ud800-\udfff]/;
/** Below this many numbers, making a typed array costs more than it saves. */
const FEW_NUMBERS = 16;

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

function isOrderedNumber(value: Value): value is number {
  return typeof value === "number" && !Number.isNaN(value);
}

/** Text that JavaScript orders as Python does. */
function isBasicText(value: Value): value is string {
  return typeof value === "string" && !SURROGATE.test(value);
}

function sortValues(items: Value[]): void {
  if (items.length > FEW_NUMBERS && items.every(isOrderedNumber)) {
    const sorted = new Float64Array(items).sort();
    for (let i = 0; i < sorted.length; i++) {
      // Storing a whole double as it is would make V8 box it.
      const whole = sorted[i] | 0;
      items[i] = whole === sorted[i] ? whole : sorted[i];
    }
  } else if (items.every(isBasicText)) {
    items.sort();
  } else {
    items.sort((a, b) => (precedes(a, b) ? -1 : 1));
  }
}

/** Compares positions by their keys. */
function orderBy(keys: Value[]): (a: number, b: number) => number {
  if (keys.every(isBasicText)) return (a, b) => (keys[a] < keys[b] ? -1 : 1);
  const numbers = keys.map(plainNumber);
  if (numbers.every((key) => key !== undefined))
    return (a, b) => (numbers[a] < numbers[b] ? -1 : 1);
  return (a, b) => (precedes(keys[a], keys[b]) ? -1 : 1);
}

function sortByKeys(items: Value[], keys: Value[]): void {
  const order = keys.map((_, position) => position).sort(orderBy(keys));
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
    if (keys === undefined) sortValues(items);
    else sortByKeys(items, reverse ? keys.reverse() : keys);
  } finally {
    if (reverse) items.reverse();
  }
  return items;
}
