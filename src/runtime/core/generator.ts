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

type Body = Pick<Steps, "next" | "throw">;

/** What `Frame` offers, for any iterator. */
export interface Resumable {
  result: Value;
  resume(sent: Value, thrown?: PyException): Value | undefined;
  close(): void;
}

/** A body yields this for `yield from`. Its frame then deals with `inner`, and leaves it asleep. */
export class Delegation extends PyObject {
  constructor(readonly inner: Resumable) {
    super();
  }
}

/**
 * Runs a generator expression that was compiled to a function giving its next item, or undefined.
 * A JavaScript generator would cost far more, as V8 builds a new class for each evaluation.
 */
export class PulledSteps implements Body {
  constructor(private readonly pull: () => Value | undefined) {}

  next(): IteratorResult<Value, Value> {
    const value = this.pull();
    return { done: value === undefined, value: value ?? null };
  }

  throw(thrown: unknown): never {
    throw thrown;
  }
}

/** The part that generators, coroutines and async generators share. */
export class Frame {
  status: "created" | "suspended" | "running" | "finished" = "created";
  /** What the body returned, once `resume` has given undefined. */
  result: Value = null;
  private handling: PyException | null = null;
  private inner: Resumable | undefined = undefined;

  constructor(
    private readonly steps: Body,
    readonly noun: "generator" | "coroutine" | "async generator",
  ) {}

  /** Runs to the next yield and gives its value, or undefined when the body has returned. */
  resume(sent: Value, thrown?: PyException): Value | undefined {
    if (this.status !== "suspended" && !this.canResume(sent, thrown)) return undefined;
    enterCall();
    const { handling, inherited } = state;
    state.inherited = handling ?? inherited;
    state.handling = this.handling;
    this.status = "running";
    try {
      const isPlain = thrown === undefined && this.inner === undefined;
      let step = isPlain ? this.steps.next(sent) : this.passOn(sent, thrown);
      while (step.value instanceof Delegation) {
        this.inner = step.value.inner;
        step = this.passOn(null);
      }
      this.status = step.done ? "finished" : "suspended";
      if (!step.done) return step.value;
      this.result = step.value;
      return undefined;
    } catch (escaped) {
      this.status = "finished";
      throw this.disguiseStop(escaped);
    } finally {
      state.depth--;
      this.handling = state.handling;
      state.handling = handling;
      state.inherited = inherited;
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

  /** Hands a value or an exception to the inner iterator, and to the body once that has ended. */
  private passOn(sent: Value, thrown?: PyException): IteratorResult<Value, Value> {
    const { inner } = this;
    if (thrown !== undefined && this.handling !== null) setContext(thrown, this.handling);
    let failure: unknown = thrown;
    try {
      if (isError(failure, errors.GeneratorExit)) {
        inner?.close();
      } else if (inner !== undefined) {
        const value = inner.resume(sent, thrown);
        if (value !== undefined) return { done: false, value };
        failure = undefined;
      }
    } catch (escaped) {
      failure = escaped;
    }
    this.inner = undefined;
    return failure === undefined
      ? this.steps.next(inner?.result ?? null)
      : this.steps.throw(failure);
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
    steps: Body,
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
