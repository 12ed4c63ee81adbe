// The methods that a dataclass gets besides `__init__`.
import {
  type Body,
  type Comparison,
  callMethod,
  compare,
  defaultStore,
  directKey,
  equals,
  errors,
  exception,
  exceptionType,
  getAttribute,
  hashItems,
  holds,
  NotImplemented,
  type PyFunction,
  PyList,
  type PyObject,
  type PyType,
  repr,
  reprOnce,
  storageOf,
  superOf,
  toArray,
  typeOf,
  type Value,
} from "../../runtime/core";
import { generatedFunction } from "../support/generated-function";
import type { DataclassField } from "./field";

export const frozenInstanceError = exceptionType(
  "dataclasses.FrozenInstanceError",
  errors.AttributeError,
);

function method(cls: PyType, name: string, parameters: string[], body: Body): PyFunction {
  const module = cls.dict.get("__module__") ?? null;
  return generatedFunction(
    { qualname: `${cls.qualname}.${name}`, module, parameters: ["self", ...parameters] },
    body,
  );
}

/** Makes a function that reads these fields of an instance. */
function fieldReader(fields: DataclassField[]): (instance: Value) => Value[] {
  const keys = fields.map((field) => directKey(field.name));
  return (instance) =>
    keys.map(
      (key, index) =>
        storageOf(instance as PyObject)[key] ?? getAttribute(instance, fields[index].name),
    );
}

export function createRepr(cls: PyType, fields: DataclassField[]): PyFunction {
  const shown = fields.filter((field) => field.inRepr);
  return method(cls, "__repr__", [], (self) =>
    reprOnce(self as PyObject, "...", () => {
      const parts = shown.map(({ name }) => `${name}=${repr(getAttribute(self, name))}`);
      return `${typeOf(self).qualname}(${parts.join(", ")})`;
    }),
  );
}

/** Instances of the same class compare as the tuples of their fields. */
export function createComparison(
  cls: PyType,
  fields: DataclassField[],
  name: string,
  operator: Comparison,
): PyFunction {
  const read = fieldReader(fields.filter((field) => field.inCompare));
  return method(cls, name, ["other"], (self, other) => {
    if (typeOf(self) !== typeOf(other)) return NotImplemented;
    const [mine, theirs] = [read(self), read(other)];
    const differing = mine.findIndex((value, index) => !equals(value, theirs[index]));
    if (differing < 0) return holds(operator, 0);
    return operator === "==" ? false : compare(operator, mine[differing], theirs[differing]);
  });
}

export function createHash(cls: PyType, fields: DataclassField[]): PyFunction {
  const read = fieldReader(fields.filter((field) => field.inHash ?? field.inCompare));
  return method(cls, "__hash__", [], (self) => hashItems(read(self)));
}

/** `__setattr__` and `__delattr__`. An ordinary subclass may still change names of its own. */
export function createFrozenGuards(cls: PyType, fields: DataclassField[]): PyFunction[] {
  const guard = (name: string, parameters: string[], verb: string): PyFunction =>
    method(cls, name, parameters, (self, attribute, ...rest) => {
      if (typeOf(self) === cls || fields.some((field) => field.name === attribute)) {
        throw exception(
          frozenInstanceError,
          [`cannot ${verb} field ${repr(attribute)}`],
          "The dataclass is frozen. dataclasses.replace(obj, name=value) makes a changed copy.",
        );
      }
      return callMethod(superOf(cls, self), name, attribute, ...rest);
    });
  return [
    guard("__setattr__", ["name", "value"], "assign to"),
    guard("__delattr__", ["name"], "delete"),
  ];
}

/** Lets `copy` fill the slots of a frozen instance, which refuses assignment. */
export function createStateMethods(cls: PyType, fields: DataclassField[]): PyFunction[] {
  const read = fieldReader(fields);
  return [
    method(cls, "__getstate__", [], (self) => new PyList(read(self))),
    method(cls, "__setstate__", ["state"], (self, values) => {
      for (const [index, value] of toArray(values).entries())
        defaultStore(self, fields[index].name, value);
      return null;
    }),
  ];
}
