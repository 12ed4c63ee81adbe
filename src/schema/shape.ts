// What an annotation wants. Validators, JSON Schema and the document formats all read this.
import { notImplementedError, type PyType, type Value } from "../runtime/core";

export type ScalarKind =
  | "any"
  | "none"
  | "bool"
  | "int"
  | "float"
  | "bytes"
  | "decimal"
  | "date"
  | "time"
  | "datetime"
  | "timedelta"
  | "uuid"
  | "path";

export type Shape =
  | { kind: ScalarKind }
  /** `cls` is a type that is made from text: a subclass of `str`, `HttpUrl`, `SecretStr`... */
  | { kind: "str"; cls?: PyType }
  | { kind: "literal"; values: readonly Value[] }
  /** `values` are those of the members. */
  | { kind: "enum"; cls: PyType; values: readonly Value[] }
  | { kind: "list" | "set"; item: Shape }
  /** `tuple[int, ...]` has no `items`, and `int` as its `rest`. */
  | { kind: "tuple"; items: readonly Shape[]; rest?: Shape }
  | { kind: "dict"; key: Shape; value: Shape }
  /** `Optional[T]` is a union with a member of the kind "none". */
  | { kind: "union"; members: readonly Shape[] }
  | RecordShape
  /** A `RootModel`, which is read from whatever its root is read from. */
  | { kind: "root"; cls: PyType; readonly root: Shape }
  /** Something that no document can hold, such as a function. */
  | { kind: "opaque" };

/** A model, dataclass, `NamedTuple` or `TypedDict`. Each can be validated from a dict. */
export interface RecordShape {
  kind: "record";
  cls: PyType;
  name: string;
  /** Resolved on first use, since a record may contain itself. */
  readonly fields: readonly FieldShape[];
}

export interface FieldShape {
  name: string;
  /** The keys that validation reads, best first. Store a value that you found under `keys[0]`. */
  keys: readonly string[];
  description: string | undefined;
  isRequired: boolean;
  shape: Shape;
  /** From `json_schema_extra`, in the order in which to try them. */
  selectors: string[];
}

export function shapeOf(_annotation: Value): Shape {
  throw notImplementedError("types cannot be described yet");
}
