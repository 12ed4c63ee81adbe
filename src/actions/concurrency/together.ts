// Runs jobs as tasks, a limited number at a time.
import { isError, type PyException, type Steps, toException, type Value } from "../../runtime/core";
import { cancelledError, isFatal } from "../../stdlib/asyncio/errors";
import { Future } from "../../stdlib/asyncio/future";
import { runningLoop } from "../../stdlib/asyncio/loop";
import { Task } from "../../stdlib/asyncio/task";
import { nativeCoroutine } from "../../stdlib/support/coroutines";

export type Job = () => Steps;
export type Outcome = { value: Value } | { error: PyException };

export class Batch {
  /** In the order of the jobs. One that has not ended has none. */
  readonly outcomes: (Outcome | undefined)[];
  /** The error after which no more jobs were started. */
  failure: PyException | undefined = undefined;

  constructor(
    private readonly jobs: readonly Job[],
    private readonly limit: number,
    private readonly stopsAt: (error: PyException) => boolean,
    private readonly onEnded?: (outcome: Outcome) => void,
  ) {
    this.outcomes = jobs.map(() => undefined);
  }

  /** Ends when every job that was started has: a failure never cuts another job short. */
  *run(): Steps {
    const loop = runningLoop();
    const running = new Set<Task>();
    let signal = new Future(loop);
    let next = 0;
    try {
      for (;;) {
        while (!this.failure && running.size < this.limit && next < this.jobs.length) {
          const task = new Task(loop, nativeCoroutine("<job>", this.attempt(next++)));
          running.add(task);
          task.onDone(() => {
            running.delete(task);
            signal.wake();
          });
        }
        if (running.size === 0) return null;
        yield* signal.wait();
        signal = new Future(loop);
      }
    } finally {
      for (const task of running) task.cancel();
    }
  }

  private *attempt(index: number): Steps {
    if (this.failure) return null;
    let outcome: Outcome;
    try {
      outcome = { value: yield* this.jobs[index]() };
    } catch (thrown) {
      const error = toException(thrown);
      if (this.stopsAt(error)) this.failure ??= error;
      if (isFatal(thrown) || isError(thrown, cancelledError)) throw thrown;
      outcome = { error };
    }
    this.outcomes[index] = outcome;
    this.onEnded?.(outcome);
    return null;
  }
}
