// What the document formats and the actions use of models.
import { notImplementedError, type PyDict, type Value } from "../runtime/core";

export { type Problem, problemsOf, validationError, validationErrorType } from "./errors";
export { type FieldShape, type RecordShape, type Shape, shapeOf } from "./shape";

export interface ValidateOptions {
  /** Refuses keys that no field reads, at every depth. */
  forbidExtra?: boolean;
  /** The value was parsed from JSON, where even a strict date can only be text. */
  fromJson?: boolean;
}

/** Converts a value to what the annotation wants, or raises `ValidationError`. */
export function validateAs(_annotation: Value, _value: Value, _options?: ValidateOptions): Value {
  throw notImplementedError("values cannot be validated yet");
}

export function jsonSchemaOf(_annotation: Value): PyDict {
  throw notImplementedError("types have no JSON Schema yet");
}

/** Turns models, dates, sets and the like into dicts, lists, text and numbers. */
export function toJsonable(_value: Value, _options?: { byAlias?: boolean }): Value {
  throw notImplementedError("values cannot be made ready for JSON yet");
}
