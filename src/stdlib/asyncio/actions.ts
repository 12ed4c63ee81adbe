// An action that is under way may be paid for already, so another task's error lets it finish.
import { type PyException, PyList, type Steps, setOwn, type Value } from "../../runtime/core";
import { Future } from "./future";
import { loops } from "./loop";
import { Task } from "./task";

/** What to do at the very moment that an action is over, before its task can start another. */
const endings = new WeakMap<Future, () => void>();

/** Runs `steps` as the action of the current task. */
export function* asAction(steps: Steps): Steps {
  const task = loops.running?.currentTask;
  if (task == null || task.action?.isDone === false) return yield* steps;
  const action = new Future(task.loop);
  task.action = action;
  try {
    return yield* steps;
  } finally {
    action.wake();
    endings.get(action)?.();
  }
}

export function actionsOf(futures: readonly Future[]): Future[] {
  return futures.flatMap((future) => (future instanceof Task && future.action) || []);
}

/** Calls `next` when the actions that `futures` are in are over. There must be at least one. */
export function afterActions(futures: readonly Future[], next: () => void): void {
  const actions = actionsOf(futures);
  let remaining = actions.length;
  for (const action of actions) {
    action.onDone(() => {
      if (--remaining === 0) next();
    });
  }
}

export function cancelAfterAction(task: Task): void {
  if (task.action?.isDone === false) endings.set(task.action, () => task.cancel());
  else task.cancel();
}

/** `outcomes` has each call's result or exception, and None for one that did not finish. */
export function attachResults(error: PyException, outcomes: Value[]): void {
  setOwn(error, "results", new PyList(outcomes));
}
