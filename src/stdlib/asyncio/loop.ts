// The event loop. Each turn waits if it must, then runs the callbacks that were ready at its start.

import TinyQueue from "tinyqueue";
import {
  call,
  checkInterrupt,
  dictOf,
  errors,
  exception,
  exceptionType,
  isError,
  type PyAsyncGenerator,
  type PyException,
  PyObject,
  repr,
  runtimeError,
  toException,
  type Value,
} from "../../runtime/core";
import { waitForHost } from "../../runtime/system/channel";
import { atExit } from "../../runtime/system/exit";
import { flushOutput } from "../../runtime/system/output";
import { asyncGenerators } from "../../runtime/types/async-generator";
import { isFatal, reportStray } from "./errors";
import type { Future } from "./future";
import type { Task } from "./task";

let handleCount = 0;

/** A callback that has been scheduled. */
export class Handle extends PyObject {
  isCancelled = false;
  /** Keeps timers that are due together in the order in which they were set. */
  readonly serial = handleCount++;

  constructor(
    readonly run: () => void,
    /** When a timer is due, on the clock of `now`. */
    readonly due: number = 0,
  ) {
    super();
  }
}

/** In seconds. */
export function now(): number {
  return performance.now() / 1000;
}

export const loops = {
  running: undefined as EventLoop | undefined,
  /** What `set_event_loop` chose. Null once it has been cleared. */
  chosen: undefined as EventLoop | null | undefined,
};

/** Raised when no callback can ever become ready. */
export const deadlockError = exceptionType("asyncio.DeadlockError", errors.RuntimeError);

export class EventLoop extends PyObject {
  readonly tasks = new Set<Task>();
  /** Futures that failed, and whose exception nobody has asked for. */
  readonly unretrieved = new Set<Future>();
  readonly openGenerators = new Set<PyAsyncGenerator>();
  currentTask: Task | null = null;
  /** How many requests to the host tasks are waiting for. */
  hostWaits = 0;
  isRunning = false;
  isClosed = false;
  isStopping = false;
  /** Takes a Ctrl-C that arrives between callbacks. Without it, that ends the loop. */
  onInterrupt: (() => void) | undefined = undefined;
  /** A script's `set_exception_handler`. */
  exceptionHandler: Value = null;
  private ready: Handle[] = [];
  /** A cancelled timer stays until it is the next one due. */
  private readonly timers = new TinyQueue<Handle>(
    [],
    (a, b) => a.due - b.due || a.serial - b.serial,
  );

  callSoon(run: () => void): Handle {
    this.requireOpen();
    const handle = new Handle(run);
    this.ready.push(handle);
    return handle;
  }

  callAt(due: number, run: () => void): Handle {
    this.requireOpen();
    const handle = new Handle(run, due);
    this.timers.push(handle);
    return handle;
  }

  requireOpen(): void {
    if (this.isClosed) throw runtimeError("Event loop is closed");
  }

  /** Runs until a turn ends with `isStopping` set. Any loop that was running is paused meanwhile. */
  runForever(): void {
    const outer = loops.running;
    loops.running = this;
    asyncGenerators.open = this.openGenerators;
    this.isRunning = true;
    try {
      do {
        this.waitForWork();
        this.runReady();
      } while (!this.isStopping);
    } finally {
      loops.running = outer;
      asyncGenerators.open = outer?.openGenerators;
      this.isRunning = false;
      this.isStopping = false;
    }
  }

  /** Tells of an exception that has no caller to go to. */
  report(message: string, error: PyException, future?: Future): void {
    if (this.exceptionHandler === null) {
      reportStray(future === undefined ? message : `${message}\nfuture: ${repr(future)}`, error);
      return;
    }
    const details = dictOf(Object.entries({ message, exception: error }));
    if (future !== undefined) details.set("future", future);
    call(this.exceptionHandler, [this, details]);
  }

  reportUnretrieved(): void {
    for (const future of this.unretrieved) {
      this.report(
        `${future.type.name} exception was never retrieved`,
        future.exception() as PyException,
        future,
      );
    }
  }

  close(): void {
    if (this.isRunning) throw runtimeError("Cannot close a running event loop");
    this.reportUnretrieved();
    this.isClosed = true;
  }

  private nextDue(): number {
    while (this.timers.peek()?.isCancelled) this.timers.pop();
    return this.timers.peek()?.due ?? Infinity;
  }

  private get hasWork(): boolean {
    return this.ready.length > 0 || this.isStopping;
  }

  private waitForWork(): void {
    try {
      // Writing waits for the host, so it may itself bring in the reply that a task needs.
      if (!this.hasWork) flushOutput();
      if (!this.hasWork) this.idle();
      else if (this.hostWaits > 0) waitForHost(0);
      else checkInterrupt();
    } catch (thrown) {
      if (this.onInterrupt === undefined || !isError(thrown, errors.KeyboardInterrupt))
        throw thrown;
      this.onInterrupt();
    }
    if (this.timers.length === 0) return;
    const time = now();
    while (this.nextDue() <= time) this.ready.push(this.timers.pop() as Handle);
  }

  private idle(): void {
    if (this.nextDue() === Infinity && this.timers.length === 0 && this.hostWaits === 0) {
      throw exception(
        deadlockError,
        ["every task is waiting, and nothing is left that could wake one"],
        "Look for a queue that nothing fills, a missing task_done(), an event that is never set or a lock that is never released.",
      );
    }
    waitForHost(Math.max(0, (this.nextDue() - now()) * 1000));
  }

  private runReady(): void {
    const batch = this.ready;
    this.ready = [];
    for (let index = 0; index < batch.length; index++) {
      try {
        if (!batch[index].isCancelled) batch[index].run();
      } catch (thrown) {
        if (!isFatal(thrown)) {
          this.report("Exception in callback", toException(thrown));
          continue;
        }
        this.ready = batch.slice(index + 1).concat(this.ready);
        throw thrown;
      }
    }
  }
}

export function runningLoop(): EventLoop {
  if (loops.running !== undefined) return loops.running;
  throw runtimeError(
    "no running event loop",
    "Call this inside an 'async def' that asyncio.run(...) has started.",
  );
}

/** For a loop that the script manages itself, and may never close. */
export function newLoop(): EventLoop {
  const loop = new EventLoop();
  atExit(() => loop.reportUnretrieved());
  return loop;
}

/** `asyncio.get_event_loop()`. */
export function defaultLoop(): EventLoop {
  if (loops.running !== undefined) return loops.running;
  if (loops.chosen === null) {
    throw runtimeError(
      "There is no current event loop in thread 'MainThread'.",
      "Use asyncio.run(...).",
    );
  }
  loops.chosen ??= newLoop();
  return loops.chosen;
}
