// The base classes of `contextlib`, and what its managers share.
import {
  awaitValue,
  call,
  callMethod,
  defineMethods,
  isTruthy,
  type PyException,
  type PyObject,
  type PyType,
  type Steps,
  state,
  toException,
  type Value,
} from "../../runtime/core";
import { enterContext } from "../../runtime/support/blocks";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { abcType, markAbstract } from "../abc";
import { defineAbstractMethods, recogniseBy } from "../collections-abc/define";
import { libraryClass } from "../support/classes";
import { defineAsyncMethods, immediately } from "../support/coroutines";
import { wrapperOf } from "../support/wrapper";

function abstractManager(name: string, enter: string, exit: string): PyType<PyObject> {
  const cls = libraryClass(`contextlib.${name}`, { bases: [abcType] });
  makeSubscriptable(cls);
  recogniseBy(cls, enter, exit);
  return cls;
}

export const contextManagerAbc = abstractManager("AbstractContextManager", "__enter__", "__exit__");
defineMethods(contextManagerAbc, { "__enter__()": (self) => self });
defineAbstractMethods(contextManagerAbc, {
  "__exit__(exc_type, exc_value, traceback)": () => null,
});

export const asyncContextManagerAbc = abstractManager(
  "AbstractAsyncContextManager",
  "__aenter__",
  "__aexit__",
);
defineAsyncMethods(asyncContextManagerAbc, {
  "__aenter__()": (self) => immediately(() => self),
  "__aexit__(exc_type, exc_value, traceback)": () => immediately(() => null),
});
markAbstract(asyncContextManagerAbc, ["__aexit__"]);

/** What `__exit__` is called with. */
export function exitArguments(error: PyException | null): Value[] {
  return error === null ? [null, null, null] : [error.type, error, error.traceback];
}

/** Runs `steps` as if inside an `except` block for `error`, so that a new exception is chained to it. */
export function* whileHandling(error: PyException | null, steps: () => Steps): Steps {
  const outer = state.handling;
  state.handling = error;
  try {
    return yield* steps();
  } finally {
    state.handling = outer;
  }
}

/** The outcome of a call, awaited if the protocol is the asynchronous one. */
export function settle(result: Value, isAsync: boolean): Steps {
  return isAsync ? awaitValue(result) : immediately(() => result);
}

/** A `with` or `async with` statement whose block makes one call. */
function* callInside(manager: Value, isAsync: boolean, makeCall: () => Value): Steps {
  const { entered, exit } = enterContext(manager, isAsync);
  yield* settle(entered, isAsync);
  let result: Value;
  try {
    result = yield* settle(makeCall(), isAsync);
  } catch (thrown) {
    const error = toException(thrown);
    if (
      isTruthy(yield* whileHandling(error, () => settle(exit.call(exitArguments(error)), isAsync)))
    )
      return null;
    throw error;
  }
  yield* settle(exit.call(exitArguments(null)), isAsync);
  return result;
}

function decoratorBase(name: string, isAsync: boolean): PyType<PyObject> {
  const cls = libraryClass(`contextlib.${name}`);
  defineMethods(cls, {
    "_recreate_cm()": (self) => self,
    "__call__(func)": (self, func) =>
      wrapperOf(func, isAsync ? "coroutine" : "plain", (args, kwargs) =>
        callInside(callMethod(self, "_recreate_cm"), isAsync, () => call(func, args, kwargs)),
      ),
  });
  return cls;
}

export const contextDecoratorType = decoratorBase("ContextDecorator", false);
export const asyncContextDecoratorType = decoratorBase("AsyncContextDecorator", true);
