import {
  defineMethods,
  hash,
  type Int,
  iteratorType,
  keysEqual,
  mayEqualAnything,
  nativeType,
  PyIterator,
  PyObject,
  primitiveKey,
  runtimeError,
  type Value,
} from "../../core";
import { HashTable } from "./table";

/**
 * The members of a set or frozenset. CPython's order for strings and plain objects changes from run
 * to run, so those go in a Map, which is faster. Numbers, tuples and the rest go in a table.
 */
export abstract class AnySet extends PyObject {
  table: HashTable | undefined = undefined;
  map: Map<Value, Value> | undefined = undefined;
  /** Whether some member is not its own key in the Map, so that an equal one must not replace it. */
  private hasStandIns = false;
  /** Set by the first member that may equal any other. From then on the Map is not used. */
  private hashesAll = false;
  /** Where `pop` has got to. A new iterator would step over every removed entry again. */
  private popCursor: Iterator<Value> | undefined = undefined;

  get size(): number {
    return (this.table?.size ?? 0) + (this.map?.size ?? 0);
  }

  has(member: Value): boolean {
    const key = this.soughtKey(member);
    if (key === undefined) return this.openTable().has(member);
    return this.map?.has(key) ?? false;
  }

  add(member: Value): void {
    const key = this.mapKey(member);
    if (key === undefined) {
      if (mayEqualAnything(member)) this.hashAll();
      this.openTable().add(member);
    } else {
      this.map ??= new Map();
      this.hasStandIns ||= key !== member;
      if (!(this.hasStandIns && this.map.has(key))) this.map.set(key, member);
    }
  }

  addAll(other: AnySet): void {
    if (other.hashesAll) this.hashAll();
    if (other.table !== undefined) this.openTable().addAll(other.table);
    if (other.map === undefined) return;
    for (const member of other.map.values()) this.add(member);
  }

  delete(member: Value): boolean {
    const key = this.soughtKey(member);
    if (key === undefined) return this.openTable().delete(member);
    this.popCursor = undefined;
    return this.map?.delete(key) ?? false;
  }

  pop(): Value | undefined {
    if (this.table !== undefined && this.table.size > 0) return this.table.pop();
    if (this.map === undefined || this.map.size === 0) return undefined;
    this.popCursor ??= this.map.keys();
    const key: Value = this.popCursor.next().value;
    const member = this.map.get(key);
    this.map.delete(key);
    return member;
  }

  clear(): void {
    this.table?.clear();
    this.map?.clear();
  }

  /** Takes over the members of a set that is not used again. */
  adopt({ table, map, hasStandIns, hashesAll }: AnySet): void {
    if (table !== undefined) table.popFrom = this.table?.popFrom ?? 0;
    if (table === undefined) this.table?.clear();
    else this.table = table;
    this.map = map;
    this.hasStandIns = hasStandIns;
    this.hashesAll = hashesAll;
    this.popCursor = undefined;
  }

  values(): SetIterator {
    return new SetIterator(this);
  }

  openTable(): HashTable {
    this.table ??= new HashTable();
    return this.table;
  }

  /** A member's key in the Map, or undefined for one that belongs in the table. */
  private mapKey(member: Value): Value | undefined {
    if (this.hashesAll) return undefined;
    if (typeof member === "string" || member === null) return member;
    if (typeof member !== "object") return undefined;
    const key = primitiveKey(member);
    return typeof key === "number" || typeof key === "bigint" ? undefined : key;
  }

  /** Like `mapKey`, for a member that is only looked for. */
  private soughtKey(member: Value): Value | undefined {
    const own = this.mapKey(member);
    return own === undefined && mayEqualAnything(member) ? this.scanMap(member) : own;
  }

  /** Moving the Map's members to the table instead would upset a loop over the set. */
  private scanMap(member: Value): Value | undefined {
    if (this.map === undefined) return undefined;
    const code = hash(member);
    for (const key of this.map.keys()) {
      if (hash(key) === code && keysEqual(key, member)) return key;
    }
    return undefined;
  }

  private hashAll(): void {
    const { map } = this;
    this.hashesAll = true;
    this.map = undefined;
    if (map !== undefined) for (const member of map.values()) this.openTable().add(member);
  }
}

export class PySet extends AnySet {}

export class PyFrozenSet extends AnySet {
  cachedHash: Int | undefined = undefined;
}

export class SetIterator extends PyIterator {
  remaining: number;
  private readonly size: number;
  private slot = 0;
  private rest: Iterator<Value, undefined> | undefined = undefined;

  constructor(private owner: AnySet | null) {
    super();
    this.size = owner?.size ?? 0;
    this.remaining = this.size;
  }

  next(): Value | undefined {
    if (this.owner === null) return undefined;
    if (this.owner.size !== this.size) {
      throw runtimeError(
        "Set changed size during iteration",
        "Loop over a copy instead, as in: for item in list(items).",
      );
    }
    const member = this.advance(this.owner);
    if (member === undefined) this.owner = null;
    else this.remaining--;
    return member;
  }

  private advance({ table, map }: AnySet): Value | undefined {
    while (table !== undefined && this.slot < table.capacity) {
      const member = table.keyAt(this.slot++);
      if (member !== undefined) return member;
    }
    this.rest ??= map?.values();
    return this.rest?.next().value;
  }
}

export const setType = nativeType("set", PySet);
export const frozenSetType = nativeType("frozenset", PyFrozenSet);

defineMethods(iteratorType("set_iterator", SetIterator), {
  "__length_hint__()": (self) => Math.max(0, self.remaining),
});
