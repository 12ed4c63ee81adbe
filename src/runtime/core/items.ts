// Subscripts and membership.
import { findAttribute } from "./attributes";
import { call, callSpecial } from "./call";
import { codePointOffsets } from "./code-points";
import { equals } from "./comparison";
import { dictType, PyDict } from "./dict";
import { typeError } from "./exceptions";
import { findIterator } from "./iteration";
import type { Value } from "./object";
import { typeName, typeOf } from "./primitives";
import { listType, PyList, PyTuple, tupleType } from "./sequences";
import { isTruthy } from "./truth";
import { PyType } from "./type";

function isPosition(key: Value, length: number): key is number {
  return typeof key === "number" && (key | 0) === key && key >= 0 && key < length;
}

export function getItem(container: Value, key: Value): Value {
  if (container instanceof PyList) {
    if (container.type === listType && isPosition(key, container.items.length))
      return container.items[key];
  } else if (container instanceof PyDict) {
    const found = container.type === dictType ? container.get(key) : undefined;
    if (found !== undefined) return found;
  } else if (container instanceof PyTuple) {
    if (container.type === tupleType && isPosition(key, container.items.length))
      return container.items[key];
  } else if (typeof container === "string") {
    if (isPosition(key, container.length) && codePointOffsets(container) === null)
      return container[key];
  }
  return getItemByMethod(container, key);
}

function getItemByMethod(container: Value, key: Value): Value {
  const found = callSpecial(container, "__getitem__", key);
  if (found !== undefined) return found;
  if (!(container instanceof PyType)) {
    throw typeError(
      `'${typeName(container)}' object is not subscriptable`,
      typeof key === "string" && findAttribute(container, key) !== undefined
        ? `Write .${key} instead of ["${key}"].`
        : undefined,
    );
  }
  const subscript = findAttribute(container, "__class_getitem__") ?? null;
  if (subscript === null) throw typeError(`type '${container.name}' is not subscriptable`);
  return call(subscript, [key]);
}

export function setItem(container: Value, key: Value, value: Value): void {
  if (
    container instanceof PyList &&
    container.type === listType &&
    isPosition(key, container.items.length)
  ) {
    container.items[key] = value;
  } else if (container instanceof PyDict && container.type === dictType) {
    container.set(key, value);
  } else if (callSpecial(container, "__setitem__", key, value) === undefined) {
    throw typeError(`'${typeName(container)}' object does not support item assignment`);
  }
}

export function deleteItem(container: Value, key: Value): void {
  if (callSpecial(container, "__delitem__", key) !== undefined) return;
  const verb =
    typeOf(container).lookup("__len__") !== undefined && typeof key === "number"
      ? "doesn't"
      : "does not";
  throw typeError(`'${typeName(container)}' object ${verb} support item deletion`);
}

export function contains(container: Value, item: Value): boolean {
  if (container instanceof PyDict && container.type === dictType) return container.has(item);
  if (typeOf(container).lookup("__contains__") === null) {
    throw typeError(`'${typeName(container)}' object is not a container`);
  }
  const result = callSpecial(container, "__contains__", item);
  if (result !== undefined) return isTruthy(result);
  const iterator = findIterator(container);
  if (iterator === undefined)
    throw typeError(`argument of type '${typeName(container)}' is not iterable`);
  for (const each of iterator) {
    if (equals(each, item)) return true;
  }
  return false;
}
