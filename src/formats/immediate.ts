import type { Effect } from "../runtime/system/effects";
import type { Document, Format, Reading, Wanted } from "./format";

/** A `read` that never lets other tasks run meanwhile. */
export function immediate(read: (document: Document, wanted: Wanted) => Reading): Format["read"] {
  // biome-ignore lint/correctness/useYield: it is an effect with no requests.
  return function* (document: Document, wanted: Wanted): Effect<Reading> {
    return read(document, wanted);
  };
}
