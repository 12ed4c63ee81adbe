// `to_thread` and `run_in_executor`. A script has one thread, so the function runs in place.
import {
  awaitValue,
  Callable,
  call,
  type Keywords,
  type Steps,
  type Value,
} from "../../runtime/core";
import { unbound } from "../../runtime/support/calls";
import { Context } from "../contextvars";
import { loops } from "./loop";

/** An action has a form that waits without blocking, and so does overlap with other tasks. */
export function* callAsIfInThread(func: Value, args: Value[], kwargs: Keywords): Steps {
  const pending = unbound({
    callee: func,
    args: [...args, ...kwargs.values()],
    names: [...kwargs.keys()],
  });
  const { callee } = pending;
  if (callee instanceof Callable && callee.defer)
    return yield* awaitValue(callee.defer(pending.args, pending.names));

  // Other tasks get a turn first, as they would while a thread starts.
  yield null;
  const { running, chosen } = loops;
  loops.running = undefined;
  try {
    return new Context().run(() => call(func, args, kwargs));
  } finally {
    Object.assign(loops, { running, chosen });
  }
}
