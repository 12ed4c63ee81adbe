// Binary heaps in plain lists. Scripts print those lists, so ties are placed as CPython places them.
import {
  callable,
  functions,
  indexError,
  iterate,
  keysEqual,
  nativeModule,
  PyGenerator,
  type PyIterator,
  PyList,
  runtimeError,
  type Steps,
  toArray,
  type Value,
  wrongType,
} from "../runtime/core";
import { precedes, sortItems } from "../runtime/types/sequences";

type Order<Item> = (a: Item, b: Item) => boolean;

/** Lifts `item` from the gap at `position`, no higher than `top`. */
function lift<Item>(
  heap: Item[],
  item: Item,
  position: number,
  top: number,
  isFirst: Order<Item>,
): void {
  const size = heap.length;
  let gap = position;
  while (gap > top) {
    const parent = (gap - 1) >> 1;
    const rises = isFirst(item, heap[parent]);
    checkSize(heap, size);
    if (!rises) break;
    heap[gap] = heap[parent];
    gap = parent;
    heap[gap] = item;
  }
}

/** Bottom-up: the item goes all the way down and is lifted back, which halves the comparisons. */
function sink<Item>(heap: Item[], top: number, isFirst: Order<Item>): void {
  const size = heap.length;
  const item = heap[top];
  let position = top;
  for (let child = 2 * top + 1; child < size; child = 2 * position + 1) {
    if (child + 1 < size && !isFirst(heap[child], heap[child + 1])) child++;
    checkSize(heap, size);
    heap[position] = heap[child];
    position = child;
    heap[position] = item;
  }
  lift(heap, item, position, top, isFirst);
}

function checkSize(heap: unknown[], size: number): void {
  if (heap.length !== size) throw runtimeError("list changed size during iteration");
}

function heapify<Item>(heap: Item[], isFirst: Order<Item>): void {
  for (let top = (heap.length >> 1) - 1; top >= 0; top--) sink(heap, top, isFirst);
}

function replaceFirst<Item>(heap: Item[], item: Item, isFirst: Order<Item>): Item {
  if (heap.length === 0) throw indexError("index out of range", "The heap is empty.");
  const first = heap[0];
  heap[0] = item;
  sink(heap, 0, isFirst);
  return first;
}

function popFirst<Item>(heap: Item[], isFirst: Order<Item>): Item {
  return heap.length === 1 ? (heap.pop() as Item) : replaceFirst(heap, heap.pop() as Item, isFirst);
}

export function heapPush(heap: Value[], item: Value): void {
  lift(heap, item, heap.push(item) - 1, 0, precedes);
}

export function heapPop(heap: Value[]): Value {
  return popFirst(heap, precedes);
}

function heapOf(value: Value, label: string): Value[] {
  if (value instanceof PyList) return value.items;
  throw wrongType(label, "list", value);
}

/** One input of `merge`, with the item that it has ready. */
interface Run {
  source: PyIterator;
  position: number;
  item: Value;
  key: Value;
}

function* merge(iterables: Value[], key: Value, reverse: boolean): Steps {
  const advance = (run: Run): boolean => {
    const item = run.source.next();
    if (item === undefined) return false;
    run.item = item;
    run.key = key === null ? item : callable(key).call1(item);
    return true;
  };
  const isFirst: Order<Run> = (a, b) => {
    if (keysEqual(a.key, b.key)) return a.position < b.position;
    return reverse ? precedes(b.key, a.key) : precedes(a.key, b.key);
  };
  const runs = iterables
    .map(
      (iterable, position): Run => ({ source: iterate(iterable), position, item: null, key: null }),
    )
    .filter(advance);
  heapify(runs, isFirst);
  while (runs.length > 0) {
    yield runs[0].item;
    if (advance(runs[0])) sink(runs, 0, isFirst);
    else popFirst(runs, isFirst);
  }
  return null;
}

function firstSorted(
  count: number,
  iterable: Value,
  key: Value | undefined,
  reverse: boolean,
): PyList {
  return new PyList(count <= 0 ? [] : sortItems(toArray(iterable), key, reverse).slice(0, count));
}

const follows: Order<Value> = (a, b) => precedes(b, a);

export default nativeModule(
  "heapq",
  functions({
    "heappush(heap, item, /)": (heap, item) =>
      heapPush(heapOf(heap, "heappush() argument 1"), item),
    "heappop(heap, /)": (heap) => heapPop(heapOf(heap, "heappop() argument")),
    "heapify(heap, /)": (heap) => heapify(heapOf(heap, "heapify() argument"), precedes),
    "heapreplace(heap, item, /)": (heap, item) =>
      replaceFirst(heapOf(heap, "heapreplace() argument 1"), item, precedes),
    "heappushpop(heap, item, /)": (list, item) => {
      const heap = heapOf(list, "heappushpop() argument 1");
      return heap.length > 0 && precedes(heap[0], item) ? replaceFirst(heap, item, precedes) : item;
    },
    // Private, but what tutorials reach for to get a max-heap.
    "_heapify_max(heap, /)": (heap) => heapify(heapOf(heap, "_heapify_max() argument"), follows),
    "_heappop_max(heap, /)": (heap) => popFirst(heapOf(heap, "_heappop_max() argument"), follows),
    "_heapreplace_max(heap, item, /)": (heap, item) =>
      replaceFirst(heapOf(heap, "_heapreplace_max() argument 1"), item, follows),
    "merge(*iterables, key?, reverse?: bool)": (iterables, key = null, reverse = false) =>
      new PyGenerator(merge(iterables, key, reverse), { name: "merge", qualname: "merge" }),
    "nsmallest(n: int, iterable, key?)": (count, iterable, key) =>
      firstSorted(count, iterable, key, false),
    "nlargest(n: int, iterable, key?)": (count, iterable, key) =>
      firstSorted(count, iterable, key, true),
  }),
);
