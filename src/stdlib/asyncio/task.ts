// A future that runs a coroutine, one step a turn.
import {
  awaitValue,
  hasType,
  isAwaitable,
  nativeType,
  PyCoroutine,
  type PyException,
  repr,
  runtimeError,
  str,
  toException,
  typeError,
  type Value,
} from "../../runtime/core";
import { HostWait } from "../../runtime/system/effects";
import { Context } from "../contextvars";
import { flavorOf, nativeCoroutine } from "../support/coroutines";
import { cancelledError, isFatal } from "./errors";
import { cancellation, Future, futureType } from "./future";
import { defaultLoop, type EventLoop, runningLoop } from "./loop";

export const taskNumbers = { next: 1 };

export class Task extends Future {
  name = `Task-${taskNumbers.next++}`;
  /** How many cancellations are outstanding. `timeout` and `TaskGroup` take theirs back. */
  cancelRequests = 0;
  /** The latest action that it awaited, done when that is over. See actions.ts. */
  action: Future | undefined = undefined;
  private awaited: Future | undefined = undefined;
  /** A cancellation to raise at the next step, since no awaited future could carry it. */
  private pendingCancellation: PyException | undefined = undefined;

  constructor(
    loop: EventLoop,
    readonly coroutine: PyCoroutine,
    private readonly context: Context = new Context(),
  ) {
    super(loop);
    loop.callSoon(() => this.step());
    loop.tasks.add(this);
  }

  override cancel(message: Value = null): boolean {
    this.loop.unretrieved.delete(this);
    if (this.isDone) return false;
    this.cancelRequests++;
    if (!this.awaited?.cancel(message)) this.pendingCancellation = cancellation(message);
    return true;
  }

  /** Takes one cancellation back, and gives how many are left. */
  uncancel(): number {
    if (this.cancelRequests > 0) this.cancelRequests--;
    return this.cancelRequests;
  }

  override details(): string[] {
    const progress = this.isDone ? "done" : "running";
    return [`name=${repr(this.name)}`, `coro=<${this.coroutine.origin.qualname}() ${progress}>`];
  }

  private wakeAfter(future: Future): void {
    // The `await` raises any other exception itself. This task has seen it even if it is cancelled first.
    const failure = future.takeFailure();
    this.step(future.isCancelled && failure !== null ? failure : undefined);
  }

  private step(given?: PyException): void {
    const thrown = this.pendingCancellation ?? given;
    this.pendingCancellation = undefined;
    this.awaited = undefined;
    const { frame } = this.coroutine;
    let yielded: Value | undefined;
    this.loop.currentTask = this;
    try {
      yielded = this.context.run(() => frame.resume(null, thrown));
    } catch (escaped) {
      this.fail(toException(escaped));
      return;
    } finally {
      this.loop.currentTask = null;
    }
    if (yielded === undefined) this.finish(frame.result);
    else this.suspendOn(yielded);
  }

  private finish(result: Value): void {
    this.loop.tasks.delete(this);
    if (this.pendingCancellation === undefined) this.setResult(result);
    else this.settle("cancelled", this.pendingCancellation);
  }

  private fail(error: PyException): void {
    this.loop.tasks.delete(this);
    if (hasType(error, cancelledError)) this.settle("cancelled", error);
    else if (!isFatal(error)) this.setException(error);
    else {
      this.settle("finished", error);
      throw error;
    }
  }

  private suspendOn(yielded: Value): void {
    const future = yielded instanceof HostWait ? replyTo(yielded, this.loop) : yielded;
    if (future instanceof Future && future !== this && future.loop === this.loop) {
      this.awaited = future;
      future.onDone(() => this.wakeAfter(future));
      const [message = null] = this.pendingCancellation?.args.items ?? [];
      if (this.pendingCancellation && future.cancel(message)) this.pendingCancellation = undefined;
    } else {
      // A bare `yield` only gives up the turn.
      const error = future === null ? undefined : runtimeError(this.complaintAbout(future));
      this.loop.callSoon(() => this.step(error));
    }
  }

  private complaintAbout(yielded: Value): string {
    if (yielded === this) return `Task cannot await on itself: ${repr(this)}`;
    if (!(yielded instanceof Future)) return `Task got bad yield: ${repr(yielded)}`;
    return `Task ${repr(this)} got Future ${repr(yielded)} attached to a different loop`;
  }
}

export const taskType = nativeType("_asyncio.Task", Task, { base: futureType });

/** A future that is done when the host has answered. */
function replyTo({ ticket }: HostWait, loop: EventLoop): Future {
  const reply = new Future(loop);
  loop.hostWaits++;
  reply.onDone(() => loop.hostWaits--);
  ticket.onDone = () => reply.wake();
  if (ticket.outcome !== undefined) reply.wake();
  return reply;
}

/** The usual slip is to leave out the call, or the `async` before `def`. */
export function coroutineHint(value: Value): string {
  return flavorOf(value) === "coroutine"
    ? "Call the function, with (), and pass on the result."
    : "Only a call of a function defined with 'async def' gives a coroutine.";
}

export function createTask(
  loop: EventLoop,
  coroutine: Value,
  name: Value = null,
  context: Value = null,
): Task {
  if (!(coroutine instanceof PyCoroutine)) {
    throw typeError(`a coroutine was expected, got ${repr(coroutine)}`, coroutineHint(coroutine));
  }
  const task = new Task(loop, coroutine, context instanceof Context ? context : undefined);
  if (name !== null) task.name = str(name);
  return task;
}

/** `asyncio.ensure_future`. */
export function ensureFuture(awaitable: Value, loop?: EventLoop): Future {
  if (awaitable instanceof Future) return awaitable;
  if (!isAwaitable(awaitable)) {
    throw typeError(
      "An asyncio.Future, a coroutine or an awaitable is required",
      coroutineHint(awaitable),
    );
  }
  const coroutine =
    awaitable instanceof PyCoroutine
      ? awaitable
      : nativeCoroutine("_wrap_awaitable", awaitValue(awaitable));
  return new Task(loop ?? defaultLoop(), coroutine);
}

/** `user` names what needs it, for the error. */
export function currentTask(user: string): Task {
  const task = runningLoop().currentTask;
  if (task === null) throw runtimeError(`${user} should be used inside a task`);
  return task;
}
