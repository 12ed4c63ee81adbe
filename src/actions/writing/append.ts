// Tells the journal of each append, so that a resumed run does not make it again.
import type { Growth } from "../../protocol/runs";
import { request } from "../../runtime/system/effects";
import { enclosingBlock } from "../once/open-blocks";

/** To be called just before the file is changed. */
export type Announce = (growth: Growth) => void;

/** Runs `append`, unless the run that is being resumed has already added `content` to the file. */
export function unlessAppended(
  path: string,
  content: string | Uint8Array,
  append: (announce: Announce) => void,
): void {
  const key = request("journal.beginAppend", { path, content, block: enclosingBlock() });
  if (key === null) return;
  append((growth) => request("journal.intendAppend", { path, key, growth }));
  request("journal.endAppend", null);
}
