// `NamedTuple` and `TypedDict` can be called, and can also stand among the bases of a class.
import {
  addressOf,
  Callable,
  call,
  defineMethods,
  defineProperties,
  dictOf,
  dictType,
  type KeywordNames,
  type Keywords,
  mappingEntries,
  type NativeFunction,
  nativeType,
  PyDict,
  type PyType,
  tuple,
  type Value,
} from "../../runtime/core";
import { CALLER_MODULE } from "../support/classes";

class ClassFactory extends Callable {
  constructor(
    readonly func: NativeFunction,
    /** Takes its place among the bases, and brings the metaclass that does the work. */
    readonly base: PyType,
  ) {
    super();
  }

  call(args: readonly Value[], names?: KeywordNames): Value {
    return this.func.call(args, names);
  }
}

const classFactoryType = nativeType("function", ClassFactory, { final: true });

defineMethods(classFactoryType, {
  "__mro_entries__(bases, /)": (self) => tuple(self.base),
  "__repr__()": (self) => `<function ${self.func.name} at ${addressOf(self)}>`,
});
defineProperties(classFactoryType, { __name__: (self) => self.func.name });

export function classFactory(func: NativeFunction, base: PyType): Callable {
  return new ClassFactory(func, base);
}

/** The class body that a call stands for. Its fields are a mapping, pairs or keywords. */
export function bodyFromFields(fields: Value, keywords: Keywords): PyDict {
  const annotations = fields === null ? dictOf(keywords) : call(dictType, [fields]);
  return dictOf([
    ["__module__", CALLER_MODULE],
    ["__annotations__", annotations],
  ]);
}

export function annotationsInBody(body: PyDict): [name: Value, annotation: Value][] {
  return mappingEntries(body.get("__annotations__") ?? new PyDict()) ?? [];
}
