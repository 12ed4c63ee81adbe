// `ExitStack` and `AsyncExitStack`.

import {
  awaitValue,
  call,
  callMethod,
  defineMethods,
  findSpecial,
  getAttribute,
  isTruthy,
  type Keywords,
  PyException,
  PyMethod,
  PyObject,
  type Steps,
  str,
  toException,
  typeError,
  typeOf,
  type Value,
} from "../../runtime/core";
import { enterContext } from "../../runtime/support/blocks";
import { hasMethods } from "../abc";
import { libraryClass, statefulClass } from "../support/classes";
import { defineAsyncMethods, runAtOnce } from "../support/coroutines";
import {
  asyncContextManagerAbc,
  contextManagerAbc,
  exitArguments,
  settle,
  whileHandling,
} from "./abstract";

/** Is told the exception in flight, if any. A true result swallows it. */
type Exit = (error: PyException | null) => Steps;

class ExitStack extends PyObject {
  exits: Exit[] = [];

  pushExit(exit: Value, isAsync: boolean): void {
    this.exits.push((error) => settle(call(exit, exitArguments(error)), isAsync));
  }

  /** Takes a context manager, or a function that acts as its exit method. */
  push(target: Value, isAsync: boolean): Value {
    const method = findSpecial(target, isAsync ? "__aexit__" : "__exit__");
    this.pushExit(method === undefined ? target : new PyMethod(method, target), isAsync);
    return target;
  }

  pushCallback(callback: Value, args: Value[], kwargs: Keywords, isAsync: boolean): Value {
    this.exits.push(function* (): Steps {
      yield* settle(call(callback, args, kwargs), isAsync);
      return false;
    });
    return callback;
  }

  *enter(manager: Value, isAsync: boolean): Steps {
    const type = typeOf(manager);
    if (!hasMethods(type, isAsync ? ["__aenter__", "__aexit__"] : ["__enter__", "__exit__"])) {
      const name = `${str(getAttribute(type, "__module__"))}.${type.qualname}`;
      throw typeError(
        `'${name}' object does not support the ${isAsync ? "asynchronous " : ""}context manager protocol`,
      );
    }
    const { entered, exit } = enterContext(manager, isAsync);
    const value = yield* settle(entered, isAsync);
    this.pushExit(exit, isAsync);
    return value;
  }

  /** Runs the exits, last first, as nested `with` blocks would. */
  *unwind(given: Value): Steps {
    const original = given instanceof PyException ? given : null;
    let error = original;
    for (let exit = this.exits.pop(); exit !== undefined; exit = this.exits.pop()) {
      try {
        if (isTruthy(yield* whileHandling(error, exit.bind(null, error)))) error = null;
      } catch (thrown) {
        error = toException(thrown);
      }
    }
    if (error !== null && error !== original) throw error;
    return original !== null && error === null;
  }
}

const holder = statefulClass("contextlib._BaseExitStack", ExitStack);

defineMethods(holder, {
  "__init__()": () => null,
  "enter_context(cm)": (self, manager) => runAtOnce(self.enter(manager, false)),
  "push(exit)": (self, target) => self.push(target, false),
  "callback(callback, /, *args, **kwds)": (self, callback, args, kwargs) =>
    self.pushCallback(callback, args, kwargs, false),
  "pop_all()": (self) =>
    Object.assign(call(self.type) as ExitStack, { exits: self.exits.splice(0) }),
});

export const exitStackType = libraryClass<ExitStack>("contextlib.ExitStack", {
  bases: [holder, contextManagerAbc],
});

defineMethods(exitStackType, {
  "__exit__(exc_type, exc_value, traceback)": (self, _, error) => runAtOnce(self.unwind(error)),
  "close()": (self) => {
    callMethod(self, "__exit__", ...exitArguments(null));
  },
});

export const asyncExitStackType = libraryClass<ExitStack>("contextlib.AsyncExitStack", {
  bases: [holder, asyncContextManagerAbc],
});

defineMethods(asyncExitStackType, {
  "push_async_exit(exit)": (self, target) => self.push(target, true),
  "push_async_callback(callback, /, *args, **kwds)": (self, callback, args, kwargs) =>
    self.pushCallback(callback, args, kwargs, true),
});
defineAsyncMethods(asyncExitStackType, {
  "enter_async_context(cm)": (self, manager) => self.enter(manager, true),
  "__aexit__(exc_type, exc_value, traceback)": (self, _, error) => self.unwind(error),
  *"aclose()"(self): Steps {
    yield* awaitValue(callMethod(self, "__aexit__", ...exitArguments(null)));
    return null;
  },
});
