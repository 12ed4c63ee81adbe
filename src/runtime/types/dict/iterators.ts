import {
  defineMethods,
  iteratorType,
  type Layout,
  type PyDict,
  type PyException,
  PyIterator,
  PyTuple,
  runtimeError,
  type Value,
} from "../../core";

export type DictPart = "keys" | "values" | "items";

/** Walks a part of a dict, and notices when the dict changes under it. */
abstract class DictIterator<Entry> extends PyIterator {
  remaining: number;
  private size: number;
  private isFinished = false;

  constructor(
    private readonly dict: PyDict,
    private readonly source: Iterator<Entry, undefined>,
  ) {
    super();
    this.size = dict.size;
    this.remaining = this.size;
  }

  protected nextEntry(): Entry | undefined {
    if (this.isFinished) return undefined;
    if (this.dict.size !== this.size) throw this.changed("changed size");
    const entry = this.source.next().value;
    if (entry === undefined) this.isFinished = true;
    else if (this.remaining-- === 0) throw this.changed("keys changed");
    return entry;
  }

  private changed(how: string): PyException {
    this.size = -1;
    return runtimeError(
      this.dict.describeChange(how),
      "Loop over a copy instead, as in: for key in list(mapping).",
    );
  }
}

class KeyIterator extends DictIterator<Value> {
  next(): Value | undefined {
    return this.nextEntry();
  }
}

class ItemIterator extends DictIterator<[Value, Value]> {
  next(): Value | undefined {
    const entry = this.nextEntry();
    return entry === undefined ? undefined : new PyTuple(entry);
  }
}

class ValueIterator extends KeyIterator {}
class ReverseKeyIterator extends KeyIterator {}
class ReverseValueIterator extends KeyIterator {}
class ReverseItemIterator extends ItemIterator {}

export function walkDict(dict: PyDict, part: DictPart): PyIterator {
  if (part === "keys") return new KeyIterator(dict, dict.keys());
  if (part === "values") return new ValueIterator(dict, dict.values());
  return new ItemIterator(dict, dict.entries());
}

/** The keys are copied, so that views work too, though not for `next(reversed(d))` alone. */
function* entriesBackwards(dict: PyDict): Generator<[Value, Value], undefined> {
  const last = dict.lastKey();
  if (last === undefined) return;
  yield [last, dict.get(last) as Value];
  const keys = [...dict.keys()];
  for (let i = keys.length - 2; i >= 0; i--) {
    const value = dict.get(keys[i]);
    if (value !== undefined) yield [keys[i], value];
  }
}

function* halvesBackwards(dict: PyDict, half: 0 | 1): Generator<Value, undefined> {
  for (const entry of entriesBackwards(dict)) yield entry[half];
}

export function walkDictBackwards(dict: PyDict, part: DictPart): PyIterator {
  if (part === "keys") return new ReverseKeyIterator(dict, halvesBackwards(dict, 0));
  if (part === "values") return new ReverseValueIterator(dict, halvesBackwards(dict, 1));
  return new ReverseItemIterator(dict, entriesBackwards(dict));
}

for (const [name, layout] of Object.entries<Layout<DictIterator<unknown>>>({
  dict_keyiterator: KeyIterator,
  dict_valueiterator: ValueIterator,
  dict_itemiterator: ItemIterator,
  dict_reversekeyiterator: ReverseKeyIterator,
  dict_reversevalueiterator: ReverseValueIterator,
  dict_reverseitemiterator: ReverseItemIterator,
})) {
  defineMethods(iteratorType(name, layout), {
    "__length_hint__()": (self) => Math.max(0, self.remaining),
  });
}
