// Starts script threads. One loads the runtime, and then waits for its `ThreadSetup`.
import { join } from "node:path";
import { Worker, type WorkerOptions } from "node:worker_threads";

/** Room for a script that raises its recursion limit. Pages that are never touched cost nothing. */
const STACK_MB = 512;
const YOUNG_HEAP_MB = 96;

let spare: Worker | undefined;

export function startThread(options: Pick<WorkerOptions, "env" | "execArgv"> = {}): Worker {
  const thread = spare;
  spare = undefined;
  return (
    thread ??
    new Worker(join(__dirname, "script-thread-entry.js"), {
      ...options,
      resourceLimits: { stackSizeMb: STACK_MB, maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    })
  );
}

/** The next script gets this thread, which was started ahead of time. */
export function keepSpareThread(thread: Worker | undefined): void {
  spare = thread;
}
