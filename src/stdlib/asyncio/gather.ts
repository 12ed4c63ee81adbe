// `gather` and `shield`: futures that stand for other futures.
import {
  errors,
  isAwaitable,
  isError,
  nativeType,
  type PyException,
  PyGenerator,
  PyList,
  typeError,
  type Value,
} from "../../runtime/core";
import { flavorOf } from "../support/coroutines";
import { actionsOf, afterActions, attachResults } from "./actions";
import { cancellation, Future, futureType } from "./future";
import { defaultLoop, type EventLoop } from "./loop";
import { ensureFuture } from "./task";

class Gathering extends Future {
  /** Set when it was cancelled itself, as opposed to one of its children. */
  cancelMessage: Value | undefined = undefined;

  constructor(
    loop: EventLoop,
    private readonly children: readonly Future[],
  ) {
    super(loop);
  }

  override cancel(message: Value = null): boolean {
    if (this.isDone) return false;
    const isAccepted = this.children.map((child) => child.cancel(message)).includes(true);
    if (isAccepted) this.cancelMessage = message;
    return isAccepted;
  }
}

nativeType("asyncio.tasks._GatheringFuture", Gathering, { base: futureType });

/** Awaiting an action is optional, so a plain value stands for one that has finished. */
function asChild(item: Value, loop: EventLoop): Future {
  if (isAwaitable(item) || flavorOf(item) === "coroutine") return ensureFuture(item, loop);
  if (item instanceof PyGenerator || (item instanceof PyList && item.items.some(isAwaitable))) {
    throw typeError(
      item instanceof PyList
        ? "unhashable type: 'list'"
        : "An asyncio.Future, a coroutine or an awaitable is required",
      "gather takes each awaitable as an argument of its own. Put a * in front, as in gather(*tasks).",
    );
  }
  const finished = new Future(loop);
  finished.setResult(item);
  return finished;
}

function outcomeOf(child: Future): Value {
  return child.isDone ? (child.failure ?? child.result()) : null;
}

export function gather(items: readonly Value[], returnsExceptions: boolean = false): Future {
  const loop = items.find((item) => item instanceof Future)?.loop ?? defaultLoop();
  return gatherOn(loop, items, returnsExceptions);
}

export function gatherOn(
  loop: EventLoop,
  items: readonly Value[],
  returnsExceptions: boolean,
): Future {
  const distinct = new Map([...new Set(items)].map((item) => [item, asChild(item, loop)]));
  const outer = new Gathering(loop, [...distinct.values()]);
  let remaining = distinct.size;

  const children = items.map((item) => distinct.get(item) as Future);
  let hasFailed = false;

  const fail = (failure: PyException): void => {
    hasFailed = true;
    if (!isError(failure, errors.Exception) || actionsOf(children).length === 0)
      outer.setException(failure);
    else {
      afterActions(children, () => {
        attachResults(failure, children.map(outcomeOf));
        outer.setException(
          outer.cancelMessage === undefined ? failure : cancellation(outer.cancelMessage),
        );
      });
    }
  };
  const finish = (): void => {
    if (outer.cancelMessage !== undefined) outer.setException(cancellation(outer.cancelMessage));
    else outer.setResult(new PyList(children.map(outcomeOf)));
  };
  for (const child of distinct.values()) {
    child.onDone(() => {
      const failure = child.takeFailure();
      if (outer.isDone || hasFailed) return;
      if (failure !== null && !returnsExceptions) fail(failure);
      else if (--remaining === 0) finish();
    });
  }
  if (remaining === 0) finish();
  return outer;
}

export function shield(awaitable: Value): Future {
  const inner = ensureFuture(awaitable);
  if (inner.isDone) return inner;
  const outer = new Future(inner.loop);
  inner.onDone(() => {
    if (!outer.isDone) outer.copyOutcome(inner);
  });
  return outer;
}
