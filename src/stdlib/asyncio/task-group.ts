// `async with asyncio.TaskGroup()`: tasks that end together, and fail together.

import {
  call,
  defineMethods,
  errors,
  hasType,
  isError,
  PyException,
  PyList,
  PyObject,
  runtimeError,
  type Steps,
  type Value,
} from "../../runtime/core";
import { statefulClass } from "../support/classes";
import { defineAsyncMethods, immediately } from "../support/coroutines";
import { cancelledError, isFatal } from "./errors";
import { Future } from "./future";
import { createTask, currentTask, type Task } from "./task";

class TaskGroup extends PyObject {
  parent: Task | undefined = undefined;
  private readonly tasks = new Set<Task>();
  private readonly failures: PyException[] = [];
  private isExiting = false;
  private isAborting = false;
  private hasCancelledParent = false;
  private allDone: Future | undefined = undefined;

  enter(): TaskGroup {
    if (this.parent !== undefined) throw this.misuse("has already been entered");
    this.parent = currentTask("TaskGroup");
    return this;
  }

  spawn(coroutine: Value, name?: Value, context?: Value): Task {
    const { parent } = this;
    if (parent === undefined) throw this.misuse("has not been entered");
    if (this.isExiting && this.tasks.size === 0) throw this.misuse("is finished");
    if (this.isAborting) throw this.misuse("is shutting down");
    const task = createTask(parent.loop, coroutine, name, context);
    this.tasks.add(task);
    task.onDone(() => this.collect(task, parent));
    return task;
  }

  *exit(error: Value): Steps {
    const parent = this.parent as Task;
    this.isExiting = true;
    if (error !== null) this.abort();
    let cancelled = isError(error, cancelledError) ? error : undefined;
    if (this.hasCancelledParent && parent.uncancel() === 0) cancelled = undefined;
    while (this.tasks.size > 0) {
      this.allDone = new Future(parent.loop);
      try {
        yield* this.allDone.wait();
      } catch (thrown) {
        if (!isError(thrown, cancelledError)) throw thrown;
        if (!this.isAborting) cancelled = thrown;
        this.abort();
      }
    }

    if (error instanceof PyException && !hasType(error, cancelledError)) this.failures.push(error);
    const fatal = this.failures.find(isFatal);
    if (fatal !== undefined) throw fatal;
    if (this.failures.length > 0) {
      const group = call(errors.BaseExceptionGroup, [
        "unhandled errors in a TaskGroup",
        new PyList(this.failures),
      ]);
      throw Object.assign(group as PyException, { suppressContext: true });
    }
    if (cancelled !== undefined) throw cancelled;
    return null;
  }

  show(): string {
    const parts = [
      this.tasks.size > 0 && ` tasks=${this.tasks.size}`,
      this.failures.length > 0 && ` errors=${this.failures.length}`,
      this.isAborting ? " cancelling" : this.parent !== undefined && " entered",
    ];
    return `<TaskGroup${parts.filter(Boolean).join("")}>`;
  }

  private collect(task: Task, parent: Task): void {
    this.tasks.delete(task);
    if (this.tasks.size === 0) this.allDone?.wake();
    const failure = task.isCancelled ? null : task.exception();
    if (failure === null) return;
    this.failures.push(failure);
    if (this.isAborting) return;
    this.abort();
    this.hasCancelledParent = parent.cancel();
  }

  private abort(): void {
    if (this.isAborting) return;
    this.isAborting = true;
    for (const task of this.tasks) if (!task.isDone) task.cancel();
  }

  private misuse(problem: string): PyException {
    return runtimeError(`TaskGroup ${this.show()} ${problem}`);
  }
}

export const taskGroupType = statefulClass("asyncio.taskgroups.TaskGroup", TaskGroup);

defineMethods(taskGroupType, {
  "__init__()": () => null,
  "create_task(coro, *, name?, context?)": (self, coroutine, name, context) =>
    self.spawn(coroutine, name, context),
  "__repr__()": (self) => self.show(),
});
defineAsyncMethods(taskGroupType, {
  "__aenter__()": (self) => immediately(() => self.enter()),
  "__aexit__(et, exc, tb)": (self, _, error) => self.exit(error),
});
