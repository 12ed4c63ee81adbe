// Packs a value together with whatever else the other side must learn.
import { type PyException, PyTuple, type Value } from "../../runtime/core";
import { adoptContext, contextChanges } from "./context";
import { Decoder } from "./decode";
import { Encoder } from "./encode";
import { releaseExports, takeReleasedProxies } from "./handles";
import { applyChange, dropTwins, takeChanges } from "./twins";
import type { Change, Parcel } from "./wire";

export type Outcome = { value: Value } | { error: PyException };

/** Changes that were made ready for a message that could then not be built. */
const unsent: Change[] = [];

/** Filling a dict may ask Python for a hash, while twins are half built. */
let unpacking = 0;

/** Python reads the changes first, so they are encoded first. */
export function pack(value: Value, isAside: boolean = isUnpacking()): Parcel {
  if (isAside) return { body: new Encoder().encodeWhole(value), isAside: true };
  takeChanges(unsent, (items) => new Encoder().encodeWhole(new PyTuple(items)));
  const body = new Encoder().encodeWhole(value);
  return {
    body,
    changes: unsent.length > 0 ? unsent.splice(0) : undefined,
    released: takeReleasedProxies(),
    context: contextChanges(),
  };
}

export function unpack(parcel: Parcel): Outcome {
  unpacking++;
  try {
    return takeApart(parcel);
  } finally {
    unpacking--;
  }
}

export function isUnpacking(): boolean {
  return unpacking > 0;
}

function takeApart({ body, changes = [], dropped = [], released, context }: Parcel): Outcome {
  const decoder = new Decoder();
  const value = decoder.decodeWhole(body);
  for (const [twin, start, removed, items] of changes) {
    applyChange(twin, start, removed, (decoder.decodeWhole(items) as PyTuple).items);
  }
  dropTwins(dropped);
  if (released !== undefined) releaseExports(released);
  if (context !== undefined) adoptContext(context);
  return decoder.failure === undefined ? { value } : { error: decoder.failure };
}
