// The classes that any object belongs to by having the right methods.

import {
  awaitValue,
  call,
  callMethod,
  defineMethods,
  errors,
  isError,
  PyException,
  type PyObject,
  type PyType,
  runtimeError,
  type Steps,
  type Value,
} from "../../runtime/core";
import { markAbstract, updateAbstractMethods } from "../abc";
import { defineAsyncMethods, immediately } from "../support/coroutines";
import { generatorOf } from "../support/generator";
import { collectionClass, defineAbstractMethods, raising, recogniseBy } from "./define";

export const hashableAbc = collectionClass("Hashable");
defineAbstractMethods(hashableAbc, { "__hash__()": () => 0 });
recogniseBy(hashableAbc, "__hash__");

export const sizedAbc = collectionClass("Sized");
defineAbstractMethods(sizedAbc, { "__len__()": () => 0 });
recogniseBy(sizedAbc, "__len__");

export const containerAbc = collectionClass("Container");
defineAbstractMethods(containerAbc, { "__contains__(x)": () => false });
recogniseBy(containerAbc, "__contains__");

export const iterableAbc = collectionClass("Iterable");
defineAbstractMethods(iterableAbc, { "__iter__()": () => generatorOf("Iterable.__iter__", []) });
recogniseBy(iterableAbc, "__iter__");

export const iteratorAbc = collectionClass("Iterator", iterableAbc);
defineMethods(iteratorAbc, { "__iter__()": (self) => self });
defineAbstractMethods(iteratorAbc, { "__next__()": raising(errors.StopIteration) });
recogniseBy(iteratorAbc, "__iter__", "__next__");

export const reversibleAbc = collectionClass("Reversible", iterableAbc);
defineAbstractMethods(reversibleAbc, {
  "__reversed__()": () => generatorOf("Reversible.__reversed__", []),
});
recogniseBy(reversibleAbc, "__reversed__", "__iter__");

export const collectionAbc = collectionClass("Collection", sizedAbc, iterableAbc, containerAbc);
updateAbstractMethods(collectionAbc);
recogniseBy(collectionAbc, "__len__", "__iter__", "__contains__");

function raiseGiven(_: PyObject, kind: Value, value: Value = null): never {
  const given = value ?? kind;
  throw given instanceof PyException ? given : call(kind, value === null ? [] : [value]);
}

function isCleanExit(thrown: unknown, stop: PyType): boolean {
  return isError(thrown, errors.GeneratorExit) || isError(thrown, stop);
}

/** `send`, `throw` and `close`, which generators and coroutines share. */
function defineResuming(cls: PyType<PyObject>): void {
  defineMethods(cls, {
    "close()": (self) => {
      try {
        callMethod(self, "throw", errors.GeneratorExit);
      } catch (thrown) {
        if (isCleanExit(thrown, errors.StopIteration)) return;
        throw thrown;
      }
      throw runtimeError(`${cls.name.toLowerCase()} ignored GeneratorExit`);
    },
  });
  defineAbstractMethods(cls, {
    "send(value)": raising(errors.StopIteration),
    "throw(typ, val?, tb?)": raiseGiven,
  });
}

export const generatorAbc = collectionClass("Generator", iteratorAbc);
defineMethods(generatorAbc, { "__next__()": (self) => callMethod(self, "send", null) });
defineResuming(generatorAbc);
recogniseBy(generatorAbc, "__iter__", "__next__", "send", "throw", "close");

export const awaitableAbc = collectionClass("Awaitable");
defineAbstractMethods(awaitableAbc, {
  "__await__()": () => generatorOf("Awaitable.__await__", [null]),
});
recogniseBy(awaitableAbc, "__await__");

export const coroutineAbc = collectionClass("Coroutine", awaitableAbc);
defineResuming(coroutineAbc);
recogniseBy(coroutineAbc, "__await__", "send", "throw", "close");

export const asyncIterableAbc = collectionClass("AsyncIterable");
defineAbstractMethods(asyncIterableAbc, { "__aiter__()": (self) => self });
recogniseBy(asyncIterableAbc, "__aiter__");

export const asyncIteratorAbc = collectionClass("AsyncIterator", asyncIterableAbc);
defineMethods(asyncIteratorAbc, { "__aiter__()": (self) => self });
defineAsyncMethods(asyncIteratorAbc, {
  "__anext__()": () => immediately(raising(errors.StopAsyncIteration)),
});
markAbstract(asyncIteratorAbc, ["__anext__"]);
recogniseBy(asyncIteratorAbc, "__aiter__", "__anext__");

export const asyncGeneratorAbc = collectionClass("AsyncGenerator", asyncIteratorAbc);
defineAsyncMethods(asyncGeneratorAbc, {
  "__anext__()": (self) => awaitValue(callMethod(self, "asend", null)),
  "asend(value)": () => immediately(raising(errors.StopAsyncIteration)),
  "athrow(typ, val?, tb?)": (self, kind, value) => immediately(() => raiseGiven(self, kind, value)),
  *"aclose()"(self): Steps {
    try {
      yield* awaitValue(callMethod(self, "athrow", errors.GeneratorExit));
    } catch (thrown) {
      if (isCleanExit(thrown, errors.StopAsyncIteration)) return null;
      throw thrown;
    }
    throw runtimeError("asynchronous generator ignored GeneratorExit");
  },
});
markAbstract(asyncGeneratorAbc, ["asend", "athrow"]);
recogniseBy(asyncGeneratorAbc, "__aiter__", "__anext__", "asend", "athrow", "aclose");
