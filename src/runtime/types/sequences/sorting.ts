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
import { orderOfNumbers } from "./number-order";

const SURROGATE = /[\ud800-\udfff]/;
/** Up to this many items, a faster method costs more to set up than it saves. */
const FEW = 16;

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

/** Text that JavaScript orders as Python does. */
function isBasicText(value: Value): value is string {
  return typeof value === "string" && !SURROGATE.test(value);
}

/** The number that a key is, or that it starts with. NaN for any other key. */
function leadingNumber(key: Value, isInTuple: boolean): number {
  if (!isInTuple) return plainNumber(key) ?? Number.NaN;
  const isTuple = key instanceof PyTuple && key.type === tupleType && key.items.length > 0;
  return isTuple ? leadingNumber(key.items[0], false) : Number.NaN;
}

/** The positions of the keys in sorted order, if each is a number or each starts with one. */
function orderByNumbers(keys: Value[]): Int32Array | undefined {
  const areTuples = keys[0] instanceof PyTuple;
  const numbers = new Float64Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    numbers[i] = leadingNumber(keys[i], areTuples);
    if (Number.isNaN(numbers[i])) return undefined;
  }
  const order = orderOfNumbers(numbers);
  if (!areTuples) return order;
  // The rest of the tuples settles each run that starts with the same number.
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && numbers[order[end]] === numbers[order[start]]) end++;
    if (end - start > 1) sortPositions(order, start, end, keys);
  }
  return order;
}

function sortPositions(order: Int32Array, start: number, end: number, keys: Value[]): void {
  if (end - start > FEW) {
    const positions = Array.from(order.subarray(start, end));
    positions.sort((a, b) => (precedes(keys[a], keys[b]) ? -1 : 1));
    order.set(positions, start);
    return;
  }
  for (let next = start + 1; next < end; next++) {
    const position = order[next];
    let gap = next;
    for (; gap > start && precedes(keys[position], keys[order[gap - 1]]); gap--)
      order[gap] = order[gap - 1];
    order[gap] = position;
  }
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
  } else if (items.every(isBasicText)) {
    items.sort();
  } else {
    sortByKeys(items, items);
  }
}

function sortByKeys(items: Value[], keys: Value[]): void {
  const numeric = keys.length > FEW ? orderByNumbers(keys) : undefined;
  if (numeric !== undefined) {
    arrange(items, numeric);
    return;
  }
  const order = keys.map((_, position) => position);
  if (keys.every(isBasicText)) order.sort((a, b) => (keys[a] < keys[b] ? -1 : 1));
  else order.sort((a, b) => (precedes(keys[a], keys[b]) ? -1 : 1));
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
