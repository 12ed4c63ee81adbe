import { hash32 } from "./hash";
import { keysEqual, primitiveKey } from "./keys";
import { PyObject, type Value } from "./object";
import { nativeType } from "./type";

interface Front {
  cursor: Iterator<[Value, Value]>;
  /** Since the cursor last moved. */
  deletions: number;
}

/**
 * A dict on a JavaScript Map. Keys that Python finds equal must be one Map key, so each key has a
 * canonical form: `True` and `1.0` are 1, and a tuple is the first equal tuple that was stored.
 * Use only the public methods: a view such as `obj.__dict__` overrides them.
 */
export class PyDict extends PyObject {
  private readonly map = new Map<Value, Value>();
  /** The stored keys that are compared with `==`, by hash. */
  private buckets: Map<number, PyObject[]> | undefined = undefined;
  /** The key as it was given, where that is not its canonical form. */
  private originals: Map<Value, Value> | undefined = undefined;
  /** The keys in order, some perhaps deleted since. Kept only once `lastKey` was asked for. */
  private order: Value[] | undefined = undefined;
  /** Where `shift` has got to. A new iterator would step over every deleted entry again. */
  declare private front: Front | undefined;

  get size(): number {
    return this.map.size;
  }

  get(key: Value): Value | undefined {
    if (typeof key === "string" || typeof key === "number") return this.map.get(key);
    return this.map.get(this.canonical(key, false));
  }

  has(key: Value): boolean {
    return this.get(key) !== undefined;
  }

  set(key: Value, value: Value): void {
    const canonical =
      typeof key === "string" || typeof key === "number" ? key : this.canonical(key, true);
    const sizeBefore = this.map.size;
    this.map.set(canonical, value);
    if (this.map.size === sizeBefore) return;
    if (typeof key !== "number" && canonical !== key) {
      this.originals ??= new Map();
      this.originals.set(canonical, key);
    }
    if (this.order !== undefined && this.order.push(canonical) > 2 * this.map.size + 8)
      this.order = undefined;
  }

  delete(key: Value): boolean {
    const canonical = this.canonical(key, false);
    if (!this.map.delete(canonical)) return false;
    this.originals?.delete(canonical);
    // An idle iterator keeps the Map's old tables alive, so it is dropped after a while.
    if (this.front !== undefined && ++this.front.deletions > this.map.size) this.front = undefined;
    if (canonical instanceof PyObject && this.buckets !== undefined)
      this.unbucket(this.buckets, canonical);
    return true;
  }

  clear(): void {
    this.map.clear();
    this.buckets = undefined;
    this.originals = undefined;
    this.order = undefined;
  }

  keys(): IterableIterator<Value> {
    return this.originals === undefined ? this.map.keys() : this.originalKeys();
  }

  values(): IterableIterator<Value> {
    return this.map.values();
  }

  entries(): IterableIterator<[Value, Value]> {
    return this.originals === undefined ? this.map.entries() : this.originalEntries();
  }

  /** The key that is stored for an equal one, as 1 may be for 1.0. */
  storedKey(key: Value): Value | undefined {
    const canonical = this.canonical(key, false);
    return this.map.has(canonical) ? this.original(canonical) : undefined;
  }

  /** Removes the oldest entry, in constant time when that is done again and again. */
  shift(): [Value, Value] | undefined {
    if (this.map.size === 0) return undefined;
    this.front ??= { cursor: this.map.entries(), deletions: 0 };
    this.front.deletions = 0;
    const [canonical, value] = this.front.cursor.next().value;
    const key = this.original(canonical);
    this.delete(key);
    return [key, value];
  }

  /** The newest key, in constant time when it is asked for again and again. */
  lastKey(): Value | undefined {
    if (this.map.size === 0) return undefined;
    this.order ??= [...this.map.keys()];
    while (!this.map.has(this.order[this.order.length - 1])) this.order.pop();
    return this.original(this.order[this.order.length - 1]);
  }

  /** The error text for a change that an iterator has noticed. */
  describeChange(how: string): string {
    return `dictionary ${how} during iteration`;
  }

  private original(canonical: Value): Value {
    return this.originals?.get(canonical) ?? canonical;
  }

  private *originalKeys(): IterableIterator<Value> {
    for (const key of this.map.keys()) yield this.original(key);
  }

  private *originalEntries(): IterableIterator<[Value, Value]> {
    for (const [key, value] of this.map) yield [this.original(key), value];
  }

  /** A key that is not stored is its own canonical form. `willStore` makes it findable. */
  private canonical(key: Value, willStore: boolean): Value {
    if (typeof key === "boolean") return key ? 1 : 0;
    if (typeof key !== "object" || key === null) return key;
    const primitive = primitiveKey(key);
    if (primitive !== undefined) return primitive;

    const code = hash32(key);
    const bucket = this.buckets?.get(code);
    for (let i = 0; bucket !== undefined && i < bucket.length; i++) {
      if (keysEqual(bucket[i], key)) return bucket[i];
    }
    if (willStore) {
      this.buckets ??= new Map();
      if (bucket === undefined) this.buckets.set(code, [key]);
      else bucket.push(key);
    }
    return key;
  }

  private unbucket(buckets: Map<number, PyObject[]>, key: PyObject): void {
    const code = hash32(key);
    const rest = buckets.get(code)?.filter((stored) => stored !== key) ?? [];
    if (rest.length === 0) buckets.delete(code);
    else buckets.set(code, rest);
  }
}

export const dictType = nativeType("dict", PyDict);

export function dictOf(entries: Iterable<readonly [Value, Value]>): PyDict {
  const dict = new PyDict();
  for (const [key, value] of entries) dict.set(key, value);
  return dict;
}

/** A read-only view of a mapping, such as a class's `__dict__`. */
export class MappingProxy extends PyObject {
  constructor(readonly mapping: Value) {
    super();
  }
}

export const mappingProxyType = nativeType("mappingproxy", MappingProxy, { final: true });
