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

type Resumable = Pick<Steps, "next" | "throw">;

/**
 * Runs a generator expression that was compiled to a function giving its next item, or undefined.
 * A JavaScript generator would cost far more, as V8 builds a new class for each evaluation.
 */
export class PulledSteps implements Resumable {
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

  constructor(
    private readonly steps: Resumable,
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
      const step = thrown === undefined ? this.steps.next(sent) : this.raiseInside(thrown);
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

  private raiseInside(thrown: PyException): IteratorResult<Value, Value> {
    if (this.handling !== null) setContext(thrown, this.handling);
    return this.steps.throw(thrown);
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
    steps: Resumable,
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
