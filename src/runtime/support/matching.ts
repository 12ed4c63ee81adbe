// The structural patterns of `match`. Each gives the values for the inner patterns, or null.

import {
  boolType,
  byteArrayType,
  bytesType,
  callMethod,
  counted,
  dictOf,
  dictType,
  equals,
  findAttribute,
  floatType,
  getAttribute,
  getItem,
  intType,
  isInstance,
  length,
  listType,
  mappingEntries,
  PyDict,
  PyList,
  PyObject,
  PyTuple,
  PyType,
  repr,
  strType,
  tupleType,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from "../core";
import { importModule } from "../modules/import";
import { frozenSetType, setType } from "../types/set";
import { unpack, unpackStarred } from "./values";

const TEXT_TYPES: PyType[] = [strType, bytesType, byteArrayType];
/** For these, `case int(x)` matches `x` against the subject itself. */
const SELF_MATCHING: PyType[] = [
  ...TEXT_TYPES,
  boolType,
  intType,
  floatType,
  listType,
  tupleType,
  dictType,
  setType,
  frozenSetType,
];

function isCollection(subject: Value, kind: "Sequence" | "Mapping"): boolean {
  if (typeOf(subject).lookup("__getitem__") === undefined) return false;
  return isInstance(subject, getAttribute(importModule("collections.abc"), kind));
}

function isSequence(subject: Value): boolean {
  if (subject instanceof PyList || subject instanceof PyTuple) return true;
  if (subject instanceof PyDict || TEXT_TYPES.some((type) => typeOf(subject).isSubtypeOf(type)))
    return false;
  return isCollection(subject, "Sequence");
}

/** `star` is the position of the starred pattern, or -1. `*_` skips the rest, which may be huge. */
export function matchSequence(
  subject: Value,
  count: number,
  star: number,
  skipsRest: boolean,
): readonly Value[] | null {
  if (!isSequence(subject)) return null;
  const size = length(subject);
  if (star < 0 ? size !== count : size < count - 1) return null;
  if (count === 0) return [];
  if (skipsRest) {
    return Array.from({ length: count }, (_, index) =>
      index === star ? null : getItem(subject, index < star ? index : size - count + index),
    );
  }
  return star < 0 ? unpack(subject, count) : unpackStarred(subject, star, count - star - 1);
}

const ABSENT = new PyObject();

export function matchMapping(subject: Value, keys: Value[]): Value[] | null {
  const isPlainlyNot =
    !(subject instanceof PyObject) || subject instanceof PyList || subject instanceof PyTuple;
  if (isPlainlyNot || !(subject instanceof PyDict || isCollection(subject, "Mapping"))) return null;
  const values: Value[] = [];
  for (const [index, key] of keys.entries()) {
    if (keys.findIndex((other) => equals(other, key)) < index)
      throw valueError(`mapping pattern checks duplicate key (${repr(key)})`);
    // `get`, so that a defaultdict does not grow by being matched.
    const value = callMethod(subject, "get", key, ABSENT);
    if (value === ABSENT) return null;
    values.push(value);
  }
  return values;
}

export function mappingRest(subject: Value, keys: Value[]): PyDict {
  const rest = dictOf(mappingEntries(subject) ?? []);
  for (const key of keys) rest.delete(key);
  return rest;
}

export function matchClass(
  subject: Value,
  cls: Value,
  positional: number,
  keywords: string[],
): Value[] | null {
  if (!(cls instanceof PyType)) throw typeError("called match pattern must be a type");
  if (!isInstance(subject, cls)) return null;
  const names = [...positionalNames(cls, positional), ...keywords];
  const values: Value[] = [];
  for (const [index, name] of names.entries()) {
    if (names.indexOf(name) < index)
      throw typeError(`${cls.name}() got multiple sub-patterns for attribute '${name}'`);
    const value = name === null ? subject : findAttribute(subject, name);
    if (value === undefined) return null;
    values.push(value);
  }
  return values;
}

/** The attributes that positional patterns stand for. Null is the subject itself. */
function positionalNames(cls: PyType, count: number): (string | null)[] {
  if (count === 0) return [];
  const declared = findAttribute(cls, "__match_args__");
  if (declared !== undefined && !(declared instanceof PyTuple)) {
    throw typeError(`${cls.name}.__match_args__ must be a tuple (got ${typeName(declared)})`);
  }
  const names =
    declared?.items ?? (SELF_MATCHING.some((type) => cls.isSubtypeOf(type)) ? [null] : []);
  if (count > names.length) {
    throw typeError(
      `${cls.name}() accepts ${counted(names.length, "positional sub-pattern")} (${count} given)`,
    );
  }
  return names.slice(0, count).map((name) => {
    if (typeof name === "string" || declared === undefined) return name as string | null;
    throw typeError(`__match_args__ elements must be strings (got ${typeName(name)})`);
  });
}
