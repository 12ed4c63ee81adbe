// The groups that a parser has met, and the rules for referring to them.
import { reprText } from "../../../runtime/types/str/repr";
import type { Cursor } from "./cursor";
import { type Node, type Width, widthOf } from "./tree";

export class Groups {
  count = 0;
  readonly names = new Map<string, number>();
  /** Has the closed groups only, in the order that they closed. */
  readonly widths = new Map<number, Width>();
  /** How many groups came before the lookbehind that is being read, if one is. */
  beforeLookbehind: number | undefined = undefined;

  constructor(private readonly cursor: Cursor) {}

  /** Reads the name of `(?P<name>...)` and gives it to the next group. */
  readNewName(): void {
    const { cursor } = this;
    const start = cursor.position;
    const name = cursor.takeName(">");
    cursor.checkIdentifier(name, start);
    const [earlier, group] = [this.names.get(name), this.count + 1];
    if (earlier !== undefined) {
      throw cursor.error(
        `redefinition of group name ${reprText(name)} as group ${group}; was group ${earlier}`,
        start,
      );
    }
    this.names.set(name, group);
  }

  capture(readBody: () => Node): Node {
    const group = ++this.count;
    const body = readBody();
    this.widths.set(group, widthOf(body));
    return { kind: "group", group, body };
  }

  named(name: string, position: number): number {
    this.cursor.checkIdentifier(name, position);
    const group = this.names.get(name);
    if (group !== undefined) return group;
    throw this.cursor.error(`unknown group name ${reprText(name)}`, position);
  }

  /** The width of a group that a backreference at `position` repeats. */
  referTo(group: number, position: number): Width {
    if (group > this.count)
      throw this.cursor.error(`invalid group reference ${group}`, position + 1);
    const width = this.widths.get(group);
    if (width === undefined) throw this.cursor.error("cannot refer to an open group", position);
    this.checkLookbehind(group);
    return width;
  }

  checkLookbehind(group: number): void {
    if (this.beforeLookbehind === undefined) return;
    if (!this.widths.has(group)) throw this.cursor.error("cannot refer to an open group");
    if (group > this.beforeLookbehind)
      throw this.cursor.error("cannot refer to group defined in the same lookbehind subpattern");
  }
}
