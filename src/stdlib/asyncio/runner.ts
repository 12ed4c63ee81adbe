// Running a loop from synchronous code.
import {
  callMethod,
  defineConstructor,
  defineMethods,
  errors,
  exception,
  hasType,
  isError,
  nativeType,
  PyCoroutine,
  PyObject,
  repr,
  runtimeError,
  toException,
  type Value,
  valueError,
} from "../../runtime/core";
import { Context } from "../contextvars";
import { cancelAfterAction } from "./actions";
import type { Future } from "./future";
import { gatherOn } from "./gather";
import { deadlockError, EventLoop, loops } from "./loop";
import { coroutineHint, ensureFuture, Task, taskNumbers } from "./task";

export function runUntilDone(future: Future): void {
  const { loop } = future;
  // After a Ctrl-C the callback may still be due, and must not stop a later run.
  let isWaiting = true;
  future.onDone(() => {
    if (isWaiting) loop.isStopping = true;
  });
  try {
    loop.runForever();
  } finally {
    isWaiting = false;
  }
  if (!future.isDone) throw runtimeError("Event loop stopped before Future completed.");
}

/** Closes the async generators that were left halfway, so that their `finally` blocks run. */
export function closeGenerators(loop: EventLoop): Future {
  const closings = [...loop.openGenerators].map((generator) =>
    ensureFuture(callMethod(generator, "aclose"), loop),
  );
  loop.openGenerators.clear();
  return gatherOn(loop, closings, false);
}

/** A loop of its own, for one coroutine or for several in turn. */
class Runner extends PyObject {
  readonly loop = new EventLoop();
  private readonly context = new Context();
  /** Whether the last coroutine raised an error, as opposed to ending or being interrupted. */
  private hasFailed = false;

  /** The first Ctrl-C cancels the coroutine, and is raised once that has cleaned up. */
  run(coroutine: PyCoroutine): Value {
    const { loop } = this;
    const main = new Task(loop, coroutine, this.context);
    let wasInterrupted = false;
    loop.onInterrupt = () => {
      loop.onInterrupt = undefined;
      wasInterrupted = true;
      main.cancel();
    };
    try {
      runUntilDone(main);
      if (wasInterrupted && main.isCancelled) throw exception(errors.KeyboardInterrupt);
    } catch (thrown) {
      const error = toException(thrown);
      if (hasType(error, deadlockError)) this.cancelRemaining();
      // The task's cancellation knows where it was waiting.
      error.traceback ??= main.failure?.traceback ?? null;
      throw error;
    } finally {
      loop.onInterrupt = undefined;
    }
    this.hasFailed = isError(main.failure, errors.Exception);
    return main.result();
  }

  close(): void {
    if (this.loop.isClosed) return;
    try {
      this.cancelRemaining();
      if (this.loop.openGenerators.size > 0) runUntilDone(closeGenerators(this.loop));
    } finally {
      this.loop.close();
    }
  }

  /** Lets the `finally` blocks of unfinished tasks run. */
  private cancelRemaining(): void {
    const tasks = [...this.loop.tasks];
    if (tasks.length === 0) return;
    for (const task of tasks) {
      if (this.hasFailed) cancelAfterAction(task);
      else task.cancel();
    }
    runUntilDone(gatherOn(this.loop, tasks, true));
    for (const task of tasks) {
      if (task.isCancelled || task.failure === null) continue;
      this.loop.report("unhandled exception during asyncio.run() shutdown", task.failure, task);
    }
  }
}

/**
 * Runs a coroutine to its end on a loop of its own, and gives its result. A loop that is already
 * running is paused meanwhile, as it is by any call that blocks.
 */
export function runCoroutine(coroutine: PyCoroutine): Value {
  const runner = new Runner();
  try {
    return runner.run(coroutine);
  } finally {
    runner.close();
  }
}

function checkedMain(coroutine: Value, caller: string): PyCoroutine {
  if (loops.running !== undefined) {
    throw runtimeError(
      `${caller}() cannot be called from a running event loop`,
      "Inside an 'async def', write 'await' in its place.",
    );
  }
  if (coroutine instanceof PyCoroutine) return coroutine;
  throw valueError(`a coroutine was expected, got ${repr(coroutine)}`, coroutineHint(coroutine));
}

/** `asyncio.run`. */
export function runMain(coroutine: Value): Value {
  const main = checkedMain(coroutine, "asyncio.run");
  try {
    return runCoroutine(main);
  } finally {
    loops.chosen = null;
    // CPython spends two tasks on shutting down, which shows in the names of later ones.
    taskNumbers.next += 2;
  }
}

export const runnerType = nativeType("asyncio.runners.Runner", Runner, { final: true });

defineConstructor(runnerType, "Runner(*, debug?)", () => new Runner());
defineMethods(runnerType, {
  "run(coro)": (self, coroutine) => {
    if (self.loop.isClosed) throw runtimeError("Runner is closed");
    return self.run(checkedMain(coroutine, "Runner.run"));
  },
  "get_loop()": (self) => self.loop,
  "close()": (self) => self.close(),
  "__enter__()": (self) => self,
  "__exit__(exc_type, exc_val, exc_tb)": (self) => self.close(),
});
