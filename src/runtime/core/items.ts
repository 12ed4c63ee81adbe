// Subscripts and membership.

import { counted } from "../../common/counted";
import { isInt32 } from "./arithmetic";
import { findAttribute } from "./attributes";
import { call, callSpecial, declinableOf, specialOf } from "./call";
import { codePointOffsets } from "./code-points";
import { equals } from "./comparison";
import { dictType, PyDict } from "./dict";
import { indexError, type PyException, typeError } from "./exceptions";
import { findIterator } from "./iteration";
import { missingKey } from "./missing-key";
import type { Value } from "./object";
import { typeName, typeOf } from "./primitives";
import { listType, PyList, PySlice, PyTuple, tupleType } from "./sequences";
import { special } from "./special";
import { isTruthy } from "./truth";
import { PyType } from "./type";

const GET_ITEM = special("__getitem__");
const SET_ITEM = special("__setitem__");
const CONTAINS = special("__contains__");

function isPosition(key: Value, length: number): key is number {
  return isInt32(key) && key >= -length && key < length;
}

function fromStart(position: number, length: number): number {
  return position < 0 ? position + length : position;
}

export function outOfRange(message: string, length: number, index: number): PyException {
  return indexError(message, () =>
    length === 0
      ? "It is empty, so it has no item at any position."
      : `It has ${counted(length, "item")}, so the last position is ${length - 1}, but ${index} was asked for.`,
  );
}

export function listIndexError({ items }: PyList, index: number): PyException {
  return outOfRange("list index out of range", items.length, index);
}

export function getItem(container: Value, key: Value): Value {
  if (container instanceof PyList) {
    if (container.type === listType && isInt32(key)) {
      const { items } = container;
      if (key < -items.length || key >= items.length) throw listIndexError(container, key);
      return items[fromStart(key, items.length)];
    }
  } else if (container instanceof PyDict) {
    if (container.type === dictType) {
      const found = container.get(key);
      if (found === undefined) throw missingKey(container, key);
      return found;
    }
  } else if (container instanceof PyTuple) {
    if (container.type === tupleType && isPosition(key, container.items.length))
      return container.items[fromStart(key, container.items.length)];
  } else if (typeof container === "string") {
    if (isPosition(key, container.length) && codePointOffsets(container) === null)
      return container[fromStart(key, container.length)];
  }
  return getItemByMethod(container, key);
}

function getItemByMethod(container: Value, key: Value): Value {
  const method = specialOf(container, GET_ITEM);
  if (method !== undefined) return method.call2(container, key);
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

/** `container[start:stop]`, without making a slice object for plain text and lists. */
export function getSlice(container: Value, start: Value, stop: Value): Value {
  if (isBound(start) && isBound(stop)) {
    // JavaScript counts back from the end, and clamps, just as Python does.
    if (typeof container === "string" && codePointOffsets(container) === null)
      return container.slice(start ?? 0, stop ?? undefined);
    if (container instanceof PyList && container.type === listType)
      return new PyList(container.items.slice(start ?? 0, stop ?? undefined));
  }
  return getItemByMethod(container, new PySlice(start, stop, null));
}

function isBound(bound: Value): bound is number | null {
  return bound === null || Number.isInteger(bound);
}

export function setItem(container: Value, key: Value, value: Value): void {
  if (
    container instanceof PyList &&
    container.type === listType &&
    isPosition(key, container.items.length)
  ) {
    container.items[fromStart(key, container.items.length)] = value;
  } else if (container instanceof PyDict && container.type === dictType) {
    container.set(key, value);
  } else {
    setItemByMethod(container, key, value);
  }
}

function setItemByMethod(container: Value, key: Value, value: Value): void {
  const method = specialOf(container, SET_ITEM);
  if (method === undefined)
    throw typeError(`'${typeName(container)}' object does not support item assignment`);
  method.call3(container, key, value);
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
  if (typeof container === "string" && typeof item === "string") return container.includes(item);
  const method = declinableOf(container, CONTAINS);
  if (method === undefined) return isAmongItems(container, item);
  if (method === null) throw typeError(`'${typeName(container)}' object is not a container`);
  return isTruthy(method.call2(container, item));
}

function isAmongItems(container: Value, item: Value): boolean {
  const iterator = findIterator(container);
  if (iterator === undefined)
    throw typeError(`argument of type '${typeName(container)}' is not iterable`);
  for (const each of iterator) {
    if (equals(each, item)) return true;
  }
  return false;
}
