// Sorts many keys that are numbers, text or tuples of them, without comparing any two. Each pass
// turns one part of every key into a number, sorts those, and goes on within each run of equals.
import { PyTuple, plainNumber, tupleType, type Value } from "../../core";
import { orderOfNumbers } from "./number-order";

/** Up to this many items, a faster method costs more to set up than it saves. */
export const FEW = 16;
/** As many UTF-16 units as a double holds exactly, with a value to spare for "no more". */
const UNITS_PER_PASS = 3;
const UNIT_VALUES = 0xd801;
const WHOLE_KEY = -1;

function partOf(key: Value, column: number): Value | undefined {
  if (column === WHOLE_KEY) return key;
  return key instanceof PyTuple && key.type === tupleType ? key.items[column] : undefined;
}

/** NaN from the surrogates upwards, where the order of units is not that of characters. */
function packed(text: string, offset: number): number {
  let number = 0;
  for (let at = offset; at < offset + UNITS_PER_PASS; at++) {
    const digit = at < text.length ? text.charCodeAt(at) + 1 : 0;
    if (digit >= UNIT_VALUES) return Number.NaN;
    number = number * UNIT_VALUES + digit;
  }
  return number;
}

class KeySorter {
  readonly order: Int32Array;

  constructor(
    private readonly keys: readonly Value[],
    private readonly precedes: (a: Value, b: Value) => boolean,
  ) {
    this.order = new Int32Array(keys.length);
    for (let i = 0; i < keys.length; i++) this.order[i] = i;
  }

  /** The keys of this range are equal before `column`, and if it holds text, before `offset`. */
  sort(start: number, end: number, column: number, offset: number): void {
    const { keys, order } = this;
    const first = partOf(keys[order[start]], column);
    const isText = typeof first === "string";
    const at =
      isText && end - start > FEW ? this.firstDifference(start, end, column, offset) : offset;
    const numbers =
      end - start > FEW ? this.numbersOf(start, end, column, isText ? at : undefined) : undefined;
    if (numbers === undefined) {
      this.sortByComparing(start, end);
      return;
    }
    const ranks = orderOfNumbers(numbers);
    const before = order.slice(start, end);
    for (let i = 0; i < ranks.length; i++) order[start + i] = before[ranks[i]];

    for (let from = 0, to = 1; from < ranks.length; from = to++) {
      const number = numbers[ranks[from]];
      while (to < ranks.length && numbers[ranks[to]] === number) to++;
      if (to - from === 1) continue;
      const hasMoreText = isText && number % UNIT_VALUES !== 0;
      if (hasMoreText) this.sort(start + from, start + to, column, at + UNITS_PER_PASS);
      else if (column !== WHOLE_KEY) this.sort(start + from, start + to, column + 1, 0);
    }
  }

  /** Skips what all the texts begin with. */
  private firstDifference(start: number, end: number, column: number, offset: number): number {
    const { keys, order } = this;
    const first = partOf(keys[order[start]], column) as string;
    let shared = first.length;
    for (let i = start + 1; i < end && shared > offset; i++) {
      const text = partOf(keys[order[i]], column);
      if (typeof text !== "string") return offset;
      const most = Math.min(shared, text.length);
      for (shared = offset; shared < most && text.charCodeAt(shared) === first.charCodeAt(shared); )
        shared++;
    }
    return shared;
  }

  /** Undefined unless all the parts are numbers, or with an `offset`, text. */
  private numbersOf(
    start: number,
    end: number,
    column: number,
    offset: number | undefined,
  ): Float64Array | undefined {
    const numbers = new Float64Array(end - start);
    for (let i = start; i < end; i++) {
      const part = partOf(this.keys[this.order[i]], column) ?? null;
      let number = Number.NaN;
      if (offset === undefined) number = plainNumber(part) ?? number;
      else if (typeof part === "string") number = packed(part, offset);
      if (Number.isNaN(number)) return undefined;
      numbers[i - start] = number;
    }
    return numbers;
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
    for (let next = start + 1; next < end; next++) {
      const position = order[next];
      let gap = next;
      for (; gap > start && precedes(keys[position], keys[order[gap - 1]]); gap--)
        order[gap] = order[gap - 1];
      order[gap] = position;
    }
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
