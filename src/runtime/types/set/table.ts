import {
  hash32,
  keysEqual,
  latestHashUpper32,
  PyObject,
  type Value,
  zeroedInt32s,
} from "../../core";

const SMALLEST = 8;
/** How many neighbours are tried before a jump. */
const NEIGHBOURS = 9;
/** A larger table doubles when it fills, and a smaller one quadruples. */
const LARGE = 50_000;

/** Marks a slot whose key was removed, which a search must step over. */
const REMOVED = new PyObject();

/**
 * An open-addressing hash table. Scripts print sets of numbers and expect the order that they know,
 * so the probe order and the growth rule put each key in the slot where CPython has it.
 */
export class HashTable {
  size = 0;
  /** Counts removed slots too. */
  private filled = 0;
  private keys: (Value | undefined)[] = new Array(SMALLEST);
  /** Two entries a slot: the lower and upper half of its key's hash. */
  private hashes = zeroedInt32s(2 * SMALLEST);
  /** Where `pop` looks first. */
  popFrom = 0;

  get capacity(): number {
    return this.keys.length;
  }

  keyAt(slot: number): Value | undefined {
    const key = this.keys[slot];
    return key === REMOVED ? undefined : key;
  }

  has(key: Value): boolean {
    return this.search(key, hash32(key), latestHashUpper32()) >= 0;
  }

  add(key: Value): void {
    this.insert(key, hash32(key), latestHashUpper32());
  }

  delete(key: Value): boolean {
    const slot = this.search(key, hash32(key), latestHashUpper32());
    if (slot >= 0) this.vacate(slot);
    return slot >= 0;
  }

  /** The table must not be empty. */
  pop(): Value {
    const mask = this.capacity - 1;
    let slot = this.popFrom & mask;
    while (this.keyAt(slot) === undefined) slot = (slot + 1) & mask;
    const key = this.keys[slot] as Value;
    this.vacate(slot);
    this.popFrom = slot + 1;
    return key;
  }

  clear(): void {
    this.size = 0;
    this.allocate(SMALLEST);
  }

  /** Makes room for `count` more keys at once. */
  reserve(count: number): void {
    if (this.isCrowded(count)) this.rebuild(2 * (this.size + count));
  }

  addAll(other: HashTable): void {
    if (other === this || other.size === 0) return;
    this.reserve(other.size);
    if (this.filled === 0 && this.capacity === other.capacity && other.filled === other.size) {
      this.keys = other.keys.slice();
      this.hashes = other.hashes.slice();
      this.size = other.size;
      this.filled = other.size;
      return;
    }
    for (let slot = 0; slot < other.capacity; slot++) {
      const key = other.keyAt(slot);
      if (key !== undefined) this.insert(key, other.hashes[2 * slot], other.hashes[2 * slot + 1]);
    }
  }

  /** Sweeps out the removed slots, once they are more than a quarter of the table. */
  tidy(): void {
    if (4 * (this.filled - this.size) >= this.capacity) this.grow();
  }

  private isCrowded(extra: number): boolean {
    return 5 * (this.filled + extra) >= 3 * (this.capacity - 1);
  }

  private vacate(slot: number): void {
    this.keys[slot] = REMOVED;
    this.size--;
  }

  private insert(key: Value, lower: number, upper: number): void {
    const found = this.search(key, lower, upper);
    if (found >= 0) return;
    const isFresh = this.keys[~found] === undefined;
    this.store(~found, key, lower, upper);
    this.size++;
    if (!isFresh) return;
    this.filled++;
    if (this.isCrowded(0)) this.grow();
  }

  private store(slot: number, key: Value, lower: number, upper: number): void {
    this.keys[slot] = key;
    this.hashes[2 * slot] = lower;
    this.hashes[2 * slot + 1] = upper;
  }

  /**
   * The slot of `key`, or else the complement of the slot where it belongs. Undefined stands for a
   * key that is known to be new.
   */
  private search(key: Value | undefined, lower: number, upper: number): number {
    const { keys, hashes } = this;
    const mask = keys.length - 1;
    let reusable = -1;
    let restLower = lower;
    let restUpper = upper;
    for (let first = lower & mask; ; first = (5 * first + 1 + restLower) & mask) {
      const last = first + NEIGHBOURS <= mask ? first + NEIGHBOURS : first;
      for (let slot = first; slot <= last; slot++) {
        const stored = keys[slot];
        if (stored === undefined) return ~(reusable < 0 ? slot : reusable);
        if (stored === REMOVED) {
          reusable = slot;
        } else if (key !== undefined && hashes[2 * slot] === lower) {
          const isMatch = stored === key || keysEqual(stored, key);
          // A script's `__eq__` may have changed the set.
          if (keys !== this.keys || keys[slot] === REMOVED) return this.search(key, lower, upper);
          if (isMatch) return slot;
        }
      }
      // Each jump brings five more bits of the hash into play.
      restLower = (restLower >>> 5) | (restUpper << 27);
      restUpper >>>= 5;
    }
  }

  private grow(): void {
    this.rebuild(this.size * (this.size > LARGE ? 2 : 4));
  }

  private allocate(capacity: number): void {
    this.keys = new Array(capacity);
    this.hashes = zeroedInt32s(2 * capacity);
    this.filled = this.size;
  }

  private rebuild(moreThan: number): void {
    const { keys, hashes } = this;
    let capacity = SMALLEST;
    while (capacity <= moreThan) capacity *= 2;
    this.allocate(capacity);
    for (let slot = 0; slot < keys.length; slot++) {
      const key = keys[slot];
      if (key === undefined || key === REMOVED) continue;
      const lower = hashes[2 * slot];
      const upper = hashes[2 * slot + 1];
      this.store(~this.search(undefined, lower, upper), key, lower, upper);
    }
  }
}
