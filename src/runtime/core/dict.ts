import { EntryCursor, KeyCursor, ValueCursor } from "./dict-cursors";
import { HashIndex } from "./hash-index";
import { exactCode, quickCode } from "./key-codes";
import { mayEqualAnything, primitiveKey } from "./keys";
import { PyObject, type Value } from "./object";
import { nativeType } from "./type";

/** Up to this many entries, looking at each in turn beats making a Map. */
const MOST_SCANNED = 8;

/**
 * A dict keeps its entries in order, in two arrays, with gaps where some were deleted. Two indexes
 * lead from a key to its position: a Map for strings, whose hashes V8 remembers, and for objects
 * that equal only themselves; and a hash table for ints, tuples and all that defines `__eq__`.
 * Use only the public methods: a view such as `obj.__dict__` overrides them.
 */
export class PyDict extends PyObject {
  private count: number;
  /** Every position before this one is a gap. */
  private first = 0;
  /** Absent while the keys that belong in it are a few plain strings. */
  private map: Map<Value, number> | undefined = undefined;
  private hashed: HashIndex | undefined = undefined;
  /** Set by the first key that may equal any other. From then on the Map is not used. */
  private hashesAll = false;
  /** Whether other dicts have the same `keyAt` and `map`, which must be copied before a change. */
  sharesKeys = false;

  /** Only this class may add to the two arrays, or take from them. */
  constructor(
    public keyAt: (Value | undefined)[] = [],
    public valueAt: (Value | undefined)[] = [],
  ) {
    super();
    this.count = keyAt.length;
  }

  get size(): number {
    return this.count;
  }

  get(key: Value): Value | undefined {
    const position = this.positionOf(key);
    return position < 0 ? undefined : this.valueAt[position];
  }

  has(key: Value): boolean {
    return this.get(key) !== undefined;
  }

  set(key: Value, value: Value): void {
    const plain = this.mapKey(key);
    const code = plain === undefined ? this.codeOf(key) : 0;
    const known = plain === undefined ? this.findHashed(key, code) : this.findMapped(plain);
    if (known >= 0) {
      this.valueAt[known] = value;
      return;
    }
    if (this.sharesKeys) this.ownKeys();
    if (this.keyAt.length > 2 * this.count + 4) this.closeGaps();
    const position = this.keyAt.length;
    if (plain === undefined) {
      this.hashed ??= new HashIndex();
      this.hashed.add(code, position);
    } else if (this.map !== undefined || typeof key !== "string" || position >= MOST_SCANNED) {
      this.openMap().set(plain, position);
    }
    this.keyAt.push(key);
    this.valueAt.push(value);
    this.count++;
  }

  delete(key: Value): boolean {
    const position = this.positionOf(key);
    if (position < 0) return false;
    if (this.sharesKeys) this.ownKeys();
    const plain = this.mapKey(key);
    if (plain === undefined) this.hashed?.remove(this.codeOf(key), position);
    else this.map?.delete(plain);
    this.keyAt[position] = undefined;
    this.valueAt[position] = undefined;
    this.count--;
    while (this.first < this.keyAt.length && this.keyAt[this.first] === undefined) this.first++;
    return true;
  }

  clear(): void {
    this.keyAt = [];
    this.valueAt = [];
    this.sharesKeys = false;
    this.count = 0;
    this.first = 0;
    this.map = undefined;
    this.hashed = undefined;
    this.hashesAll = false;
  }

  /** Gives back the room that the arrays keep for growing. */
  trim(): this {
    this.keyAt = this.keyAt.slice();
    this.valueAt = this.valueAt.slice();
    return this;
  }

  /**
   * A plain dict with these values, which it takes over, for the keys of a `dictPattern`. Records
   * that share their keys in this way take half the room, and no time to hash them.
   */
  withValues(values: Value[]): PyDict {
    const record = new PyDict(this.keyAt, values);
    record.map = this.map;
    record.sharesKeys = true;
    return record;
  }

  private ownKeys(): void {
    this.keyAt = this.keyAt.slice();
    this.map = this.map && new Map(this.map);
    this.sharesKeys = false;
  }

