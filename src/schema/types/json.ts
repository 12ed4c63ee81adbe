// `Json` and `Json[T]`: a field that is given as JSON text.
import {
  bytesValue,
  defineClassMethods,
  nativeFunction,
  nativeType,
  PyObject,
  strValue,
} from "../../runtime/core";
import { annotated } from "../../stdlib/typing/aliases";
import type { FunctionLayer } from "../shape";

export const jsonType = nativeType("pydantic.types.Json", class extends PyObject {}, {
  final: true,
});
defineClassMethods(jsonType, {
  "__class_getitem__(item, /)": (_, item) => annotated(item, [jsonType]),
});

/** What is no text passes as it is, since a format may have parsed the JSON in a cell already. */
export const JSON_LAYER: FunctionLayer = {
  mode: "before",
  func: nativeFunction("json(text, /)", (text) => {
    if (strValue(text) === undefined && bytesValue(text) === undefined) return text;
    const {
      validateJson,
    }: typeof import("../validate/json-input") = require("../validate/json-input");
    return validateJson({ kind: "any" }, text, {});
  }),
};
