// Native loops over an iterator. Each lets Ctrl-C through, since the iterator may never end.
import { errors, exception } from "./exceptions";
import { checkInterrupt } from "./interrupts";
import type { PyIterator, Value } from "./object";

/** V8 ends the whole process, with no exception, when an array grows much past this. */
const MOST_ITEMS = 80_000_000;

export function checkItemCount(count: number): void {
  if (count <= MOST_ITEMS) return;
  throw exception(
    errors.MemoryError,
    [],
    "The sequence is too long to hold. Check that it has an end, or work on it in smaller pieces.",
  );
}

export function forEach(iterator: PyIterator, visit: (item: Value) => void): void {
  for (let item = iterator.next(); item !== undefined; item = iterator.next()) {
    visit(item);
    checkInterrupt();
  }
}

/** Stops at the first item that fails the test. */
export function every(iterator: PyIterator, test: (item: Value) => boolean): boolean {
  for (let item = iterator.next(); item !== undefined; item = iterator.next()) {
    if (!test(item)) return false;
    checkInterrupt();
  }
  return true;
}

/** The items that the iterator has left. */
export function drain(iterator: PyIterator): Value[] {
  const items: Value[] = [];
  for (let item = iterator.next(); item !== undefined; item = iterator.next()) {
    checkItemCount(items.push(item));
    checkInterrupt();
  }
  return items;
}
