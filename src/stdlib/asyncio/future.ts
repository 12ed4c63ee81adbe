// A result that will be there later.
import {
  exception,
  nativeType,
  type PyException,
  PyObject,
  type PyTraceback,
  runtimeError,
  type Steps,
  type Value,
} from "../../runtime/core";
import { cancelledError, invalidStateError } from "./errors";
import type { EventLoop } from "./loop";

export type DoneCallback = (future: Future) => void;

export class Future extends PyObject {
  status: "pending" | "cancelled" | "finished" = "pending";
  private value: Value = null;
  private error: PyException | null = null;
  /** The error's traceback as it was set. Each awaiter adds its own calls to that one. */
  private traceback: PyTraceback | null = null;
  private callbacks: DoneCallback[] = [];

  constructor(readonly loop: EventLoop) {
    super();
  }

  get isDone(): boolean {
    return this.status !== "pending";
  }

  get isCancelled(): boolean {
    return this.status === "cancelled";
  }

  /** The exception that awaiting it would raise. Reading this does not count as retrieving it. */
  get failure(): PyException | null {
    return this.error;
  }

  result(): Value {
    if (!this.isDone) throw exception(invalidStateError, ["Result is not set."]);
    const error = this.exception();
    if (error === null) return this.value;
    error.traceback = this.traceback;
    throw error;
  }

  exception(): PyException | null {
    if (!this.isDone) throw exception(invalidStateError, ["Exception is not set."]);
    if (this.isCancelled) throw this.error;
    if (this.error !== null) this.loop.unretrieved.delete(this);
    return this.error;
  }

  /** Like `failure`, and the exception now counts as retrieved. */
  takeFailure(): PyException | null {
    return this.isCancelled ? this.error : this.exception();
  }

  setResult(value: Value): void {
    this.settle("finished", null);
    this.value = value;
  }

  setException(error: PyException): void {
    this.settle("finished", error);
    this.loop.unretrieved.add(this);
  }

  /** Completes a future that is only a signal, unless that has happened already. */
  wake(): void {
    if (!this.isDone) this.setResult(null);
  }

  cancel(message: Value = null): boolean {
    this.loop.unretrieved.delete(this);
    if (this.isDone) return false;
    this.settle("cancelled", cancellation(message));
    return true;
  }

  /** Takes over the outcome of a future that is done. */
  copyOutcome(source: Future): void {
    if (source.isCancelled) this.settle("cancelled", source.failure);
    else if (source.failure !== null) this.setException(source.exception() as PyException);
    else this.setResult(source.result());
  }

  onDone(callback: DoneCallback): void {
    if (this.isDone) this.loop.callSoon(() => callback(this));
    else this.callbacks.push(callback);
  }

  /** Gives how many callbacks were removed. */
  removeCallbacks(isUnwanted: (callback: DoneCallback) => boolean): number {
    const before = this.callbacks.length;
    this.callbacks = this.callbacks.filter((callback) => !isUnwanted(callback));
    return before - this.callbacks.length;
  }

  /** `await future`. */
  *wait(): Steps {
    if (!this.isDone) yield this;
    if (!this.isDone) throw runtimeError("await wasn't used with future");
    return this.result();
  }

  /** The parts of its repr between the status and the outcome. */
  details(): string[] {
    return [];
  }

  protected settle(status: "cancelled" | "finished", error: PyException | null): void {
    if (this.isDone) throw exception(invalidStateError, ["invalid state"]);
    this.status = status;
    this.error = error;
    this.traceback = error?.traceback ?? null;
    for (const callback of this.callbacks.splice(0)) this.onDone(callback);
  }
}

export function cancellation(message: Value): PyException {
  const error = exception(cancelledError, message === null ? [] : [message]);
  error.context = null;
  return error;
}

export const futureType = nativeType("_asyncio.Future", Future, { hasDict: true });
