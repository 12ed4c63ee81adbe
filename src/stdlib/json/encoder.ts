// json.JSONEncoder. Its settings are ordinary attributes, which subclasses read and change.
import {
  asString,
  call,
  callable,
  callMethod,
  defineMethods,
  functions,
  getAttribute,
  isTruthy,
  iteratorObject,
  multiply,
  nativeModule,
  PyList,
  type PyObject,
  setAttribute,
  str,
  strValue,
  toArray,
  type Value,
  valueError,
} from "../../runtime/core";
import { libraryClass } from "../support/classes";
import { notSerializable, type SerializeOptions, serializeJson } from "./serialize";
import { quoteJson } from "./text";

export const encoderType = libraryClass("json.encoder.JSONEncoder", {
  members: {
    item_separator: ", ",
    key_separator: ": ",
  },
});

export function indentOf(indent: Value): string | undefined {
  return indent === null ? undefined : (strValue(indent) ?? str(multiply(" ", indent)));
}

export function separatorsOf(separators: Value): string[] {
  const pair = toArray(separators);
  if (pair.length > 2) throw valueError("too many values to unpack (expected 2)");
  if (pair.length < 2)
    throw valueError(`not enough values to unpack (expected 2, got ${pair.length})`);
  return pair.map((separator) => asString(separator));
}

function optionsOf(encoder: PyObject): SerializeOptions {
  const flag = (name: string): boolean => isTruthy(getAttribute(encoder, name));
  const fallback = callable(getAttribute(encoder, "default"));
  return {
    indent: indentOf(getAttribute(encoder, "indent")),
    itemSeparator: asString(getAttribute(encoder, "item_separator")),
    keySeparator: asString(getAttribute(encoder, "key_separator")),
    ensureAscii: flag("ensure_ascii"),
    allowNan: flag("allow_nan"),
    checkCircular: flag("check_circular"),
    sortKeys: flag("sort_keys"),
    skipKeys: flag("skipkeys"),
    fallback: (value) => fallback.call1(value),
  };
}

defineMethods(encoderType, {
  "__init__(*, skipkeys?, ensure_ascii?, check_circular?, allow_nan?, sort_keys?, indent?, separators?, default?)":
    (
      self,
      skipkeys = false,
      ensure_ascii = true,
      check_circular = true,
      allow_nan = true,
      sort_keys = false,
      indent = null,
      separators = null,
      fallback = null,
    ) => {
      const settings = { skipkeys, ensure_ascii, check_circular, allow_nan, sort_keys, indent };
      for (const [name, value] of Object.entries(settings)) setAttribute(self, name, value);
      if (separators !== null) {
        const [item, key] = separatorsOf(separators);
        setAttribute(self, "item_separator", item);
        setAttribute(self, "key_separator", key);
      } else if (indent !== null) {
        setAttribute(self, "item_separator", ",");
      }
      if (fallback !== null) setAttribute(self, "default", fallback);
    },
  "default(o)": (_, value) => {
    throw notSerializable(value);
  },
  "encode(o)": (self, value) => {
    const chunks = call(getAttribute(self, "iterencode"), [value], new Map([["_one_shot", true]]));
    return callMethod("", "join", chunks);
  },
  "iterencode(o, _one_shot?)": (self, value) =>
    iteratorObject(new PyList([serializeJson(value, optionsOf(self))])),
});

export default nativeModule("json.encoder", {
  JSONEncoder: encoderType,
  ...functions({
    "encode_basestring(s: str, /)": (text) => quoteJson(text, false),
    "encode_basestring_ascii(s: str, /)": (text) => quoteJson(text, true),
  }),
});
