import { getItem, PyDict, type Value } from "../core";

/** Reads `container["name"]`. Records that share their keys all have it in the same place. */
export class NamedItem {
  private keys: PyDict["keyAt"] = [];
  private position = 0;

  constructor(private readonly name: string) {}

  of(container: Value): Value {
    return container instanceof PyDict && container.keyAt === this.keys
      ? (container.valueAt[this.position] as Value)
      : this.search(container);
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
