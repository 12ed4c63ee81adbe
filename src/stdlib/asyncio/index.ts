import {
  type Callable,
  functions,
  nativeModule,
  PyCoroutine,
  PyGenerator,
  PyList,
  typeError,
  typeName,
} from "../../runtime/core";
import { setOf } from "../../runtime/types/set/algebra";
import { asyncFunctions, flavorOf } from "../support/coroutines";
import { barrierType } from "./barrier";
import exceptionsModule, { EXCEPTION_CLASSES } from "./exceptions";
import { Future, futureType } from "./future";
import { gather, shield } from "./gather";
import { LOCK_CLASSES } from "./locks";
import { defaultLoop, EventLoop, loops, newLoop, now, runningLoop } from "./loop";
import { handleType, loopType } from "./loop-members";
import { QUEUE_CLASSES } from "./queues";
import { runMain, runnerType } from "./runner";
import { createTask, ensureFuture, taskType } from "./task";
import { taskGroupType } from "./task-group";
import { callAsIfInThread } from "./threads";
import { Timeout, timeoutType } from "./timeout";
import {
  inCompletionOrder,
  sleepFor,
  WAIT_CONDITIONS,
  waitForMany,
  waitWithTimeout,
} from "./waiting";
import "./future-members";

export { runCoroutine } from "./runner";

const moduleFunctions = {
  ...functions({
    "run(main, *, debug?)": runMain,
    "create_task(coro, *, name?, context?)": (coroutine, name, context) =>
      createTask(runningLoop(), coroutine, name, context),
    "ensure_future(coro_or_future, *, loop?)": (awaitable, loop) =>
      ensureFuture(awaitable, loop instanceof EventLoop ? loop : undefined),
    "gather(*coros_or_futures, return_exceptions?: bool)": gather,
    "shield(arg)": shield,
    "as_completed(fs, *, timeout?: float | None)": (awaitables, seconds) =>
      new PyGenerator(inCompletionOrder(awaitables, seconds), {
        name: "as_completed",
        qualname: "as_completed",
      }),
    "timeout(delay: float | None)": (delay) =>
      new Timeout(delay === undefined ? undefined : now() + delay),
    "timeout_at(when: float | None)": (deadline) => new Timeout(deadline),
    "current_task(loop?)": (loop) => (loop instanceof EventLoop ? loop : runningLoop()).currentTask,
    "all_tasks(loop?)": (loop) =>
      setOf(new PyList([...(loop instanceof EventLoop ? loop : runningLoop()).tasks])),
    "get_running_loop()": runningLoop,
    "get_event_loop()": defaultLoop,
    "new_event_loop()": newLoop,
    "set_event_loop(loop)": (loop) => {
      if (loop !== null && !(loop instanceof EventLoop)) {
        throw typeError(
          `loop must be an instance of AbstractEventLoop or None, not '${typeName(loop)}'`,
        );
      }
      loops.chosen = loop;
    },
    "iscoroutine(obj)": (value) => value instanceof PyCoroutine,
    "iscoroutinefunction(func)": (value) => flavorOf(value) === "coroutine",
    "isfuture(obj)": (value) => value instanceof Future,
  }),
  ...asyncFunctions({
    "sleep(delay, result?)": sleepFor,
    "wait_for(fut, timeout: float | None)": waitWithTimeout,
    "wait(fs, *, timeout?: float | None, return_when?)": waitForMany,
    "to_thread(func, /, *args, **kwargs)": callAsIfInThread,
  }),
};

// An action call among the arguments of these arrives as a coroutine, so that several can overlap.
const SCHEDULERS = [
  "as_completed",
  "create_task",
  "ensure_future",
  "gather",
  "run",
  "shield",
  "wait",
  "wait_for",
];
for (const scheduler of [
  ...SCHEDULERS.map((name) => moduleFunctions[name]),
  taskGroupType.lookup("create_task"),
  runnerType.lookup("run"),
  loopType.lookup("create_task"),
  loopType.lookup("run_until_complete"),
]) {
  (scheduler as Callable).takesDeferred = true;
}

export default nativeModule("asyncio", {
  AbstractEventLoop: loopType,
  Barrier: barrierType,
  Future: futureType,
  Handle: handleType,
  Runner: runnerType,
  Task: taskType,
  TaskGroup: taskGroupType,
  Timeout: timeoutType,
  TimerHandle: handleType,
  exceptions: exceptionsModule,
  ...Object.fromEntries(WAIT_CONDITIONS.map((name) => [name, name])),
  ...EXCEPTION_CLASSES,
  ...LOCK_CLASSES,
  ...QUEUE_CLASSES,
  ...moduleFunctions,
});
