// Waiting for time to pass, or for futures with a limit on the time.
import {
  asFloat,
  awaitValue,
  errors,
  exception,
  isAwaitable,
  isError,
  isTruthy,
  le,
  type PyException,
  PyList,
  type Steps,
  str,
  toArray,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../runtime/core";
import { setOf } from "../../runtime/types/set/algebra";
import { nativeCoroutine } from "../support/coroutines";
import { cancelledError } from "./errors";
import { type DoneCallback, Future } from "./future";
import { defaultLoop, now, runningLoop } from "./loop";
import { ensureFuture } from "./task";

/** Waits for a signal that `arm` arranges for, or for `seconds` if that comes first. */
function* waitForSignal(seconds: number | undefined, arm: (wake: () => void) => void): Steps {
  const loop = runningLoop();
  const signal = new Future(loop);
  const wake = (): void => signal.wake();
  const timer = seconds === undefined ? undefined : loop.callAt(now() + seconds, wake);
  arm(wake);
  try {
    return yield* signal.wait();
  } finally {
    if (timer !== undefined) timer.isCancelled = true;
  }
}

export function* sleepFor(delay: Value, result: Value = null): Steps {
  if (isTruthy(le(delay, 0))) yield null;
  else yield* waitForSignal(asFloat(delay), () => {});
  return result;
}

function waitUntilDone(future: Future, seconds?: number): Steps {
  return waitForSignal(seconds, (wake) => future.onDone(wake));
}

export function timeoutCausedBy(cause: PyException | null): PyException {
  const error = exception(
    errors.TimeoutError,
    [],
    "The awaited work took longer than the timeout allows.",
  );
  return Object.assign(error, { cause, context: cause, suppressContext: true });
}

export function* waitWithTimeout(awaitable: Value, seconds: number | undefined): Steps {
  if (seconds === undefined) return yield* awaitValue(awaitable);
  const future = ensureFuture(awaitable, runningLoop());
  try {
    if (seconds > 0) yield* waitUntilDone(future, seconds);
  } catch (thrown) {
    if (!isError(thrown, cancelledError)) throw thrown;
    if (future.isDone) return future.result();
    future.cancel();
    yield* waitUntilDone(future);
    throw thrown;
  }
  if (future.isDone) return future.result();
  future.cancel();
  yield* waitUntilDone(future);
  if (future.isCancelled) throw timeoutCausedBy(future.failure);
  return future.result();
}

export const WAIT_CONDITIONS = ["FIRST_COMPLETED", "FIRST_EXCEPTION", "ALL_COMPLETED"];

function futuresIn(awaitables: Value, wanted: string): Future[] {
  if (isAwaitable(awaitables))
    throw typeError(`expect ${wanted} of futures, not ${typeName(awaitables)}`);
  return [...new Set(toArray(awaitables))].map((each) => ensureFuture(each));
}

/** `asyncio.wait`. */
export function* waitForMany(
  awaitables: Value,
  seconds: number | undefined,
  condition: Value = "ALL_COMPLETED",
): Steps {
  if (!WAIT_CONDITIONS.includes(str(condition)))
    throw valueError(`Invalid return_when value: ${str(condition)}`);
  const futures = futuresIn(awaitables, "a list");
  if (futures.length === 0) throw valueError("Set of Tasks/Futures is empty.");

  let remaining = futures.length;
  const endsWait = (future: Future): boolean =>
    --remaining === 0 ||
    condition === "FIRST_COMPLETED" ||
    (condition === "FIRST_EXCEPTION" && !future.isCancelled && future.exception() !== null);
  let watch: DoneCallback | undefined;
  try {
    yield* waitForSignal(seconds, (wake) => {
      watch = (future) => endsWait(future) && wake();
      for (const future of futures) future.onDone(watch);
    });
  } finally {
    for (const future of futures) future.removeCallbacks((callback) => callback === watch);
  }
  const whereDone = (isDone: boolean): Value =>
    setOf(new PyList(futures.filter((future) => future.isDone === isDone)));
  return tuple(whereDone(true), whereDone(false));
}

/** The body of the generator that `asyncio.as_completed` gives. */
export function* inCompletionOrder(awaitables: Value, seconds: number | undefined): Steps {
  const futures = futuresIn(awaitables, "an iterable");
  const loop = defaultLoop();
  // Slot n gets the outcome of whichever future is the nth to finish.
  const slots = futures.map(() => new Future(loop));
  const finished: Future[] = [];
  let hasTimedOut = false;
  const timeOut = (): void => {
    hasTimedOut = true;
    for (const slot of slots) slot.wake();
  };
  const timer = seconds === undefined ? undefined : loop.callAt(now() + seconds, timeOut);
  for (const future of futures) {
    future.onDone(() => {
      if (!hasTimedOut) slots[finished.push(future) - 1].wake();
      if (timer !== undefined && finished.length === futures.length) timer.isCancelled = true;
    });
  }

  function* outcomeAt(index: number): Steps {
    yield* slots[index].wait();
    if (index >= finished.length) throw timeoutCausedBy(null);
    return finished[index].result();
  }
  for (const index of futures.keys())
    yield nativeCoroutine("as_completed.<locals>._wait_for_one", outcomeAt(index));
  return null;
}
