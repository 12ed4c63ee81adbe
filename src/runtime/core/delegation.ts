// `yield from` and `await`: passing values and exceptions through to an inner iterator.
import { callMethod, findAttribute, getAttribute } from "./attributes";
import { call, callSpecial } from "./call";
import type { PyCode } from "./code";
import {
  errors,
  isError,
  type PyException,
  runtimeError,
  toException,
  typeError,
} from "./exceptions";
import {
  Delegation,
  PyCoroutine,
  PyGenerator,
  type Resumable,
  relay,
  type Steps,
} from "./generator";
import { iteratorObject } from "./iteration";
import { PyIterator, type Value } from "./object";
import { typeName, typeOf } from "./primitives";

class ForeignFrame implements Resumable {
  result: Value = null;

  constructor(private readonly iterator: Value) {}

  resume(sent: Value, thrown?: PyException): Value | undefined {
    const { iterator } = this;
    const raise = thrown === undefined ? undefined : findAttribute(iterator, "throw");
    if (thrown !== undefined && raise === undefined) throw thrown;
    try {
      if (raise !== undefined) return call(raise, [thrown as PyException]);
      if (sent !== null) return callMethod(iterator, "send", sent);
      const isPlain = iterator instanceof PyIterator && iterator.type.isNative;
      return isPlain ? iterator.next() : callSpecial(iterator, "__next__");
    } catch (error) {
      if (!isError(error, errors.StopIteration)) throw error;
      this.result = getAttribute(error, "value");
      return undefined;
    }
  }

  close(): void {
    const close = findAttribute(this.iterator, "close");
    if (close !== undefined) call(close);
  }
}

function frameOf(iterator: Value): Resumable {
  const hasOwn = iterator instanceof PyGenerator || iterator instanceof PyCoroutine;
  return hasOwn ? iterator.frame : new ForeignFrame(iterator);
}

export function* delegate(iterator: Value): Steps {
  const inner = frameOf(iterator);
  let step = inner.resume(null);
  while (step !== undefined) {
    let sent: Value = null;
    let thrown: PyException | undefined;
    try {
      sent = yield step;
    } catch (caught) {
      thrown = toException(caught);
    }
    step = relay(inner, sent, thrown);
  }
  return inner.result;
}

export function yieldFrom(iterable: Value, code: PyCode): Delegation {
  if (iterable instanceof PyGenerator) return new Delegation(iterable.frame);
  if (!(iterable instanceof PyCoroutine)) return new Delegation(frameOf(iteratorObject(iterable)));
  if (code.mayAwait) return new Delegation(iterable.frame);
  throw typeError("cannot 'yield from' a coroutine object in a non-coroutine generator");
}

export function isAwaitable(value: Value): boolean {
  return typeOf(value).lookup("__await__") !== undefined || isGeneratorCoroutine(value);
}

/** A generator whose function is decorated with `types.coroutine`. */
function isGeneratorCoroutine(value: Value): boolean {
  return value instanceof PyGenerator && value.origin.code?.mayAwait === true;
}

/** `await value`, for compiled and native coroutines alike: `yield* awaitValue(value)`. */
export function awaitValue(value: Value): Steps {
  if (value instanceof PyCoroutine) {
    if (value.frame.status === "suspended")
      throw runtimeError("coroutine is being awaited already");
    return delegate(value);
  }
  if (isGeneratorCoroutine(value)) return delegate(value);
  const iterator = callSpecial(value, "__await__");
  if (iterator === undefined) {
    throw typeError(
      `object ${typeName(value)} can't be used in 'await' expression`,
      "This value is already there, so there is nothing to wait for. Remove 'await'.",
    );
  }
  if (iterator instanceof PyCoroutine) throw typeError("__await__() returned a coroutine");
  if (typeOf(iterator).lookup("__next__") === undefined) {
    throw typeError(`__await__() returned non-iterator of type '${typeName(iterator)}'`);
  }
  return delegate(iterator);
}
