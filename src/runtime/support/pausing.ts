// An ordinary function blocks on its actions. Where calls of it may overlap, it is compiled a
// second time as a generator, which `parallel` runs instead so that other tasks go on meanwhile.
import {
  awaitValue,
  Callable,
  type PausableBody,
  PyCoroutine,
  PyFunction,
  recursionError,
  type Steps,
  state,
  type Value,
} from "../core";
import { browserRequests } from "../system/channel";
import { callWith, type PendingCall, unbound } from "./calls";

/** One call of an ordinary function from a task, with all the calls that it makes in turn. */
export class Pausing {
  depth = 0;
  private browserRequestsSeen = browserRequests.count;

  /** There is one page, so a function that has used the browser keeps it until it returns. */
  get isAllowed(): boolean {
    return browserRequests.count === this.browserRequestsSeen;
  }

  /** `action` is a coroutine if it was started while pausing was allowed, and else its result. */
  *waitFor(action: Value): Steps {
    if (!(action instanceof PyCoroutine)) return action;
    try {
      return yield* awaitValue(action);
    } finally {
      this.browserRequestsSeen = browserRequests.count;
    }
  }
}

export function withPausing(func: PyFunction, body: PausableBody): PyFunction {
  func.pausableBody = body;
  return func;
}

/** Gives what the call would give, and pauses where that would block on an action. */
export function* callPausing(pending: PendingCall, pausing: Pausing): Steps {
  const { callee, args, names } = unbound(pending);
  const isAsync = callee instanceof PyFunction && callee.flavor !== "plain";
  if (!(callee instanceof Callable) || isAsync || !pausing.isAllowed) return callWith(pending);
  if (callee.defer) return yield* pausing.waitFor(callee.defer(args, names));
  if (!(callee instanceof PyFunction && callee.pausableBody)) return callWith(pending);
  // The thread's own count would add up the calls of all the tasks that are paused.
  if (state.depth + pausing.depth >= state.recursionLimit) throw recursionError();
  pausing.depth++;
  try {
    return yield* callee.pausableBody(pausing, ...callee.bindParameters(args, names));
  } finally {
    pausing.depth--;
  }
}
