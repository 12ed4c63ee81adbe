import { zeroedInt32s } from "./int32s";
import { keysEqual } from "./keys";
import type { Value } from "./object";

const SMALLEST = 8;
const EMPTY = 0;
const REMOVED = -1;

/** Finds a key's position in a dict's list of keys, by its hash and `==`. Open addressing. */
export class HashIndex {
  /** Two cells a slot: the hash, and the position plus one. */
  private cells = zeroedInt32s(2 * SMALLEST);
  private size = 0;
  /** Counts removed slots too. */
  private filled = 0;

  /** The position of an equal key, or -1. */
  find(keys: readonly (Value | undefined)[], key: Value, code: number): number {
    const { cells } = this;
    const mask = (cells.length >> 1) - 1;
    for (let slot = code & mask, rest = code; ; slot = (5 * slot + 1 + rest) & mask) {
      const entry = cells[2 * slot + 1];
      if (entry === EMPTY) return -1;
      if (entry !== REMOVED && cells[2 * slot] === code) {
        const stored = keys[entry - 1];
        if (stored === key || (stored !== undefined && keysEqual(stored, key))) return entry - 1;
      }
      rest >>>= 5;
    }
  }

  /** The key must not be there already. */
  add(code: number, position: number): void {
    if (3 * this.filled >= this.cells.length) this.rebuild();
    const slot = this.slotHolding(code, EMPTY);
    this.cells[2 * slot] = code;
    this.cells[2 * slot + 1] = position + 1;
    this.size++;
    this.filled++;
  }

  remove(code: number, position: number): void {
    this.cells[2 * this.slotHolding(code, position + 1) + 1] = REMOVED;
    this.size--;
  }

  /** Follows the keys, each of which has moved from position `i` to `moved[i]`. */
  renumber(moved: readonly number[]): void {
    const { cells } = this;
    for (let cell = 1; cell < cells.length; cell += 2) {
      if (cells[cell] > 0) cells[cell] = moved[cells[cell] - 1] + 1;
    }
  }

  copy(): HashIndex {
    return Object.assign(new HashIndex(), this, { cells: this.cells.slice() });
  }

  /** The first slot on the way of `code` that holds `entry`, or is empty. */
  private slotHolding(code: number, entry: number): number {
    const { cells } = this;
    const mask = (cells.length >> 1) - 1;
    let slot = code & mask;
    for (let rest = code; cells[2 * slot + 1] !== entry && cells[2 * slot + 1] !== EMPTY; ) {
      rest >>>= 5;
      slot = (5 * slot + 1 + rest) & mask;
    }
    return slot;
  }

  private rebuild(): void {
    const old = this.cells;
    let capacity = SMALLEST;
    while (capacity < 3 * this.size) capacity *= 2;
    this.cells = zeroedInt32s(2 * capacity);
    this.size = 0;
    this.filled = 0;
    for (let cell = 0; cell < old.length; cell += 2) {
      if (old[cell + 1] > 0) this.add(old[cell], old[cell + 1] - 1);
    }
  }
}
