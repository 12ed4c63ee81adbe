// A JSON Schema while it is being built, and its final form as a dict.
import {
  compareStrings,
  dictOf,
  PyDict,
  PyList,
  PyObject,
  str,
  type Value,
} from "../../runtime/core";

/** A keyword that is undefined is left out. */
export interface SchemaNode {
  [keyword: string]: Part | undefined;
}

/** A map keeps its order, as `properties` must. A function is asked when the schema is done. */
export type Part = Value | SchemaNode | readonly Part[] | Map<string, Part> | (() => string);

function toValue(part: Part): Value {
  if (typeof part === "function") return part();
  if (typeof part !== "object" || part === null || part instanceof PyObject) return part;
  if (part instanceof Map) return dictOf(Array.from(part, ([key, each]) => [key, toValue(each)]));
  return Array.isArray(part) ? new PyList(part.map(toValue)) : toDict(part as SchemaNode);
}

export function toDict(node: SchemaNode): PyDict {
  return dictOf(
    Object.entries(node).flatMap(([key, part]) =>
      part === undefined ? [] : [[key, toValue(part)] as const],
    ),
  );
}

export function fromDict(dict: PyDict): SchemaNode {
  return Object.fromEntries(Array.from(dict.entries(), ([key, value]) => [str(key), value]));
}

/** Puts the keywords in alphabetical order, and leaves fields and defaults in theirs. */
export function sorted(value: Value, parentKey: Value = null): Value {
  if (value instanceof PyList)
    return new PyList(value.items.map((item) => sorted(item, parentKey)));
  if (!(value instanceof PyDict)) return value;
  const entries = [...value.entries()];
  if (parentKey !== "properties" && parentKey !== "default") {
    entries.sort(([a], [b]) => compareStrings(str(a), str(b)));
  }
  return dictOf(entries.map(([key, each]) => [key, sorted(each, key)]));
}
