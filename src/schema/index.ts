// What the document formats and the actions use of models.
import type { PyDict, Value } from "../runtime/core";
import { Dumper } from "./dump/dumper";
import { SchemaGenerator } from "./json-schema/generator";
import { shapeOf } from "./shape";
import { validate } from "./validate/compile";

export { DATA_FRAME_HINT, isDataFrame, plainValueOf } from "./dump/plain-values";
export { type Problem, problemsOf, validationError, validationErrorType } from "./errors";
export { type FieldShape, type RecordShape, type Shape, shapeOf } from "./shape";

export interface ValidateOptions {
  /** Refuses keys that no field reads, at every depth. */
  forbidExtra?: boolean;
  /** The value was parsed from JSON, where even a strict date can only be text. */
  fromJson?: boolean;
}

/** Converts a value to what the annotation wants, or raises `ValidationError`. */
export function validateAs(
  annotation: Value,
  value: Value,
  { forbidExtra, fromJson }: ValidateOptions = {},
): Value {
  return validate(shapeOf(annotation), value, {
    isJson: fromJson,
    extra: forbidExtra ? "forbid" : undefined,
  });
}

export function jsonSchemaOf(annotation: Value): PyDict {
  return new SchemaGenerator({}).document(shapeOf(annotation));
}

/** Turns models, dates, sets and the like into dicts, lists, text and numbers. */
export function toJsonable(value: Value, { byAlias }: { byAlias?: boolean } = {}): Value {
  return new Dumper({ isJson: true, isLoose: true, byAlias }).dump(value);
}
