import type { PyType, Value } from "../../runtime/core";

/** The functions that a script has added to a loader or dumper class. Subclasses inherit them. */
export class Customizations<Key> {
  private readonly tables = new Map<PyType, Map<Key, Value>>();

  add(cls: PyType, key: Key, func: Value): void {
    this.tables.set(cls, (this.tables.get(cls) ?? new Map()).set(key, func));
  }

  of(cls: PyType): Map<Key, Value> {
    return new Map(cls.mro.toReversed().flatMap((type) => [...(this.tables.get(type) ?? [])]));
  }
}
