// A resumed run skips the `once` blocks that are done. What they appended or sent must then not be
// mistaken for the same thing in a later block, so the journal is told which block it is in.
import type { OnceKey } from "../../protocol/runs";

export interface OpenBlock {
  key: OnceKey;
  /** The asyncio task that entered it. A block outside all tasks encloses every one. */
  task: unknown;
}

export const openBlocks = new Set<OpenBlock>();

export function currentTask(): unknown {
  const {
    loops,
  }: typeof import("../../stdlib/asyncio/loop") = require("../../stdlib/asyncio/loop");
  return loops.running?.currentTask ?? null;
}

export function enclosingBlock(): string | undefined {
  const block = [...openBlocks].findLast(({ task }) => task === null || task === currentTask());
  return block && JSON.stringify(block.key);
}
