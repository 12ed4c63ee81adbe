// The library's own types that are written as text, such as URLs.
import type { PyType, Value } from "../../runtime/core";
import type { Validator } from "../validate/run";

export interface TextType {
  /** `text` validates plain text, with the field's constraints. */
  validator(text: Validator): Validator;
  /** What it adds to `{"type": "string"}`. */
  jsonSchema: Readonly<Record<string, Value>>;
}

/** Each type enters itself. In JSON, its instances are their `str()`. */
export const TEXT_TYPES = new Map<PyType, TextType>();
