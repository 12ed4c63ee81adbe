// What scripts see of `Future` and `Task`.

import {
  allocate,
  call,
  defineConstructor,
  defineMethods,
  equals,
  errors,
  PyGenerator,
  repr,
  reprOnce,
  runtimeError,
  str,
  typeError,
  type Value,
} from "../../runtime/core";
import { exceptionInstance } from "../../runtime/support/raising";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { Context } from "../contextvars";
import { type DoneCallback, Future, futureType } from "./future";
import { defaultLoop, EventLoop } from "./loop";
import { createTask, taskType } from "./task";

/** The script's function behind each callback that it added. */
const sources = new WeakMap<DoneCallback, Value>();

/** Binds a script's callback to the given context, or else to a copy of the present one. */
export function inContext(context: Value | undefined, func: Value, args: Value[]): () => void {
  const chosen = context instanceof Context ? context : new Context();
  return () => chosen.run(() => call(func, args));
}

function loopArgument(loop: Value | undefined): EventLoop {
  return loop instanceof EventLoop ? loop : defaultLoop();
}

function describeOutcome(future: Future): string[] {
  if (future.status !== "finished") return [];
  return [
    future.failure === null
      ? `result=${repr(future.result())}`
      : `exception=${repr(future.failure)}`,
  ];
}

makeSubscriptable(futureType);
defineConstructor(futureType, "Future(*args, loop?, **kwargs)", (cls, _, loop) =>
  allocate(cls, Future, loopArgument(loop)),
);
defineMethods(futureType, {
  "__init__(*, loop?)": () => null,
  "done()": (self) => self.isDone,
  "cancelled()": (self) => self.isCancelled,
  "result()": (self) => self.result(),
  "exception()": (self) => self.exception(),
  "cancel(msg?)": (self, message) => self.cancel(message),
  "get_loop()": (self) => self.loop,
  "set_result(result, /)": (self, value) => self.setResult(value),
  "set_exception(exception, /)": (self, given) => {
    const error = exceptionInstance(given);
    if (error === undefined) throw typeError("invalid exception object");
    if (error.type === errors.StopIteration) {
      throw typeError(
        "StopIteration interacts badly with generators and cannot be raised into a Future",
      );
    }
    self.setException(error);
  },
  "add_done_callback(fn, /, *, context?)": (self, func, context) => {
    const callback = inContext(context, func, [self]);
    sources.set(callback, func);
    self.onDone(callback);
  },
  "remove_done_callback(fn, /)": (self, func) =>
    self.removeCallbacks(
      (callback) => sources.has(callback) && equals(sources.get(callback) as Value, func),
    ),
  "__await__()": (self) =>
    new PyGenerator(self.wait(), { name: "__await__", qualname: "Future.__await__" }),
  "__repr__()": (self) =>
    reprOnce(
      self,
      "...",
      () =>
        `<${[self.type.name, self.status, ...self.details(), ...describeOutcome(self)].join(" ")}>`,
    ),
});

defineConstructor(
  taskType,
  "Task(coro, *, loop?, name?, context?)",
  (_, coroutine, loop, name, context) => createTask(loopArgument(loop), coroutine, name, context),
);
defineMethods(taskType, {
  "__init__(coro, *, loop?, name?, context?)": () => null,
  "get_name()": (self) => self.name,
  "set_name(value, /)": (self, name) => {
    self.name = str(name);
  },
  "get_coro()": (self) => self.coroutine,
  "cancelling()": (self) => self.cancelRequests,
  "uncancel()": (self) => self.uncancel(),
  "set_result(result, /)": () => {
    throw runtimeError("Task does not support set_result operation");
  },
  "set_exception(exception, /)": () => {
    throw runtimeError("Task does not support set_exception operation");
  },
});
