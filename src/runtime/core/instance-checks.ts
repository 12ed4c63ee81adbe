// isinstance() and issubclass(), with tuples and metaclass hooks.

import { findAttribute } from "./attributes";
import { callSpecial } from "./call";
import { typeError } from "./exceptions";
import { PyObject, type Value } from "./object";
import { typeOf } from "./primitives";
import { PyTuple } from "./sequences";
import { traitsOf } from "./storage";
import { isTruthy } from "./truth";
import { PyType, typeType } from "./type";

export function isInstance(value: Value, classes: Value): boolean {
  if (typeOf(value) === classes) return true;
  if (classes instanceof PyType && classes.type === typeType)
    return isDirectInstance(value, classes);
  if (classes instanceof PyTuple) return classes.items.some((each) => isInstance(value, each));
  const result = callSpecial(classes, "__instancecheck__", value);
  if (result === undefined)
    throw typeError("isinstance() arg 2 must be a type, a tuple of types, or a union");
  return isTruthy(result);
}

/** `type.__instancecheck__`, which believes an object that claims another `__class__`. */
export function isDirectInstance(value: Value, cls: PyType): boolean {
  if (typeOf(value).isSubtypeOf(cls)) return true;
  if (!(value instanceof PyObject)) return false;
  const { mayClaimClass, getAttribute } = traitsOf(value.type);
  if (!mayClaimClass && getAttribute === undefined) return false;
  const claimed = findAttribute(value, "__class__");
  return claimed instanceof PyType && claimed.isSubtypeOf(cls);
}

export function isSubclass(cls: Value, classes: Value): boolean {
  if (classes instanceof PyTuple) return classes.items.some((each) => isSubclass(cls, each));
  const result = callSpecial(classes, "__subclasscheck__", cls);
  if (result === undefined)
    throw typeError("issubclass() arg 2 must be a class, a tuple of classes, or a union");
  return isTruthy(result);
}
