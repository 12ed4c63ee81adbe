// The builtins that ask something of any one object.
import {
  ascii,
  deleteAttribute,
  findAttribute,
  format,
  functions,
  getAttribute,
  hash,
  identityOf,
  isCallable,
  isInstance,
  isSubclass,
  length,
  PyObject,
  repr,
  setAttribute,
  strValue,
  typeError,
  typeName,
  type Value,
} from "../core";
import { addBuiltins } from "./namespace";

/** Equal numbers and strings are one object here, so each is given a stand-in when first asked. */
const standIns = new Map<Value, PyObject>();

export function idOf(value: Value): number {
  if (value instanceof PyObject) return identityOf(value);
  const standIn = standIns.get(value) ?? new PyObject();
  standIns.set(value, standIn);
  return identityOf(standIn);
}

function attributeName(name: Value): string {
  const text = strValue(name);
  if (text === undefined) throw typeError(`attribute name must be string, not '${typeName(name)}'`);
  return text;
}

addBuiltins(
  functions({
    "len(obj, /)": length,
    "hash(obj, /)": hash,
    "id(obj, /)": idOf,
    "repr(obj, /)": repr,
    "ascii(obj, /)": ascii,
    "format(value, format_spec?: str, /)": format,
    "callable(obj, /)": isCallable,
    "isinstance(obj, class_or_tuple, /)": isInstance,
    "issubclass(cls, class_or_tuple, /)": isSubclass,
    "getattr(object, name, default?, /)": (object, name, fallback) => {
      if (fallback === undefined) return getAttribute(object, attributeName(name));
      const found = findAttribute(object, attributeName(name));
      return found === undefined ? fallback : found;
    },
    "hasattr(obj, name, /)": (object, name) =>
      findAttribute(object, attributeName(name)) !== undefined,
    "setattr(obj, name, value, /)": (object, name, value) =>
      setAttribute(object, attributeName(name), value),
    "delattr(obj, name, /)": (object, name) => deleteAttribute(object, attributeName(name)),
  }),
);
