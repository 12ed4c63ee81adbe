import {
  AsyncYield,
  allocate,
  asyncGeneratorType,
  defineMethods,
  errors,
  exception,
  isError,
  nativeType,
  type PyAsyncGenerator,
  type PyException,
  PyObject,
  type Resumable,
  runtimeError,
  type Value,
} from "../core";
import { defineIteration, defineResumption, defineStatus, thrownException } from "./generator";

/** The running event loop lists the generators that have started and not ended, to close them. */
export const asyncGenerators = { open: undefined as Set<PyAsyncGenerator> | undefined };

/** The generators that are suspended at an `await`, which only the step that got there may resume. */
const awaiting = new WeakSet<PyAsyncGenerator>();

type Request = { kind: "send"; value: Value } | { kind: "throw" | "close"; error: PyException };

/** Runs an async generator to its next `yield`, and passes on what it awaits on the way. */
class Advance implements Resumable {
  result: Value = null;
  private status: "created" | "started" | "finished" = "created";

  constructor(
    private readonly generator: PyAsyncGenerator,
    private readonly request: Request,
  ) {}

  resume(sent: Value, thrown?: PyException): Value | undefined {
    const { generator, request, status } = this;
    if (status === "finished") {
      const methods = request.kind === "send" ? "__anext__()/asend()" : "aclose()/athrow()";
      throw runtimeError(`cannot reuse already awaited ${methods}`);
    }
    this.status = "finished";
    if (status === "started" || thrown !== undefined) return this.run(sent, thrown);
    if (awaiting.has(generator)) throw runtimeError("asynchronous generator is already running");
    if (request.kind === "send") return this.run(sent ?? request.value);
    return generator.frame.status === "finished" ? undefined : this.run(null, request.error);
  }

  close(): void {
    this.status = "finished";
    awaiting.delete(this.generator);
  }

  private run(sent: Value, thrown?: PyException): Value | undefined {
    const isClosing = this.request.kind === "close";
    let step: Value | undefined;
    try {
      step = resumeBody(this.generator, sent, thrown);
    } catch (error) {
      if (isClosing && isError(error, errors.GeneratorExit)) return undefined;
      throw error;
    }
    if (step === undefined) {
      if (isClosing) return undefined;
      throw exception(errors.StopAsyncIteration);
    }
    if (step instanceof AsyncYield) {
      if (isClosing) throw runtimeError("async generator ignored GeneratorExit");
      this.result = step.value;
      return undefined;
    }
    this.status = "started";
    awaiting.add(this.generator);
    return step;
  }
}

function resumeBody(
  generator: PyAsyncGenerator,
  sent: Value,
  thrown?: PyException,
): Value | undefined {
  const { frame } = generator;
  const { open } = asyncGenerators;
  if (frame.status === "created") open?.add(generator);
  awaiting.delete(generator);
  try {
    return frame.resume(sent, thrown);
  } finally {
    if (frame.status === "finished") open?.delete(generator);
  }
}

/** The awaitable that each method gives. */
class AsyncStep extends PyObject {
  constructor(readonly frame: Advance) {
    super();
  }
}

const sendType = nativeType("async_generator_asend", AsyncStep, { final: true });
const throwType = nativeType("async_generator_athrow", AsyncStep, { final: true });
for (const type of [sendType, throwType]) {
  defineResumption(type);
  defineIteration(type);
  defineMethods(type, { "__await__()": (self) => self });
}

function asyncStep(generator: PyAsyncGenerator, request: Request): AsyncStep {
  return allocate(
    request.kind === "send" ? sendType : throwType,
    AsyncStep,
    new Advance(generator, request),
  );
}

defineStatus(asyncGeneratorType, "ag");
defineMethods(asyncGeneratorType, {
  "__aiter__()": (self) => self,
  "__anext__()": (self) => asyncStep(self, { kind: "send", value: null }),
  "asend(value, /)": (self, value) => asyncStep(self, { kind: "send", value }),
  "athrow(type, value?, traceback?, /)": (self, type, value, traceback) =>
    asyncStep(self, { kind: "throw", error: thrownException(type, value, traceback) }),
  "aclose()": (self) => {
    asyncGenerators.open?.delete(self);
    return asyncStep(self, { kind: "close", error: exception(errors.GeneratorExit) });
  },
});
