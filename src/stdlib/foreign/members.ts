// The entries of a mirror's dict, through which operators and `super()` reach the foreign class.
import {
  Callable,
  defineMethods,
  defineProperties,
  type KeywordNames,
  type Keywords,
  nativeType,
  PyGenerator,
  PyMethod,
  PyObject,
  PyTuple,
  type PyType,
  type Steps,
  splitArguments,
  tuple,
  type Value,
} from "../../runtime/core";
import { callPython } from "./conversation";
import type { MemberKind } from "./wire";

export function keywordPairs(keywords: Keywords): PyTuple {
  return new PyTuple(Array.from(keywords, ([name, value]) => tuple(name, value)));
}

/** A method that is called without being fetched first. */
export class ForeignMethod extends Callable {
  constructor(
    readonly owner: PyType,
    readonly name: string,
  ) {
    super();
  }

  override get bindsReceiver(): boolean {
    return true;
  }

  call(args: readonly Value[], names?: KeywordNames): Value {
    const { owner, name } = this;
    if (name === "__iter__" && args.length === 1) return callPython("iterate", owner, args[0]);
    if (name === "__await__")
      return new PyGenerator(awaitInPython(args[0]), { name, qualname: name });
    const [positional, keywords] = splitArguments(args, names);
    return callPython("invoke", owner, name, new PyTuple(positional), keywordPairs(keywords));
  }
}

/** A foreign coroutine needs Python's own event loop, so it runs to its end there. */
// biome-ignore lint/correctness/useYield: it finishes without ever suspending.
function* awaitInPython(awaitable: Value): Steps {
  return callPython("await", awaitable);
}

const methodType = nativeType("method_descriptor", ForeignMethod, { final: true });
defineMethods(methodType, {
  "__get__(instance, owner?, /)": (self, instance) =>
    instance === null ? self : new PyMethod(self, instance),
});
defineProperties(methodType, {
  __name__: (self) => self.name,
  __qualname__: (self) => `${self.owner.qualname}.${self.name}`,
  __doc__: (self) =>
    callPython(
      "builtin",
      "getattr",
      callPython("builtin", "getattr", self.owner, self.name),
      "__doc__",
    ),
});

/** Any other attribute of a foreign class. */
class ForeignMember extends PyObject {
  constructor(
    readonly owner: PyType,
    readonly name: string,
  ) {
    super();
  }
}

defineMethods(nativeType("member_descriptor", ForeignMember, { final: true }), {
  "__get__(instance, owner, /)": (self, instance, owner) =>
    callPython("member", self.owner, self.name, instance, owner),
});

export function mirrorMember(owner: PyType, name: string, kind: MemberKind): Value {
  if (kind === "none") return null;
  // The runtime calls `__setattr__` and `__delattr__` without binding them.
  const isMethod = kind === "method" || name === "__setattr__" || name === "__delattr__";
  return isMethod ? new ForeignMethod(owner, name) : new ForeignMember(owner, name);
}
