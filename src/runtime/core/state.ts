import { SIGNAL_CELLS } from "../../protocol/messages";
import type { PyException } from "./exceptions";

interface ThreadState {
  depth: number;
  recursionLimit: number;
  /** The exception whose `except` or `finally` block is running. A generator has its own. */
  handling: PyException | null;
  /** What the callers of the running generator are handling. */
  inherited: PyException | null;
  /** What a function that has just returned undefined has raised: see compile/checked-calls.ts. */
  raised: PyException | null;
  /** Values that belong to the running asyncio task. Replace the map; never change it. */
  taskLocals: ReadonlyMap<object, unknown>;
  /** Shared with the host: see `Signal`. */
  signals: Int32Array;
}

/** A script thread serves one run, so its state can be global. */
export const state: ThreadState = {
  depth: 0,
  recursionLimit: 1000,
  handling: null,
  inherited: null,
  raised: null,
  taskLocals: new Map(),
  signals: new Int32Array(SIGNAL_CELLS),
};

/** What `sys.exception()` gives. */
export function currentException(): PyException | null {
  return state.handling ?? state.inherited;
}
