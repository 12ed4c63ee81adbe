import {
  attributesOf,
  defineMethods,
  defineValues,
  dictOf,
  equals,
  hasType,
  NotImplemented,
  type PyObject,
  repr,
  setAttribute,
  str,
  type Value,
} from "../../runtime/core";
import { libraryClass } from "../support/classes";

/** `Class(name=value, ...)`. */
export function reprWithFields(self: PyObject, fields: [Value, Value][]): string {
  const isName = ([name]: [Value, Value]): boolean =>
    /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(str(name));
  const parts = fields.filter(isName).map(([name, value]) => `${str(name)}=${repr(value)}`);
  const others = fields.filter((field) => !isName(field));
  if (others.length > 0) parts.push(`**${repr(dictOf(others))}`);
  return `${self.type.name}(${parts.join(", ")})`;
}

export const namespaceClass = libraryClass("argparse.Namespace");

defineValues(namespaceClass, { __hash__: null });
defineMethods(namespaceClass, {
  "__init__(**kwargs)": (self, values) => {
    for (const [name, value] of values) setAttribute(self, name, value);
  },
  "__repr__()": (self) => reprWithFields(self, [...attributesOf(self).entries()]),
  "__contains__(key, /)": (self, name) => attributesOf(self).has(name),
  "__eq__(other, /)": (self, other) =>
    hasType(other, namespaceClass)
      ? equals(attributesOf(self), attributesOf(other as PyObject))
      : NotImplemented,
});
