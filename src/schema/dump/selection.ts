// The `include` and `exclude` of a dump.
import {
  Ellipsis,
  equals,
  PyDict,
  PyObject,
  repr,
  strValue,
  toArray,
  typeError,
  type Value,
} from "../../runtime/core";

/** True names the whole value, and a map some of its parts. */
type Parts = true | ReadonlyMap<Value, Parts>;

export interface Selection {
  include?: Parts;
  exclude?: Parts;
}

export const EVERYTHING: Selection = {};

const EVERY_KEY = "__all__";

function readParts(given: Value): Parts {
  if (given === true || given === Ellipsis) return true;
  if (given instanceof PyDict) {
    const entries = [...given.entries()].filter(([, parts]) => parts !== false);
    return new Map(entries.map(([key, parts]) => [key, readParts(parts)]));
  }
  if (given instanceof PyObject && strValue(given) === undefined) {
    return new Map(toArray(given).map((key) => [key, true]));
  }
  throw typeError(
    `\`include\` and \`exclude\` must be a set or a dict, not ${repr(given)}`,
    'Put even one name in braces: exclude={"name"}.',
  );
}

export function readSelection(include: Value = null, exclude: Value = null): Selection {
  if (include === null && exclude === null) return EVERYTHING;
  return {
    include: include === null ? undefined : readParts(include),
    exclude: exclude === null ? undefined : readParts(exclude),
  };
}

/** What is said of one key outranks what is said of all. */
function merged(own: Parts | undefined, shared: Parts | undefined): Parts | undefined {
  if (own === undefined || own === true || shared === undefined || shared === true)
    return own ?? shared;
  const keys = [...own.keys(), ...shared.keys()];
  return new Map(keys.map((key) => [key, merged(own.get(key), shared.get(key)) as Parts]));
}

function partsAt(parts: Parts | undefined, key: Value, otherKey: Value): Parts | undefined {
  if (parts === undefined || parts === true) return parts;
  const own =
    key instanceof PyObject ? [...parts].find(([each]) => equals(each, key))?.[1] : parts.get(key);
  return merged(own ?? parts.get(otherKey), parts.get(EVERY_KEY));
}

/** The selection inside a part, or undefined if it is left out. Items have negative indexes too. */
export function selectionAt(
  selection: Selection,
  key: Value,
  otherKey: Value = key,
): Selection | undefined {
  if (selection === EVERYTHING) return selection;
  const exclude = partsAt(selection.exclude, key, otherKey);
  const include = partsAt(selection.include, key, otherKey);
  if (exclude === true || (selection.include !== undefined && include === undefined))
    return undefined;
  return { include, exclude };
}
