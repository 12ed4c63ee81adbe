// What the sequences that keep their items in an array have in common.
import {
  type Comparison,
  checkItemCount,
  compare,
  floatValue,
  holds,
  indexError,
  indexValue,
  itemsEqual,
  keysEqual,
  outOfRange,
  overflowError,
  type PySlice,
  repr,
  str,
  typeError,
  typeName,
  type Value,
} from "../../core";
import { sliceRange } from "../slice";

type Items = readonly Value[];

/** A subscript of the sequence that errors call `noun`, perhaps still negative. */
export function subscriptIndex(noun: string, key: Value): number {
  const index = indexValue(key);
  if (index === undefined) {
    throw typeError(
      `${noun} indices must be integers or slices, not ${typeName(key)}`,
      subscriptHint(noun, key),
    );
  }
  if (typeof index === "number") return index;
  if (BigInt.asIntN(64, index) === index) return Number(index);
  throw indexError("cannot fit 'int' into an index-sized integer");
}

function subscriptHint(noun: string, key: Value): string | undefined {
  if (typeof key === "string")
    return `This is a ${noun}, not a dict. Pick an item by its position first, or loop over it.`;
  return floatValue(key) === undefined
    ? undefined
    : "If the position comes from a division, use // in place of /.";
}

/** Counts a negative index from the end, and raises `message` for one that is out of range. */
export function positionIn(length: number, index: number, message: string): number {
  const position = index < 0 ? index + length : index;
  if (position >= 0 && position < length) return position;
  throw outOfRange(message, length, index);
}

export function sliceItems(items: Items, slice: PySlice): Value[] {
  const { start, stop, step, length } = sliceRange(slice, items.length);
  if (step === 1) return items.slice(start, stop);
  const picked: Value[] = [];
  for (let i = 0; i < length; i++) picked.push(items[start + i * step]);
  return picked;
}

export function appendAll<Item>(target: Item[], items: readonly Item[]): void {
  const count = items.length;
  checkItemCount(target.length + count);
  for (let i = 0; i < count; i++) target.push(items[i]);
}

/** The right side of `sequence * count`, or undefined when it is no integer. */
export function repeatCount(value: Value): number | undefined {
  const count = indexValue(value);
  if (count === undefined) return undefined;
  if (typeof count === "bigint" && BigInt.asIntN(64, count) !== count)
    throw overflowError("cannot fit 'int' into an index-sized integer");
  return Math.max(0, Number(count));
}

export function repeatItems<Item>(items: readonly Item[], times: number): Item[] {
  const total = items.length * times;
  checkItemCount(total);
  if (items.length === 1) return new Array(total).fill(items[0]);
  const repeated: Item[] = [];
  while (repeated.length < total) appendAll(repeated, items);
  return repeated;
}

/** The first position from `start` that holds an equal item, or -1. */
export function findItem(
  items: Items,
  item: Value,
  start: number = 0,
  stop: number = Number.MAX_SAFE_INTEGER,
): number {
  for (let i = start; i < stop && i < items.length; i++) {
    const each = items[i];
    if (each === item) return i;
    const areDifferentTexts = typeof each === "string" && typeof item === "string";
    const areDifferentNumbers =
      typeof each === "number" && typeof item === "number" && !Number.isNaN(item);
    if (!areDifferentTexts && !areDifferentNumbers && keysEqual(each, item)) return i;
  }
  return -1;
}

/** `findItem`, with the bounds that an `index` method takes. */
export function findItemBetween(items: Items, item: Value, start?: Value, stop?: Value): number {
  const position = (bound: Value | undefined): number | undefined => {
    if (bound === undefined) return undefined;
    const index = indexValue(bound);
    if (index === undefined)
      throw typeError("slice indices must be integers or have an __index__ method");
    return index < 0 ? Math.max(0, Number(index) + items.length) : Number(index);
  };
  return findItem(items, item, position(start), position(stop));
}

export function countItem(items: Items, item: Value): number {
  let count = 0;
  for (let at = findItem(items, item); at >= 0; at = findItem(items, item, at + 1)) count++;
  return count;
}

/** The first pair of items that differ decides, and otherwise the lengths do. */
export function compareItems(operator: Comparison, a: Items, b: Items): Value {
  if (operator === "==" || operator === "!=") return itemsEqual(a, b) === (operator === "==");
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (!keysEqual(a[i], b[i])) return compare(operator, a[i], b[i]);
  }
  return holds(operator, a.length - b.length);
}

/** The reprs of the items, with commas between them. */
export function reprItems(items: Iterable<Value>): string {
  const shown: string[] = [];
  for (const item of items) shown.push(repr(item));
  return shown.join(", ");
}

/** Arguments as a call would be written. */
export function reprArguments(args: Items, keywords: Iterable<readonly [Value, Value]>): string {
  const named = Array.from(keywords, ([name, value]) => `${str(name)}=${repr(value)}`);
  return [...args.map(repr), ...named].join(", ");
}
