// A list, dict, set or bytearray crosses as a copy, so that it is a real one on both sides. The two
// copies are twins for as long as Python holds its own, and a change to either reaches the other.
//
// Comparing every twin at every call would be slow, so each is watched instead. The first time that
// the script touches one, it is refreshed if foreign code has run, and listed for the next message.
import {
  AttributeDict,
  bytesValue,
  PyByteArray,
  PyBytes,
  PyDict,
  PyList,
  type PyMemoryView,
  type Value,
} from "../../runtime/core";
import { AnySet } from "../../runtime/types/set";
import { callPython } from "./conversation";
import { isPythonRunning } from "./link";
import type { Change, Form } from "./wire";

export type Container = PyList | PyDict | AnySet | PyByteArray | PyMemoryView;

/** Refreshing a longer one at each step of a loop over it would take quadratic time. */
const MOST_REFRESHED_ITEMS = 2000;
const MOST_REFRESHED_TWINS = 4096;

const byNumber = new Map<number, Twin>();
const byContainer = new Map<object, Twin>();
/** The twins that are not watched, and so may have changed. */
const touched = new Set<Twin>();
/** Python's numbers are negative. */
let nextNumber = 1;
/** Goes up whenever foreign code may have run. */
let epoch = 0;
let refreshBatch = 1;

export class Twin {
  /** The content as both sides last agreed on it. A dict's keys and values alternate. */
  snapshot: Value[] = [];
  syncedAt = epoch;
  /** The container's native fields, while accessors stand in their place. */
  private hidden: [string, unknown][] | undefined;

  constructor(
    readonly container: Container,
    readonly number: number = nextNumber++,
  ) {
    byNumber.set(number, this);
    byContainer.set(container, this);
    touched.add(this);
  }

  get isStale(): boolean {
    return this.hidden !== undefined && this.syncedAt !== epoch;
  }

  watch(): void {
    // A view of an object's attributes has no content of its own to watch.
    if (this.container instanceof AttributeDict) return;
    touched.delete(this);
    this.hidden = Object.entries(this.container).filter(([key]) => /^[a-z]/.test(key));
    for (const [key] of this.hidden) {
      Object.defineProperty(this.container, key, {
        get: () => Reflect.get(this.touch(), key),
        set: (value) => void Reflect.set(this.touch(), key, value),
      });
    }
  }

  unwatch(): void {
    for (const [key, value] of this.hidden ?? []) {
      Object.defineProperty(this.container, key, { value, writable: true });
    }
    this.hidden = undefined;
    touched.add(this);
  }

  drop(): void {
    this.unwatch();
    touched.delete(this);
    byNumber.delete(this.number);
    byContainer.delete(this.container);
  }

  flatten(): Value[] {
    const { container, snapshot } = this;
    if (container instanceof PyList) return container.items.slice();
    if (container instanceof PyDict) {
      const flat: Value[] = [];
      for (const [key, value] of container.entries()) flat.push(key, value);
      return flat;
    }
    if (container instanceof AnySet) {
      // The two sides order a set differently, so the agreed order is kept.
      const members = new Set(container.values());
      return [...snapshot.filter((member) => members.delete(member)), ...members];
    }
    const agreed = bytesValue(snapshot[0] ?? null);
    const isSame = agreed !== undefined && Buffer.compare(agreed, container.data) === 0;
    return isSame ? snapshot : [new PyBytes(Uint8Array.from(container.data))];
  }

  /** Gives the container the content that Python has. */
  fill(content: Value[]): void {
    this.unwatch();
    this.snapshot = content;
    this.syncedAt = epoch;
    const { container } = this;
    if (container instanceof PyList) {
      container.items = content.slice();
    } else if (container instanceof PyDict) {
      fillDict(container, content);
    } else if (container instanceof AnySet) {
      container.clear();
      for (const member of content) container.add(member);
    } else {
      const { data } = content[0] as PyBytes;
      const isResized = container instanceof PyByteArray && data.length !== container.data.length;
      if (isResized) container.data = Uint8Array.from(data);
      else container.data.set(data.subarray(0, container.data.length));
    }
  }

  private touch(): Container {
    if (this.isStale && this.snapshot.length <= MOST_REFRESHED_ITEMS && isPythonRunning()) {
      refreshFrom(this);
    }
    if (byNumber.has(this.number)) this.unwatch();
    return this.container;
  }
}

/** Where the keys are the same, a loop over the dict goes on undisturbed. */
function fillDict(dict: PyDict, content: Value[]): void {
  const keepsOrder = [...dict.keys()].every((key, index) => key === content[2 * index]);
  if (!keepsOrder) dict.clear();
  for (let i = 0; i < content.length; i += 2) dict.set(content[i], content[i + 1]);
}

/** A walk through nested data meets twins in the order of their numbers, so it reads ahead. */
function refreshFrom(first: Twin): void {
  const step = Math.sign(first.number);
  const batch = Array.from({ length: refreshBatch }, (_, index) => first.number + index * step)
    .map((number) => byNumber.get(number))
    .filter((twin) => twin?.isStale && twin.snapshot.length <= MOST_REFRESHED_ITEMS) as Twin[];
  refreshBatch = Math.min(2 * refreshBatch, MOST_REFRESHED_TWINS);
  for (const twin of batch) twin.syncedAt = epoch;
  callPython("refresh", ...batch.map((twin) => twin.number));
}

export function noteForeignActivity(): void {
  epoch++;
  refreshBatch = 1;
}

export function foreignEpoch(): number {
  return epoch;
}

export function twinOf(container: object): Twin | undefined {
  return byContainer.get(container);
}

/** Python sends the changes of a twin with any message that names it. */
export function namedTwin(number: number): Container {
  const twin = byNumber.get(number) as Twin;
  twin.syncedAt = epoch;
  return twin.container;
}

export function applyChange(
  number: number,
  start: number,
  removed: number,
  items: readonly Value[],
): void {
  const twin = byNumber.get(number) as Twin;
  twin.fill(twin.snapshot.slice(0, start).concat(items, twin.snapshot.slice(start + removed)));
}

export function dropTwins(numbers: number[]): void {
  for (const number of numbers) byNumber.get(number)?.drop();
}

function changeOf(twin: Twin, encode: (items: Value[]) => Form): Change | undefined {
  const [before, after] = [twin.snapshot, twin.flatten()];
  const step = twin.container instanceof PyDict ? 2 : 1;
  const shortest = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shortest && Object.is(before[start], after[start])) start++;
  if (start === before.length && start === after.length) return undefined;
  start -= start % step;
  while (start + tail < shortest && Object.is(before.at(-1 - tail), after.at(-1 - tail))) tail++;
  tail -= tail % step;
  const items = encode(after.slice(start, after.length - tail));
  twin.snapshot = after;
  return [twin.number, start, before.length - tail - start, items];
}

/** Adds what the script has changed to `changes`, and watches those twins again. */
export function takeChanges(changes: Change[], encode: (items: Value[]) => Form): void {
  for (const twin of [...touched]) {
    const change = changeOf(twin, encode);
    if (change !== undefined) changes.push(change);
    twin.watch();
  }
}
