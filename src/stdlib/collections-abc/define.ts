// How the classes of `collections.abc` are declared.
import {
  callMethod,
  checkInterrupt,
  declaredName,
  defineClassMethods,
  defineMethods,
  exception,
  isError,
  type MethodTable,
  NotImplemented,
  type PyObject,
  PyType,
  type Value,
} from "../../runtime/core";
import { makeSubscriptable } from "../../runtime/types/generic-alias";
import { abcMeta, hasMethods, markAbstract } from "../abc";
import { libraryClass } from "../support/classes";

/** A class whose own methods are all mixins. Those that it inherits may still be abstract. */
export function collectionClass(name: string, ...bases: PyType[]): PyType<PyObject> {
  const cls = libraryClass(`collections.abc.${name}`, {
    bases,
    metaclass: abcMeta,
    hasDict: false,
  });
  if (bases.length === 0) makeSubscriptable(cls);
  return cls;
}

/** The bodies are what a subclass gets from `super()`. Call this after defining the mixins. */
export function defineAbstractMethods<Texts extends string>(
  cls: PyType<PyObject>,
  table: MethodTable<PyObject, Texts>,
): void {
  defineMethods(cls, table);
  markAbstract(cls, Object.keys(table).map(declaredName));
}

/** Makes every class that has these methods count as a subclass. */
export function recogniseBy(abc: PyType, ...methods: string[]): void {
  defineClassMethods(abc, {
    "__subclasshook__(subclass, /)": (cls, subclass) =>
      (cls === abc && subclass instanceof PyType && hasMethods(subclass, methods)) ||
      NotImplemented,
  });
}

/** The result of `work`, or undefined if it raises `error`. */
export function unless<Result>(error: PyType, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    if (isError(thrown, error)) return undefined;
    throw thrown;
  }
}

export function raising(error: PyType): () => never {
  return () => {
    throw exception(error);
  };
}

/** Calls a removing method until it raises `whenEmpty`. */
export function removeAll(collection: Value, method: string, whenEmpty: PyType): void {
  while (unless(whenEmpty, () => callMethod(collection, method)) !== undefined) checkInterrupt();
}
