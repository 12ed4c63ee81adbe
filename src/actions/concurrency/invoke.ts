// Calls the script's own code from inside an effect, whether that code blocks or must be awaited.
import {
  awaitValue,
  isAwaitable,
  type KeywordNames,
  type Steps,
  type Value,
} from "../../runtime/core";
import { callWith, type PendingCall } from "../../runtime/support/calls";
import { callPausing, Pausing } from "../../runtime/support/pausing";
import { detour, type Effect } from "../../runtime/system/effects";
import { nativeCoroutine } from "../../stdlib/support/coroutines";

/** Runs steps that await to their end, on an event loop of their own. */
export function runOnOwnLoop(name: string, steps: Steps): Value {
  const { runCoroutine }: typeof import("../../stdlib/asyncio") = require("../../stdlib/asyncio");
  return runCoroutine(nativeCoroutine(name, steps));
}

/** Waits for steps that need an event loop. A blocking call has none, and starts one for them. */
export function onLoop(name: string, steps: Steps): Effect<Value> {
  return detour(function* (isBlocking) {
    return isBlocking ? runOnOwnLoop(name, steps) : yield* steps;
  });
}

/** Makes the call in a task, letting other tasks run wherever the callee can wait. */
export function* callInTask(pending: PendingCall): Steps {
  const result = yield* callPausing(pending, new Pausing());
  return isAwaitable(result) ? yield* awaitValue(result) : result;
}

export function invoke(callee: Value, args: readonly Value[], names?: KeywordNames): Effect<Value> {
  const pending = { callee, args, names };
  return detour(function* (isBlocking) {
    if (!isBlocking) return yield* callInTask(pending);
    const result = callWith(pending);
    return isAwaitable(result) ? runOnOwnLoop("<await>", awaitValue(result)) : result;
  });
}
