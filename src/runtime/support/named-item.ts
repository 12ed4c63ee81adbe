import { getItem, PyDict, setItem, type Value } from "../core";

/** Reads and writes `container["name"]`. Records that share their keys all have it in the same place. */
export class NamedItem {
  private keys: PyDict["keyAt"] = [];
  private position = 0;

  constructor(private readonly name: string) {}

  of(container: Value): Value {
    return container instanceof PyDict && container.keyAt === this.keys
      ? (container.valueAt[this.position] as Value)
      : this.search(container);
  }

  set(container: Value, value: Value): void {
    if (container instanceof PyDict && container.keyAt === this.keys)
      container.valueAt[this.position] = value;
    else setItem(container, this.name, value);
  }

  private search(container: Value): Value {
    const value = getItem(container, this.name);
    if (container instanceof PyDict && container.sharesKeys) {
      this.keys = container.keyAt;
      this.position = container.keyAt.indexOf(this.name);
    }
    return value;
  }
}
