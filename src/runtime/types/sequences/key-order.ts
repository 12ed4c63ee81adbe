// Sorts many keys that are numbers, text or tuples of them, without comparing any two. Each pass
// turns one part of every key into a number, sorts those, and goes on within each run of equals.
import { type Int32s, PyTuple, plainNumber, tupleType, type Value } from "../../core";
import { orderOfNumbers } from "./number-order";

/** Up to this many items, a faster method costs more to set up than it saves. */
export const FEW = 16;
const WHOLE_KEY = -1;
/** Beyond these, a few long keys must not cost a pass over all the others for each of their parts. */
const MOST_WHOLE_COLUMNS = 4;

type Parts = readonly (Value | undefined)[];

function partOf(key: Value, column: number): Value | undefined {
  if (column === WHOLE_KEY) return key;
  return key instanceof PyTuple && key.type === tupleType ? key.items[column] : undefined;
}

/** How UTF-16 units become the digits of one exact number. The digit 0 means "no more". */
interface Packing {
  units: number;
  base: number;
}

/** The second stops at the surrogates, where the order of units is not that of characters. */
const PACKINGS: Packing[] = [
  { units: 6, base: 0x101 },
  { units: 3, base: 0xd801 },
];

/** A number for each part, in their order. For text, `next` is the first unit that they leave out. */
interface Pass {
  numbers: Float64Array;
  text?: { base: number; next: number };
}

function numberPass(parts: Parts): Pass | undefined {
  const numbers = new Float64Array(parts.length);
  for (let i = 0; i < parts.length; i++) {
    numbers[i] = plainNumber(parts[i] ?? null) ?? Number.NaN;
    if (Number.isNaN(numbers[i])) return undefined;
  }
  return { numbers };
}

/** Skips what all the texts have in common, from `offset` on. */
function firstDifference(texts: readonly string[], offset: number): number {
  const [first] = texts;
  let shared = first.length;
  for (let i = 1; i < texts.length && shared > offset; i++) {
    const text = texts[i];
    const most = Math.min(shared, text.length);
    shared = offset;
    while (shared < most && text.charCodeAt(shared) === first.charCodeAt(shared)) shared++;
  }
  return shared;
}

function textPass(
  texts: readonly string[],
  offset: number,
  { units, base }: Packing,
): Pass | undefined {
  const numbers = new Float64Array(texts.length);
  for (let i = 0; i < texts.length; i++) {
    const text = texts[i];
    for (let at = offset; at < offset + units; at++) {
      const digit = at < text.length ? text.charCodeAt(at) + 1 : 0;
      if (digit >= base) return undefined;
      numbers[i] = numbers[i] * base + digit;
    }
  }
  return { numbers, text: { base, next: offset + units } };
}

/** Undefined unless the parts are all numbers or all text. */
function passOver(parts: Parts, offset: number): Pass | undefined {
  if (!parts.every((part) => typeof part === "string")) return numberPass(parts);
  const at = firstDifference(parts, offset);
  return textPass(parts, at, PACKINGS[0]) ?? textPass(parts, at, PACKINGS[1]);
}

/** Sorts a short range of `order`, which holds positions of `keys`, by inserting each in turn. */
export function insertInOrder(
  order: Int32s,
  start: number,
  end: number,
  keys: readonly Value[],
  precedes: (a: Value, b: Value) => boolean,
): void {
  for (let next = start + 1; next < end; next++) {
    const position = order[next];
    let gap = next;
    for (; gap > start && precedes(keys[position], keys[order[gap - 1]]); gap--)
      order[gap] = order[gap - 1];
    order[gap] = position;
  }
}

class KeySorter {
  readonly order: Int32Array;
  /**
   * The first pass over each column, made for all the keys at once. They lie in memory in their
   * first order, so that is far quicker than fetching them range by range.
   */
  private readonly firstPasses = new Map<number, Pass | undefined>();

  constructor(
    private readonly keys: readonly Value[],
    private readonly precedes: (a: Value, b: Value) => boolean,
  ) {
    this.order = new Int32Array(keys.length);
    for (let i = 0; i < keys.length; i++) this.order[i] = i;
  }

  /** The keys of this range are equal before `column`, and if it holds text, before `offset`. */
  sort(start: number, end: number, column: number, offset: number): void {
    const { order } = this;
    const pass = end - start > FEW ? this.passFor(start, end, column, offset) : undefined;
    if (pass === undefined) {
      this.sortByComparing(start, end);
      return;
    }
    const { numbers, text } = pass;
    const ranks = orderOfNumbers(numbers);
    const before = order.slice(start, end);
    for (let i = 0; i < ranks.length; i++) order[start + i] = before[ranks[i]];

    for (let from = 0, to = 1; from < ranks.length; from = to++) {
      const number = numbers[ranks[from]];
      while (to < ranks.length && numbers[ranks[to]] === number) to++;
      if (to - from === 1) continue;
      const hasMoreText = text !== undefined && number % text.base !== 0;
      if (hasMoreText) this.sort(start + from, start + to, column, text.next);
      else if (column !== WHOLE_KEY) this.sort(start + from, start + to, column + 1, 0);
    }
  }

  private passFor(start: number, end: number, column: number, offset: number): Pass | undefined {
    const whole = offset === 0 && column < MOST_WHOLE_COLUMNS ? this.firstPass(column) : undefined;
    if (whole === undefined) return passOver(this.partsOf(start, end, column), offset);
    const numbers = new Float64Array(end - start);
    for (let i = start; i < end; i++) numbers[i - start] = whole.numbers[this.order[i]];
    return { numbers, text: whole.text };
  }

  private firstPass(column: number): Pass | undefined {
    if (!this.firstPasses.has(column)) {
      const parts = column === WHOLE_KEY ? this.keys : this.keys.map((key) => partOf(key, column));
      this.firstPasses.set(column, passOver(parts, 0));
    }
    return this.firstPasses.get(column);
  }

  private partsOf(start: number, end: number, column: number): Parts {
    const parts = new Array<Value | undefined>(end - start);
    for (let i = start; i < end; i++) parts[i - start] = partOf(this.keys[this.order[i]], column);
    return parts;
  }

  private sortByComparing(start: number, end: number): void {
    const { keys, order, precedes } = this;
    if (end - start > FEW) {
      const positions = Array.from(order.subarray(start, end));
      order.set(
        positions.sort((a, b) => (precedes(keys[a], keys[b]) ? -1 : 1)),
        start,
      );
      return;
    }
    insertInOrder(order, start, end, keys, precedes);
  }
}

/** The positions of more than a few keys, in sorted order. Equal keys keep theirs. */
export function orderOfKeys(
  keys: readonly Value[],
  precedes: (a: Value, b: Value) => boolean,
): Int32Array {
  const sorter = new KeySorter(keys, precedes);
  sorter.sort(0, keys.length, keys[0] instanceof PyTuple ? 0 : WHOLE_KEY, 0);
  return sorter.order;
}
