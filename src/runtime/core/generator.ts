// Generators and coroutines, on JavaScript generators. Their methods are in ../types.
import type { PyCode } from "./code";
import {
  errors,
  exception,
  isError,
  type PyException,
  runtimeError,
  setContext,
  typeError,
  valueError,
} from "./exceptions";
import { enterCall } from "./interrupts";
import { PyIterator, PyObject, type Value } from "./object";
import { state } from "./state";
import { nativeType } from "./type";

/** A compiled body that can be suspended. Native code may write one too. */
export type Steps = Generator<Value, Value, Value>;

export interface Named {
  name: string;
  qualname: string;
  code?: PyCode;
}

type Step = IteratorResult<Value, Value>;

/** Every generator function has a prototype of its own, so looking this up each time is slow. */
const nextStep: (this: Steps, sent: Value) => Step = Object.getPrototypeOf(function* () {})
  .prototype.next;

/** What `Frame` offers, for any iterator. */
export interface Resumable {
  result: Value;
  resume(sent: Value, thrown?: PyException): Value | undefined;
  close(): void;
}

/** One turn of a `yield from` or an `await`. Undefined when `inner` has ended. */
export function relay(inner: Resumable, sent: Value, thrown?: PyException): Value | undefined {
  if (thrown === undefined || !isError(thrown, errors.GeneratorExit))
    return inner.resume(sent, thrown);
  inner.close();
  throw thrown;
}

/** A body yields this for `yield from`. Its frame then deals with `inner`, and leaves it asleep. */
export class Delegation extends PyObject {
  constructor(readonly inner: Resumable) {
    super();
  }
}

/**
 * A generator expression, compiled to a function that gives its next item, or undefined. A
 * JavaScript generator would cost far more, as V8 builds a new class for each evaluation.
 */
type Pull = () => Value | undefined;

/** The part that generators, coroutines and async generators share. */
export class Frame {
  status: "created" | "suspended" | "running" | "finished" = "created";
  /** What the body returned, once `resume` has given undefined. */
  result: Value = null;
  private handling: PyException | null = null;
  private inner: Resumable | undefined = undefined;
  /** What is to be thrown into the body next. */
  private failure: unknown = undefined;

  constructor(
    private readonly steps: Steps | Pull,
    readonly noun: "generator" | "coroutine" | "async generator",
  ) {}

  /** Runs to the next yield and gives its value, or undefined when the body has returned. */
  resume(sent: Value, thrown?: PyException): Value | undefined {
    if (this.status !== "suspended" && !this.canResume(sent, thrown)) return undefined;
    enterCall();
    const { handling, inherited } = state;
    // Storing a reference costs more than testing one, and as a rule there is nothing to swap.
    if (handling !== null) state.inherited = handling;
    if (handling !== this.handling) state.handling = this.handling;
    this.status = "running";
    try {
      const value = this.advance(sent, thrown);
      this.status = value === undefined ? "finished" : "suspended";
      return value;
    } catch (escaped) {
      this.status = "finished";
      throw this.disguiseStop(escaped);
    } finally {
      state.depth--;
      if (state.handling !== this.handling) this.handling = state.handling;
      if (state.handling !== handling) state.handling = handling;
      if (handling !== null) state.inherited = inherited;
    }
  }

  close(): void {
    if (this.status === "created") this.status = "finished";
    if (this.status === "finished") return;
    try {
      if (this.resume(null, exception(errors.GeneratorExit)) === undefined) return;
    } catch (thrown) {
      if (isError(thrown, errors.GeneratorExit)) return;
      throw thrown;
    }
    throw runtimeError(`${this.noun} ignored GeneratorExit`);
  }

  private advance(sent: Value, thrown: PyException | undefined): Value | undefined {
    const { steps } = this;
    if (typeof steps === "function") {
      if (thrown !== undefined) throw thrown;
      return steps();
    }
    if (thrown !== undefined || this.inner !== undefined) return this.passOn(steps, sent, thrown);
    const step = nextStep.call(steps, sent);
    // Only an object can be more than a plain item.
    return typeof step.value === "object" || step.done ? this.take(steps, step) : step.value;
  }

