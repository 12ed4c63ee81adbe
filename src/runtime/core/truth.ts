// Truth and length.

import { specialOf } from "./call";
import { codePointLength } from "./code-points";
import { asInteger } from "./convert";
import { overflowError, typeError, valueError } from "./exceptions";
import type { PyObject, Value } from "./object";
import { typeName } from "./primitives";
import { listType, PyList, PyTuple, tupleType } from "./sequences";
import { special } from "./special";

const BOOL = special("__bool__");
const LENGTH = special("__len__");

export function isTruthy(value: Value): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "object") return value !== null && isObjectTruthy(value);
  // A bigint is never zero, and NaN is true.
  return value !== 0 && value !== "";
}

function isObjectTruthy(value: PyObject): boolean {
  if (value instanceof PyList && value.type === listType) return value.items.length > 0;
  const result = specialOf(value, BOOL)?.call1(value);
  if (typeof result === "boolean") return result;
  if (result !== undefined)
    throw typeError(`__bool__ should return bool, returned ${typeName(result)}`);
  return findLength(value) !== 0;
}

export function length(value: Value): number {
  if (typeof value === "string") return codePointLength(value);
  if (value instanceof PyList && value.type === listType) return value.items.length;
  if (value instanceof PyTuple && value.type === tupleType) return value.items.length;
  const found = findLength(value);
  if (found === undefined) throw typeError(`object of type '${typeName(value)}' has no len()`);
  return found;
}

function findLength(value: Value): number | undefined {
  const result = specialOf(value, LENGTH)?.call1(value);
  if (result === undefined) return undefined;
  const count = asInteger(result);
  if (count < 0) throw valueError("__len__() should return >= 0");
  if (typeof count === "bigint")
    throw overflowError("cannot fit 'int' into an index-sized integer");
  return count;
}
