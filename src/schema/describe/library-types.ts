// Recognises classes of the standard library by name, so that a model loads none that it does not use.
import { PyObject, type PyType, qualifiedName, type Value } from "../../runtime/core";

export function derivesFrom(cls: PyType, path: string): boolean {
  return cls.mro.some(
    (ancestor) => path.endsWith(ancestor.name) && qualifiedName(ancestor) === path,
  );
}

function instanceTest(path: string): (value: Value) => boolean {
  return (value) => value instanceof PyObject && derivesFrom(value.type, path);
}

export const isDecimal = instanceTest("decimal.Decimal");
export const isUuid = instanceTest("uuid.UUID");
export const isPath = instanceTest("pathlib.PurePath");
export const isDeque = instanceTest("collections.deque");
