// What dicts and sets share: when two keys are the same key.
import { equals } from "./comparison";
import { hash32 } from "./hash";
import type { PyObject, Value } from "./object";
import { PyTuple, tupleType } from "./sequences";
import { traitsOf } from "./storage";

/**
 * What stands for the object in a JavaScript Map: itself when it equals nothing else, or the number
 * or text that it equals. Undefined when only `__hash__` and `__eq__` can tell.
 */
export function primitiveKey(key: PyObject): Value | undefined {
  if (key.type === tupleType) return undefined;
  const { keyedBy } = traitsOf(key.type);
  if (keyedBy === "identity") return key;
  const plain = key.plainKey?.();
  if (plain === undefined || keyedBy === "builtinValue") return plain;
  return hash32(key) === hash32(plain) && equals(key, plain) ? plain : undefined;
}

/** `equals`, with a short cut for tuples, which are the most common compound keys. */
export function keysEqual(a: Value, b: Value): boolean {
  if (a === b) return true;
  const areTuples =
    a instanceof PyTuple && b instanceof PyTuple && a.type === tupleType && b.type === tupleType;
  return areTuples ? itemsEqual(a.items, b.items) : equals(a, b);
}

/** Whether the two hold the very same items, so that no `__eq__` is asked. */
export function itemsIdentical(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function itemsEqual(a: readonly Value[], b: readonly Value[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    if (a[i] !== b[i] && !keysEqual(a[i], b[i])) return false;
  }
  return true;
}

/**
 * Whether a key that has no `primitiveKey` is compared by a script's own code, and so may equal a key
 * of any kind, as a `Fraction` does a float.
 */
export function mayEqualAnything(key: Value): boolean {
  return typeof key === "object" && key !== null && !key.type.isNative;
}