  /** What the body's step comes to, after any number of `yield from` that yield nothing. */
  private take(steps: Steps, first: Step): Value | undefined {
    let step = first;
    while (step.value instanceof Delegation) {
      this.inner = step.value.inner;
      const value = this.askInner(null, undefined);
      if (value !== undefined) return value;
      step = this.afterInner(steps);
    }
    if (!step.done) return step.value;
    this.result = step.value;
    return undefined;
  }

  /** Hands a value or an exception to the inner iterator, and to the body once that has ended. */
  private passOn(steps: Steps, sent: Value, thrown: PyException | undefined): Value | undefined {
    if (thrown !== undefined && this.handling !== null) setContext(thrown, this.handling);
    const value = this.askInner(sent, thrown);
    return value !== undefined ? value : this.take(steps, this.afterInner(steps));
  }

  /** Undefined when it is the body's turn again. */
  private askInner(sent: Value, thrown: PyException | undefined): Value | undefined {
    try {
      if (this.inner !== undefined) return relay(this.inner, sent, thrown);
      this.failure = thrown;
    } catch (escaped) {
      this.failure = escaped;
    }
    return undefined;
  }

  private afterInner(steps: Steps): Step {
    const { inner, failure } = this;
    this.inner = undefined;
    this.failure = undefined;
    return failure === undefined
      ? nextStep.call(steps, inner?.result ?? null)
      : steps.throw(failure);
  }

  private canResume(sent: Value, thrown: PyException | undefined): boolean {
    if (this.status === "running") throw valueError(`${this.noun} already executing`);
    if (this.status === "created") {
      if (sent !== null)
        throw typeError(`can't send non-None value to a just-started ${this.noun}`);
      return true;
    }
    if (this.noun === "coroutine") throw runtimeError("cannot reuse already awaited coroutine");
    if (thrown !== undefined) throw thrown;
    this.result = null;
    return false;
  }

  /** A StopIteration that escapes the body must not look like its normal end. */
  private disguiseStop(escaped: unknown): unknown {
    const isAsyncStop =
      this.noun === "async generator" && isError(escaped, errors.StopAsyncIteration);
    if (!isError(escaped, errors.StopIteration) && !isAsyncStop) return escaped;
    const error = runtimeError(
      `${this.noun} raised ${isAsyncStop ? "StopAsyncIteration" : "StopIteration"}`,
    );
    error.cause = escaped as PyException;
    error.context = error.cause;
    error.suppressContext = true;
    return error;
  }
}

export class PyGenerator extends PyIterator {
  readonly frame: Frame;

  constructor(
    steps: Steps | Pull,
    public origin: Named,
  ) {
    super();
    this.frame = new Frame(steps, "generator");
  }

  next(): Value | undefined {
    return this.frame.resume(null);
  }
}

export class PyCoroutine extends PyObject {
  readonly frame: Frame;

  constructor(
    steps: Steps,
    public origin: Named,
  ) {
    super();
    this.frame = new Frame(steps, "coroutine");
  }
}

export class PyAsyncGenerator extends PyObject {
  readonly frame: Frame;

  constructor(
    steps: Steps,
    public origin: Named,
  ) {
    super();
    this.frame = new Frame(steps, "async generator");
  }
}

/** Marks what an async generator yields to its consumer, apart from what it awaits. */
export class AsyncYield extends PyObject {
  constructor(readonly value: Value) {
    super();
  }
}

export const generatorType = nativeType("generator", PyGenerator, { final: true });
export const coroutineType = nativeType("coroutine", PyCoroutine, { final: true });
export const asyncGeneratorType = nativeType("async_generator", PyAsyncGenerator, { final: true });
