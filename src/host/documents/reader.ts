// Runs extractions on a worker, so that one which never ends can be stopped.
import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Job, JobOutcome } from "./extract";
import { unreadable } from "./source";

const MOST_SECONDS = 120;
const MOST_MEMORY_MB = 1024;
const WATCH_EVERY_MS = 100;
/** Room for the deepest nesting that a parser will still hand us. */
const STACK_MB = 64;
const SPLIT_IT = "It may be damaged. Open it, and save a new copy or only the part that you need.";

export class Reader {
  private worker: Worker | undefined;

  /** Does not wait, since the worker may be deep inside a native call. */
  stop(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  /** The job before must have ended. */
  async read(job: Job, cancelled: AbortSignal): Promise<JobOutcome> {
    cancelled.throwIfAborted();
    this.worker ??= startWorker();
    const limits = new AbortController();
    const watch = watchLimits((problem) => limits.abort(unreadable(job, problem, SPLIT_IT)));
    try {
      this.worker.postMessage(job);
      const signal = AbortSignal.any([cancelled, limits.signal]);
      const [outcome] = await once(this.worker, "message", { signal });
      return outcome;
    } catch (thrown) {
      this.stop();
      if ((thrown as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY")
        throw unreadable(job, "needs more memory to read than there is", SPLIT_IT);
      throw limits.signal.reason ?? thrown;
    } finally {
      clearInterval(watch);
    }
  }
}

function startWorker(): Worker {
  const worker = new Worker(join(__dirname, "reader-thread.js"), {
    // Whatever a library prints must not mix with the script's output.
    stdout: true,
    stderr: true,
    // The options of a program that embeds lamia, such as --import, are not for this thread.
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MB },
  });
  worker.stdout.resume();
  worker.stderr.resume();
  // A fault during a job reaches that job. One after it has nobody to tell.
  return worker.on("error", () => {});
}

/** Unpacked data lies outside the worker's heap, where only the whole process's size shows it. */
function watchLimits(exceeded: (problem: string) => void): NodeJS.Timeout {
  const [startTime, startMemory] = [performance.now(), process.memoryUsage.rss()];
  return setInterval(() => {
    if (performance.now() - startTime > MOST_SECONDS * 1000)
      exceeded(`was still not read after ${MOST_SECONDS} seconds`);
    else if (process.memoryUsage.rss() - startMemory > MOST_MEMORY_MB * 2 ** 20)
      exceeded(`unpacks to more than ${MOST_MEMORY_MB} MB`);
  }, WATCH_EVERY_MS);
}
