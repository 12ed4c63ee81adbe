// `with` and `async for`.
import {
  awaitValue,
  BlockGuard,
  type Callable,
  callSpecial,
  errors,
  isAwaitable,
  isError,
  PyMethod,
  type Steps,
  special,
  specialOf,
  typeError,
  typeName,
  typeOf,
  type Value,
} from "../core";

const PLAIN = { enter: special("__enter__"), exit: special("__exit__") };
const ASYNC = { enter: special("__aenter__"), exit: special("__aexit__") };

export interface EnteredContext {
  /** What `__enter__` gave. For `async with`, it is still to be awaited. */
  entered: Value;
  exit: Callable;
}

export function enterContext(manager: Value, isAsync: boolean): EnteredContext {
  const methods = isAsync ? ASYNC : PLAIN;
  const enter = specialOf(manager, methods.enter);
  const exit = specialOf(manager, methods.exit);
  if (enter === undefined || exit === undefined) {
    const protocol = `${isAsync ? "asynchronous " : ""}context manager protocol`;
    const missed = enter === undefined ? "" : ` (missed ${methods.exit.name} method)`;
    throw typeError(`'${typeName(manager)}' object does not support the ${protocol}${missed}`);
  }
  return { entered: enter.call1(manager), exit: new PyMethod(exit, manager) };
}

/** Awaits what `__aenter__` or `__aexit__` gave. */
export function awaitContext(result: Value, method: string): Steps {
  if (isAwaitable(result)) return awaitValue(result);
  throw typeError(
    `'async with' received an object from ${method} that does not implement __await__: ${typeName(result)}`,
  );
}

export function expectType(manager: Value, type: Value): void {
  if (!(manager instanceof BlockGuard)) {
    throw typeError(
      `a 'with' block of '${typeName(manager)}' takes no '->' type`,
      "Only session(...) does. Remove the arrow.",
    );
  }
  manager.expect(type);
}

export function skipsBlock(manager: Value): boolean {
  return manager instanceof BlockGuard && manager.skipsBlock;
}

export function asyncIterator(iterable: Value): Value {
  const iterator = callSpecial(iterable, "__aiter__");
  if (iterator === undefined)
    throw typeError(
      `'async for' requires an object with __aiter__ method, got ${typeName(iterable)}`,
    );
  if (typeOf(iterator).lookup("__anext__") === undefined) {
    throw typeError(
      `'async for' received an object from __aiter__ that does not implement __anext__: ${typeName(iterator)}`,
    );
  }
  return iterator;
}

/** The next item, or undefined at the end. */
export function* asyncNext(iterator: Value): Generator<Value, Value | undefined, Value> {
  try {
    const next = callSpecial(iterator, "__anext__") as Value;
    if (isAwaitable(next)) return yield* awaitValue(next);
    throw typeError(`'async for' received an invalid object from __anext__: ${typeName(next)}`);
  } catch (thrown) {
    if (isError(thrown, errors.StopAsyncIteration)) return undefined;
    throw thrown;
  }
}
