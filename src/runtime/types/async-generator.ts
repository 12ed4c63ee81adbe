import {
  AsyncYield,
  asyncGeneratorType,
  defineMethods,
  errors,
  exception,
  Frame,
  isError,
  nativeType,
  type PyAsyncGenerator,
  type PyException,
  PyObject,
  runtimeError,
  type Steps,
  toException,
  type Value,
} from "../core";
import { defineIteration, defineResumption, defineStatus, thrownException } from "./generator";

/** The running event loop lists the generators that have started and not ended, to close them. */
export const asyncGenerators = { open: undefined as Set<PyAsyncGenerator> | undefined };

/** The generators that are suspended at an `await`, from which only their own caller may resume them. */
const awaiting = new WeakSet<Frame>();

/** Resumes the body and passes its awaits on. Gives what it next yields, or undefined at its end. */
function* advance(
  frame: Frame,
  sent: Value,
  thrown?: PyException,
): Generator<Value, Value | undefined, Value> {
  if (awaiting.has(frame)) throw runtimeError("asynchronous generator is already running");
  let step = frame.resume(sent, thrown);
  while (step !== undefined && !(step instanceof AsyncYield)) {
    let received: Value = null;
    let interruption: PyException | undefined;
    awaiting.add(frame);
    try {
      received = yield step;
    } catch (error) {
      interruption = toException(error);
    }
    awaiting.delete(frame);
    step = frame.resume(received, interruption);
  }
  return step?.value;
}

function* nextItem(generator: PyAsyncGenerator, sent: Value, thrown?: PyException): Steps {
  const { frame } = generator;
  const { open } = asyncGenerators;
  if (frame.status === "finished" && thrown !== undefined) return null;
  if (frame.status === "created") open?.add(generator);
  let item: Value | undefined;
  try {
    item = yield* advance(frame, sent, thrown);
  } finally {
    if (frame.status === "finished") open?.delete(generator);
  }
  if (item === undefined) throw exception(errors.StopAsyncIteration);
  return item;
}

function* close(generator: PyAsyncGenerator): Steps {
  const { frame } = generator;
  asyncGenerators.open?.delete(generator);
  try {
    if ((yield* advance(frame, null, exception(errors.GeneratorExit))) === undefined) return null;
  } catch (thrown) {
    if (isError(thrown, errors.GeneratorExit)) return null;
    throw thrown;
  }
  throw runtimeError("async generator ignored GeneratorExit");
}

/** The awaitable that each method gives. */
class AsyncStep extends PyObject {
  readonly frame: Frame;

  constructor(steps: Steps) {
    super();
    this.frame = new Frame(steps, "coroutine");
  }
}

const asyncStepType = nativeType("async_generator_asend", AsyncStep, { final: true });
defineResumption(asyncStepType);
defineIteration(asyncStepType);
defineMethods(asyncStepType, { "__await__()": (self) => self });

defineStatus(asyncGeneratorType, "ag");
defineMethods(asyncGeneratorType, {
  "__aiter__()": (self) => self,
  "__anext__()": (self) => new AsyncStep(nextItem(self, null)),
  "asend(value, /)": (self, value) => new AsyncStep(nextItem(self, value)),
  "athrow(type, value?, traceback?, /)": (self, type, value, traceback) =>
    new AsyncStep(nextItem(self, null, thrownException(type, value, traceback))),
  "aclose()": (self) => new AsyncStep(close(self)),
});
