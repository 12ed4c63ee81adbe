// The sequences of keys that objects have had. Records repeat theirs, so the next key can mostly be
// foreseen, and their dicts can share one set of keys.
import { dictOf, dictPattern, type PyDict, type Value } from "../../runtime/core";

/** An object with more keys, or with such long ones, is a table and no record. */
const MOST_KEYS = 48;
const PLAIN_KEY = /^[ !#-[\]-\uffff]{0,60}$/;
const MOST_PATHS = 2000;

let pathCount = 0;

export class KeyPath {
  /** The path that last went on from this one. */
  likely: KeyPath | undefined = undefined;
  private readonly branches = new Map<string, KeyPath>();
  private pattern: PyDict | undefined = undefined;

  constructor(
    private readonly keys: readonly string[],
    /** The last key as it is written, with its quotes. */
    readonly written: string,
  ) {}

  /** Undefined for a key that has no place in a record. */
  extend(key: string): KeyPath | undefined {
    this.likely = this.branches.get(key) ?? this.branch(key);
    return this.likely;
  }

  /** `values` has one for each key. */
  dict(values: Value[]): PyDict {
    this.pattern ??= dictPattern(this.keys);
    return this.pattern.withValues(values);
  }

  /** For an object that has left the paths, and goes on as any dict does. */
  ownDict(values: Value[]): PyDict {
    return dictOf(this.keys.map((key, index) => [key, values[index]]));
  }

  private branch(key: string): KeyPath | undefined {
    if (pathCount === MOST_PATHS || this.keys.length === MOST_KEYS) return undefined;
    if (!PLAIN_KEY.test(key) || this.keys.includes(key)) return undefined;
    pathCount++;
    // As a property name it stops holding on to its document, and is compared by address.
    const [own] = Object.keys({ [key]: null });
    const path = new KeyPath([...this.keys, own], `"${own}"`);
    this.branches.set(own, path);
    return path;
  }
}

let root = new KeyPath([], "");

/** The path of no keys, for a new document. It forgets the earlier ones if they have used up the room. */
export function startingPath(): KeyPath {
  if (pathCount === MOST_PATHS) [root, pathCount] = [new KeyPath([], ""), 0];
  return root;
}
