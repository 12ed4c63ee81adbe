// `@contextmanager` and `@asynccontextmanager`.

import {
  allocate,
  asIterator,
  awaitValue,
  call,
  callMethod,
  defineMethods,
  defineProperties,
  errors,
  isError,
  type PyException,
  PyGenerator,
  PyObject,
  runtimeError,
  type Steps,
  type Value,
} from "../../runtime/core";
import { exceptionInstance } from "../../runtime/support/raising";
import { libraryClass, statefulClass } from "../support/classes";
import { defineAsyncMethods, immediately, runAtOnce } from "../support/coroutines";
import { wrapperOf } from "../support/wrapper";
import {
  asyncContextDecoratorType,
  asyncContextManagerAbc,
  contextDecoratorType,
  contextManagerAbc,
  settle,
} from "./abstract";

class GeneratorManager extends PyObject {
  /** Makes the generator. A manager that decorates a function needs a new one for each call. */
  start: () => Value = () => null;
  generator: Value = null;
  isAsync = false;

  /** Resumes the generator. Gives what it yields, or undefined when it has ended. */
  private *resume(error: PyException | null): Generator<Value, Value | undefined, Value> {
    const { generator, isAsync } = this;
    if (generator instanceof PyGenerator && !isAsync)
      return generator.frame.resume(null, error ?? undefined);
    try {
      if (error !== null)
        return yield* settle(callMethod(generator, isAsync ? "athrow" : "throw", error), isAsync);
      if (isAsync) return yield* awaitValue(callMethod(generator, "__anext__"));
      return asIterator(generator).next();
    } catch (thrown) {
      if (isError(thrown, isAsync ? errors.StopAsyncIteration : errors.StopIteration))
        return undefined;
      throw thrown;
    }
  }

  *enter(): Steps {
    const value = yield* this.resume(null);
    if (value !== undefined) return value;
    throw runtimeError(
      "generator didn't yield",
      "A context manager's function must reach one 'yield', and each of its calls serves one 'with'.",
    );
  }

  *exit(error: PyException | null): Steps {
    const traceback = error?.traceback ?? null;
    try {
      if ((yield* this.resume(error)) === undefined) return error !== null;
    } catch (thrown) {
      // A generator turns a StopIteration that passes through it into a RuntimeError.
      const isDisguised =
        isError(thrown, errors.RuntimeError) && thrown.cause === error && isStop(error);
      if (error === null || (thrown !== error && !isDisguised)) throw thrown;
      error.traceback = traceback;
      return false;
    }
    const after = error === null ? "" : ` after ${this.isAsync ? "athrow" : "throw"}()`;
    throw runtimeError(`generator didn't stop${after}`);
  }
}

function isStop(error: Value): boolean {
  return isError(error, errors.StopIteration) || isError(error, errors.StopAsyncIteration);
}

const holder = statefulClass("contextlib._GeneratorContextManagerBase", GeneratorManager);
const syncType = libraryClass<GeneratorManager>("contextlib._GeneratorContextManager", {
  bases: [holder, contextManagerAbc, contextDecoratorType],
});
const asyncType = libraryClass<GeneratorManager>("contextlib._AsyncGeneratorContextManager", {
  bases: [holder, asyncContextManagerAbc, asyncContextDecoratorType],
});

function createManager(start: () => Value, isAsync: boolean): GeneratorManager {
  const manager = allocate(isAsync ? asyncType : syncType, GeneratorManager);
  return Object.assign(manager, { start, isAsync, generator: start() });
}

function givenError(type: Value, value: Value): PyException | null {
  return exceptionInstance(value ?? type) ?? null;
}

defineMethods(holder, { "_recreate_cm()": (self) => createManager(self.start, self.isAsync) });
defineProperties(holder, { gen: (self) => self.generator });
defineMethods(syncType, {
  "__enter__()": (self) => runAtOnce(self.enter()),
  "__exit__(typ, value, traceback)": (self, type, value) =>
    runAtOnce(self.exit(givenError(type, value))),
});
defineAsyncMethods(asyncType, {
  "__aenter__()": (self) => self.enter(),
  "__aexit__(typ, value, traceback)": (self, type, value) => self.exit(givenError(type, value)),
});

export function managerFactory(func: Value, isAsync: boolean): Value {
  return wrapperOf(func, "plain", (args, kwargs) =>
    immediately(() => createManager(() => call(func, args, kwargs), isAsync)),
  );
}
