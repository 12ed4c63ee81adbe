// Running a loop from synchronous code.
import {
  errors,
  exception,
  PyCoroutine,
  type PyException,
  repr,
  runtimeError,
  toException,
  type Value,
  valueError,
} from "../../runtime/core";
import type { Future } from "./future";
import { gather } from "./gather";
import { EventLoop, loops } from "./loop";
import { coroutineHint, Task, taskNumbers } from "./task";

export function runUntilDone(future: Future): void {
  const { loop } = future;
  const stop = (): void => {
    loop.isStopping = true;
  };
  let isWaiting = true;
  // After a Ctrl-C the callback may still be due, and must not stop a later run.
  future.onDone(() => isWaiting && stop());
  try {
    loop.runForever();
  } finally {
    isWaiting = false;
  }
  if (!future.isDone) throw runtimeError("Event loop stopped before Future completed.");
}

/** Cancels the tasks that are left, and lets their `finally` blocks run. */
function cancelRemaining(loop: EventLoop): void {
  const tasks = [...loop.tasks];
  if (tasks.length === 0) return;
  for (const task of tasks) task.cancel();
  runUntilDone(gather(tasks, true));
  for (const task of tasks) {
    if (task.isCancelled || task.failure === null) continue;
    loop.report("unhandled exception during asyncio.run() shutdown", task.failure, task);
  }
}

/**
 * Runs a coroutine to its end on a loop of its own, and gives its result. A loop that is already
 * running is paused meanwhile, as it is by any call that blocks. The first Ctrl-C cancels the
 * coroutine, and comes out as `KeyboardInterrupt` once that has cleaned up.
 */
export function runCoroutine(coroutine: PyCoroutine): Value {
  const loop = new EventLoop();
  const main = new Task(loop, coroutine);
  let wasInterrupted = false;
  loop.onInterrupt = () => {
    loop.onInterrupt = undefined;
    wasInterrupted = true;
    main.cancel();
  };

  let stoppedBy: PyException | undefined;
  try {
    runUntilDone(main);
    if (wasInterrupted && main.isCancelled) stoppedBy = exception(errors.KeyboardInterrupt);
  } catch (thrown) {
    stoppedBy = toException(thrown);
  }
  // Asked before the loop closes, or it would report this exception as one that nobody retrieved.
  if (main.status === "finished") main.exception();
  loop.onInterrupt = undefined;
  try {
    cancelRemaining(loop);
  } finally {
    loop.close();
  }
  if (stoppedBy === undefined) return main.result();
  // The cancellation knows where the coroutine was waiting.
  stoppedBy.traceback ??= main.failure?.traceback ?? null;
  throw stoppedBy;
}

/** `asyncio.run`. */
export function runMain(coroutine: Value): Value {
  if (loops.running !== undefined) {
    throw runtimeError(
      "asyncio.run() cannot be called from a running event loop",
      "Inside an 'async def', write 'await' in its place.",
    );
  }
  if (!(coroutine instanceof PyCoroutine)) {
    throw valueError(`a coroutine was expected, got ${repr(coroutine)}`, coroutineHint(coroutine));
  }
  try {
    return runCoroutine(coroutine);
  } finally {
    loops.chosen = null;
    // CPython spends two tasks on shutting down, which shows in the names of later ones.
    taskNumbers.next += 2;
  }
}
