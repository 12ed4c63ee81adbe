// Native loops over an iterator. Each lets Ctrl-C through, since the iterator may never end.
import { checkInterrupt } from "./interrupts";
import type { PyIterator, Value } from "./object";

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
    items.push(item);
    checkInterrupt();
  }
  return items;
}
