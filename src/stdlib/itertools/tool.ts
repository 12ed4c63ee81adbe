import {
  allocate,
  declaredName,
  defineConstructor,
  iteratorType,
  NativeIterator,
  type ParametersOf,
  type PyType,
  type Value,
} from "../../runtime/core";

/** Declares an iterator class. `start` checks the arguments at once, and gives the lazy part. */
export function tool<Text extends string>(
  text: Text,
  start: (...args: ParametersOf<Text>) => Iterable<Value>,
): PyType<NativeIterator> {
  const type = iteratorType(`itertools.${declaredName(text)}`, NativeIterator);
  defineConstructor(type, text, (cls, ...args) => allocate(cls, NativeIterator, start(...args)));
  return type;
}