  /** A plain dict with the same entries. No key is hashed again. */
  copy(): PyDict {
    // A view keeps its entries elsewhere.
    if (this.count === 0) return dictOf(this.entries());
    if (this.sharesKeys && !this.hashesAll) return this.withValues(this.valueAt.slice() as Value[]);
    const copy = new PyDict(this.keyAt.slice(), this.valueAt.slice());
    copy.count = this.count;
    copy.first = this.first;
    copy.map = this.map && new Map(this.map);
    copy.hashed = this.hashed?.copy();
    copy.hashesAll = this.hashesAll;
    return copy;
  }

  keys(): IterableIterator<Value> {
    return new KeyCursor(this, this.first);
  }

  values(): IterableIterator<Value> {
    return new ValueCursor(this, this.first);
  }

  entries(): IterableIterator<[Value, Value]> {
    return new EntryCursor(this, this.first);
  }

  /** The key that is stored for an equal one, as 1 may be for 1.0. */
  storedKey(key: Value): Value | undefined {
    const position = this.positionOf(key);
    return position < 0 ? undefined : this.keyAt[position];
  }

  lastKey(): Value | undefined {
    if (this.count === 0) return undefined;
    while (this.keyAt.at(-1) === undefined) {
      this.keyAt.pop();
      this.valueAt.pop();
    }
    return this.keyAt.at(-1);
  }

  /** The error text for a change that an iterator has noticed. */
  describeChange(how: string): string {
    return `dictionary ${how} during iteration`;
  }

  /** What stands for a key in the Map, or undefined for a key that is found by its hash. */
  private mapKey(key: Value): Value | undefined {
    if (this.hashesAll) return undefined;
    if (typeof key === "string") return key;
    const plain = key instanceof PyObject ? primitiveKey(key) : key;
    if (plain === undefined && mayEqualAnything(key)) this.hashAll();
    return Number.isInteger(plain) || typeof plain === "boolean" ? undefined : plain;
  }

  private hashAll(): void {
    const hashed = new HashIndex();
    for (const [position, key] of this.keyAt.entries()) {
      if (key !== undefined) hashed.add(exactCode(key), position);
    }
    this.hashed = hashed;
    this.map = undefined;
    this.hashesAll = true;
  }

  private codeOf(key: Value): number {
    return this.hashesAll ? exactCode(key) : quickCode(key);
  }

  private positionOf(key: Value): number {
    const plain = this.mapKey(key);
    return plain === undefined ? this.findHashed(key, this.codeOf(key)) : this.findMapped(plain);
  }

  private findHashed(key: Value, code: number): number {
    return this.hashed === undefined ? -1 : this.hashed.find(this.keyAt, key, code);
  }

  private findMapped(plain: Value): number {
    if (this.map !== undefined) return this.map.get(plain) ?? -1;
    const { keyAt } = this;
    for (let i = 0; i < keyAt.length && i < MOST_SCANNED; i++) {
      if (keyAt[i] === plain) return i;
    }
    return -1;
  }

  private openMap(): Map<Value, number> {
    if (this.map !== undefined) return this.map;
    this.map = new Map();
    for (const [position, key] of this.keyAt.slice(0, MOST_SCANNED).entries()) {
      if (typeof key === "string") this.map.set(key, position);
    }
    return this.map;
  }

  private closeGaps(): void {
    const { keyAt, valueAt } = this;
    const moved: number[] = new Array(keyAt.length);
    let kept = 0;
    for (let position = this.first; position < keyAt.length; position++) {
      if (keyAt[position] === undefined) continue;
      keyAt[kept] = keyAt[position];
      valueAt[kept] = valueAt[position];
      moved[position] = kept++;
    }
    keyAt.length = kept;
    valueAt.length = kept;
    this.first = 0;
    this.hashed?.renumber(moved);
    this.map?.forEach((position, key, map) => {
      map.set(key, moved[position]);
    });
  }
}

export const dictType = nativeType("dict", PyDict);

export function dictOf(entries: Iterable<readonly [Value, Value]>): PyDict {
  const dict = new PyDict();
  for (const [key, value] of entries) dict.set(key, value);
  return dict;
}

/** What `withValues` makes records from. The keys must all differ. */
export function dictPattern(keys: readonly string[]): PyDict {
  return dictOf(keys.map((key) => [key, null])).trim();
}

/** A read-only view of a mapping, such as a class's `__dict__`. */
export class MappingProxy extends PyObject {
  constructor(readonly mapping: Value) {
    super();
  }
}

export const mappingProxyType = nativeType("mappingproxy", MappingProxy, { final: true });
