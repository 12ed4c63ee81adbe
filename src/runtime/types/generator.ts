// The methods of generators and coroutines.

import {
  type Accessors,
  addressOf,
  asString,
  call,
  coroutineType,
  defineMethods,
  defineProperties,
  type Frame,
  generatorType,
  hasType,
  type Named,
  nativeType,
  PyCode,
  PyException,
  PyObject,
  PyTraceback,
  PyTuple,
  type PyType,
  type Resumable,
  stopIteration,
  typeError,
  typeName,
  type Value,
} from "../core";
import { isExceptionClass } from "../support/raising";
import { PyFrame } from "./frame";

interface Suspendable extends PyObject {
  frame: Frame;
  origin: Named;
}

/** The exception meant by the arguments of `throw(type[, value[, traceback]])`. */
export function thrownException(
  type: Value,
  value: Value = null,
  traceback: Value = null,
): PyException {
  if (traceback !== null && !(traceback instanceof PyTraceback))
    throw typeError("throw() third argument must be a traceback object");
  let error = type;
  if (isExceptionClass(type)) {
    const args = value === null ? [] : value instanceof PyTuple ? value.items : [value];
    error = hasType(value, type) ? value : call(type, args);
  } else if (type instanceof PyException && value !== null) {
    throw typeError("instance exception may not have a separate value");
  }
  if (!(error instanceof PyException)) {
    throw typeError(
      `exceptions must be classes or instances deriving from BaseException, not ${typeName(error)}`,
    );
  }
  error.traceback = traceback ?? error.traceback;
  return error;
}

function step(frame: Resumable, sent: Value, thrown?: PyException): Value {
  const yielded = frame.resume(sent, thrown);
  if (yielded === undefined) throw stopIteration(frame.result);
  return yielded;
}

/** `send`, `throw` and `close`. */
export function defineResumption(type: PyType<{ frame: Resumable }>): void {
  defineMethods(type, {
    "send(value, /)": (self, value) => step(self.frame, value),
    "throw(type, value?, traceback?, /)": (self, error, value, traceback) =>
      step(self.frame, null, thrownException(error, value, traceback)),
    "close()": (self) => self.frame.close(),
  });
}

export function defineIteration(type: PyType<PyObject & { frame: Resumable }>): void {
  defineMethods(type, {
    "__iter__()": (self) => self,
    "__next__()": (self) => step(self.frame, null),
  });
}

/** One that the library made has no code. */
function codeOf({ origin }: Suspendable): PyCode | null {
  return origin instanceof PyCode ? origin : (origin.code ?? null);
}

function frameOf(self: Suspendable): Value {
  const code = codeOf(self);
  return code === null || self.frame.status === "finished" ? null : new PyFrame(code);
}

function nameField(field: "name" | "qualname"): Accessors<Suspendable> {
  return {
    get: (self) => self.origin[field],
    set: (self, name) => {
      self.origin = {
        name: self.origin.name,
        qualname: self.origin.qualname,
        code: codeOf(self) ?? undefined,
        [field]: asString(name, `__${field}__`),
      };
    },
  };
}

/** `prefix` starts the names of the status attributes, as in `gi_running`. */
export function defineStatus(type: PyType<Suspendable>, prefix: string): void {
  defineMethods(type, {
    "__repr__()": (self) => `<${type.name} object ${self.origin.qualname} at ${addressOf(self)}>`,
  });
  defineProperties(type, {
    __name__: nameField("name"),
    __qualname__: nameField("qualname"),
    [`${prefix}_code`]: codeOf,
    [`${prefix}_frame`]: frameOf,
    [`${prefix}_running`]: (self: Suspendable) => self.frame.status === "running",
    [`${prefix}_suspended`]: (self: Suspendable) => self.frame.status === "suspended",
  });
}

defineResumption(generatorType);
defineIteration(generatorType);
defineStatus(generatorType, "gi");

/** What `coroutine.__await__()` gives. */
class CoroutineIterator extends PyObject {
  constructor(readonly frame: Frame) {
    super();
  }
}

const coroutineIteratorType = nativeType("coroutine_wrapper", CoroutineIterator, { final: true });
defineResumption(coroutineIteratorType);
defineIteration(coroutineIteratorType);

defineResumption(coroutineType);
defineStatus(coroutineType, "cr");
defineMethods(coroutineType, { "__await__()": (self) => new CoroutineIterator(self.frame) });
