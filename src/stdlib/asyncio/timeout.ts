// `async with asyncio.timeout(seconds):`.
import {
  defineConstructor,
  defineMethods,
  isError,
  makeFloat,
  nativeType,
  PyObject,
  runtimeError,
  type Value,
} from "../../runtime/core";
import { defineAsyncMethods, immediately } from "../support/coroutines";
import { cancelledError } from "./errors";
import { type Handle, now } from "./loop";
import { currentTask, type Task } from "./task";
import { timeoutCausedBy } from "./waiting";

export class Timeout extends PyObject {
  status: "created" | "active" | "expiring" | "expired" | "finished" = "created";
  private task: Task | undefined = undefined;
  /** The cancellations that the task had on entry, which are not this timeout's to swallow. */
  private earlierCancels = 0;
  private timer: Handle | undefined = undefined;

  constructor(public deadline: number | undefined) {
    super();
  }

  enter(): Timeout {
    if (this.status !== "created") throw runtimeError("Timeout has already been entered");
    this.task = currentTask("Timeout");
    this.earlierCancels = this.task.cancelRequests;
    this.status = "active";
    this.reschedule(this.deadline);
    return this;
  }

  reschedule(deadline: number | undefined): void {
    const { task } = this;
    if (task === undefined) throw runtimeError("Timeout has not been entered");
    if (this.status !== "active")
      throw runtimeError(`Cannot change state of ${this.status} Timeout`);
    this.stopTimer();
    this.deadline = deadline;
    if (deadline === undefined) return;
    const expire = (): void => {
      task.cancel();
      this.status = "expiring";
    };
    this.timer =
      deadline <= now() ? task.loop.callSoon(expire) : task.loop.callAt(deadline, expire);
  }

  exit(error: Value): void {
    this.stopTimer();
    this.status = this.status === "expiring" ? "expired" : "finished";
    const isOwnCancel =
      this.status === "expired" && (this.task as Task).uncancel() <= this.earlierCancels;
    if (isOwnCancel && isError(error, cancelledError)) throw timeoutCausedBy(error);
  }

  private stopTimer(): void {
    if (this.timer !== undefined) this.timer.isCancelled = true;
  }
}

export const timeoutType = nativeType("asyncio.timeouts.Timeout", Timeout, { final: true });

defineConstructor(
  timeoutType,
  "Timeout(when: float | None)",
  (_, deadline) => new Timeout(deadline),
);
defineMethods(timeoutType, {
  "when()": ({ deadline }) => (deadline === undefined ? null : makeFloat(deadline)),
  "reschedule(when: float | None)": (self, deadline) => self.reschedule(deadline),
  "expired()": ({ status }) => status === "expiring" || status === "expired",
  "__repr__()": ({ status }) => `<Timeout [${status}]>`,
});
defineAsyncMethods(timeoutType, {
  "__aenter__()": (self) => immediately(() => self.enter()),
  "__aexit__(exc_type, exc_val, exc_tb)": (self, _, error) => immediately(() => self.exit(error)),
});
