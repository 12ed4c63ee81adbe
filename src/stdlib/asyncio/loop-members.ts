// What scripts see of the event loop.
import {
  defineMethods,
  makeFloat,
  nativeType,
  repr,
  runtimeError,
  type Steps,
  type Value,
  valueError,
} from "../../runtime/core";
import { defineAsyncMethods, nativeCoroutine } from "../support/coroutines";
import { Future } from "./future";
import { inContext } from "./future-members";
import { EventLoop, Handle, loops, now } from "./loop";
import { closeGenerators, runUntilDone } from "./runner";
import { createTask, ensureFuture, Task } from "./task";
import { callAsIfInThread } from "./threads";

export const loopType = nativeType("asyncio.events.AbstractEventLoop", EventLoop, {
  final: true,
  hasDict: true,
});
export const handleType = nativeType("asyncio.events.Handle", Handle, { final: true });

defineMethods(handleType, {
  "cancel()": (self) => {
    self.isCancelled = true;
  },
  "cancelled()": (self) => self.isCancelled,
  "when()": (self) => makeFloat(self.due),
});

function requireIdle(loop: EventLoop): void {
  loop.requireOpen();
  if (loop.isRunning)
    throw runtimeError(
      "This event loop is already running",
      "Inside an 'async def', write 'await' in its place.",
    );
  if (loops.running !== undefined)
    throw runtimeError("Cannot run the event loop while another loop is running");
}

function callSoon(loop: EventLoop, func: Value, args: Value[], context: Value | undefined): Handle {
  return loop.callSoon(inContext(context, func, args));
}

defineAsyncMethods(loopType, {
  *"shutdown_asyncgens()"(self): Steps {
    yield* closeGenerators(self).wait();
    return null;
  },
});
defineMethods(loopType, {
  "time()": () => makeFloat(now()),
  "call_soon(callback, *args, context?)": callSoon,
  "call_soon_threadsafe(callback, *args, context?)": callSoon,
  "call_later(delay: float, callback, *args, context?)": (self, delay, func, args, context) =>
    self.callAt(now() + delay, inContext(context, func, args)),
  "call_at(when: float, callback, *args, context?)": (self, due, func, args, context) =>
    self.callAt(due, inContext(context, func, args)),
  "create_future()": (self) => new Future(self),
  "create_task(coro, *, name?, context?)": createTask,
  "run_in_executor(executor, func, *args)": (self, _, func, args) =>
    new Task(self, nativeCoroutine("run_in_executor", callAsIfInThread(func, args, new Map()))),
  "run_until_complete(future)": (self, awaitable) => {
    requireIdle(self);
    const future = ensureFuture(awaitable, self);
    if (future.loop !== self) {
      throw valueError(
        "The future belongs to a different loop than the one specified as the loop argument",
      );
    }
    runUntilDone(future);
    return future.result();
  },
  "run_forever()": (self) => {
    requireIdle(self);
    self.runForever();
  },
  "stop()": (self) => {
    self.isStopping = true;
  },
  "close()": (self) => self.close(),
  "is_running()": (self) => self.isRunning,
  "is_closed()": (self) => self.isClosed,
  "get_exception_handler()": (self) => self.exceptionHandler,
  "set_exception_handler(handler)": (self, handler) => {
    self.exceptionHandler = handler;
  },
  "__repr__()": (self) =>
    `<EventLoop running=${repr(self.isRunning)} closed=${repr(self.isClosed)} debug=False>`,
});
