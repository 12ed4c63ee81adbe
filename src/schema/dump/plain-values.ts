// Data that comes in a class of its own, such as a database's row or numpy's array.
import {
  callMethod,
  dictOf,
  findAttribute,
  mappingEntries,
  PyDict,
  PyList,
  PyObject,
  PyTuple,
  repr,
  str,
  toArray,
  typeName,
  type Value,
  valueError,
} from "../../runtime/core";

const LIST_LIKE = new Set(["range", "dict_keys", "dict_values", "dict_items", "UserList"]);

export const DATA_FRAME_HINT =
  'Save it with its own .to_csv("out.csv"), or turn it into rows with .to_dict("records").';

function has({ type }: PyObject, ...names: string[]): boolean {
  return names.every((name) => type.lookup(name) !== undefined);
}

/** A data frame or one of its columns, whose index only its own package knows how to lay out. */
export function isDataFrame(value: Value): boolean {
  return value instanceof PyObject && has(value, "to_csv");
}

/** The dict, list or single value that an object stands for. Undefined if it stands for none. */
export function plainValueOf(value: Value): Value | undefined {
  if (!(value instanceof PyObject) || isDataFrame(value)) return undefined;
  if ([PyDict, PyList, PyTuple].some((layout) => value instanceof layout)) return undefined;
  if (has(value, "tolist")) return listOfArray(value);
  if (has(value, "keys", "__getitem__")) return dictOfMapping(value);
  const isListLike = value.type.mro.some(({ name }) => LIST_LIKE.has(name));
  return isListLike ? new PyList(toArray(value)) : undefined;
}

function listOfArray(array: PyObject): Value {
  const kind = findAttribute(findAttribute(array, "dtype") ?? null, "kind");
  // numpy gives its finer times as bare counts of nanoseconds.
  const isTime = kind === "M" || kind === "m";
  return callMethod(isTime ? callMethod(array, "astype", "str") : array, "tolist");
}

function dictOfMapping(mapping: PyObject): PyDict {
  const entries = mappingEntries(mapping) ?? [];
  const dict = dictOf(entries);
  if (dict.size === entries.length) return dict;
  const names = entries.map(([key]) => str(key));
  const repeated = names.find((name, at) => names.indexOf(name) < at) ?? "";
  throw valueError(
    `this ${typeName(mapping)} has two values called ${repr(repeated)}, and one would be lost`,
    "Give each a name of its own. In SQL, write AS and a new name after the column.",
  );
}
