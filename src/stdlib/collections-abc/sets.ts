import {
  type Comparison,
  call,
  callMethod,
  comparisonMethods,
  contains,
  defineClassMethods,
  defineMethods,
  equals,
  errors,
  exception,
  hash,
  holds,
  isInstance,
  iterate,
  keyError,
  length,
  NotImplemented,
  PyList,
  type PyObject,
  subtract,
  toArray,
  type Value,
} from "../../runtime/core";
import { frozenSetType, setType } from "../../runtime/types/set/layout";
import { registerSubclasses, updateAbstractMethods } from "../abc";
import { collectionClass, defineAbstractMethods, raising, removeAll } from "./define";
import { collectionAbc, iterableAbc } from "./protocols";

export const setAbc = collectionClass("Set", collectionAbc);

function isSubset(inner: Value, outer: Value): boolean {
  return toArray(inner).every((item) => contains(outer, item));
}

function compareSets(operator: Comparison, self: Value, other: Value): Value {
  if (!isInstance(other, setAbc)) return NotImplemented;
  if (operator === "!=") return !equals(self, other);
  if (!holds(operator, length(self) - length(other))) return false;
  return operator.startsWith(">") ? isSubset(other, self) : isSubset(self, other);
}

/** A set of the same kind as `model`. */
function alike(model: Value, items: Value[]): Value {
  return callMethod(model, "_from_iterable", new PyList(items));
}

function asSet(model: Value, iterable: Value): Value {
  return isInstance(iterable, setAbc) ? iterable : alike(model, toArray(iterable));
}

function itemsOutside(items: Value, excluded: Value): Value[] {
  return toArray(items).filter((item) => !contains(excluded, item));
}

/** An operator that takes any iterable as its other operand. `select` gives the result's items. */
function setOperator(
  select: (self: Value, other: Value) => Value[],
): (self: Value, other: Value) => Value {
  return (self, other) =>
    isInstance(other, iterableAbc) ? alike(self, select(self, other)) : NotImplemented;
}

const intersection = setOperator((self, other) =>
  toArray(other).filter((item) => contains(self, item)),
);
const union = setOperator((self, other) => [...toArray(self), ...toArray(other)]);
const symmetricDifference = setOperator((self, iterable) => {
  const other = asSet(self, iterable);
  return [...itemsOutside(self, other), ...itemsOutside(other, self)];
});

defineClassMethods(setAbc, { "_from_iterable(it)": (cls, items) => call(cls, [items]) });
defineMethods(setAbc, {
  ...comparisonMethods<PyObject>(compareSets),
  "__and__(other)": intersection,
  "__rand__(other)": intersection,
  "__or__(other)": union,
  "__ror__(other)": union,
  "__xor__(other)": symmetricDifference,
  "__rxor__(other)": symmetricDifference,
  "__sub__(other)": setOperator((self, other) => itemsOutside(self, asSet(self, other))),
  "__rsub__(other)": setOperator((self, other) => itemsOutside(asSet(self, other), self)),
  "isdisjoint(other)": (self, other) => !toArray(other).some((item) => contains(self, item)),
  "_hash()": (self) => hash(call(frozenSetType, [self])),
});
setAbc.define("__hash__", null);
updateAbstractMethods(setAbc);

function applyToEach(self: Value, method: string, items: Value[]): Value {
  for (const item of items) callMethod(self, method, item);
  return self;
}

export const mutableSetAbc = collectionClass("MutableSet", setAbc);
defineMethods(mutableSetAbc, {
  "remove(value)": (self, value) => {
    if (!contains(self, value)) throw keyError(value);
    callMethod(self, "discard", value);
  },
  "pop()": (self) => {
    const value = iterate(self).next();
    if (value === undefined) throw exception(errors.KeyError);
    callMethod(self, "discard", value);
    return value;
  },
  "clear()": (self) => removeAll(self, "pop", errors.KeyError),
  "__ior__(it)": (self, other) => applyToEach(self, "add", toArray(other)),
  "__iand__(it)": (self, other) => applyToEach(self, "discard", toArray(subtract(self, other))),
  "__isub__(it)": (self, other) => applyToEach(self, "discard", toArray(other)),
  "__ixor__(it)": (self, other) => {
    for (const item of toArray(asSet(self, other))) {
      callMethod(self, contains(self, item) ? "discard" : "add", item);
    }
    return self;
  },
});
defineAbstractMethods(mutableSetAbc, {
  "add(value)": raising(errors.NotImplementedError),
  "discard(value)": raising(errors.NotImplementedError),
});

registerSubclasses(setAbc, frozenSetType);
registerSubclasses(mutableSetAbc, setType);
