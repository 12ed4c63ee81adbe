// What an annotation wants. Validators, JSON Schema and the document formats all read this.
import type { PyType, Value } from "../runtime/core";
import type { KeyPath } from "./declare/aliases";
import type { FieldInfo } from "./declare/field-info";
import type { Rules } from "./declare/markers";
import type { RecordDefinition } from "./describe/record";

export { shapeOf } from "./describe/annotations";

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

/** The `cls` of a scalar or a collection is the class that was written, such as `frozenset`. */
type BareShape =
  | { kind: ScalarKind; cls?: PyType }
  /** `cls` is a type that is made from text: a subclass of `str`, `HttpUrl`, `SecretStr`... */
  | { kind: "str"; cls?: PyType }
  | { kind: "literal"; values: readonly Value[] }
  /** `values` are those of the members. */
  | { kind: "enum"; cls: PyType; values: readonly Value[] }
  | { kind: "list" | "set"; item: Shape; cls?: PyType }
  /** `tuple[int, ...]` has no `items`, and `int` as its `rest`. */
  | { kind: "tuple"; items: readonly Shape[]; rest?: Shape }
  | { kind: "dict"; key: Shape; value: Shape; cls?: PyType }
  /** `Optional[T]` is a union with a member of the kind "none". */
  | { kind: "union"; members: readonly Shape[] }
  | RecordShape
  /** A `RootModel`, which is read from whatever its root is read from. */
  | { kind: "root"; cls: PyType; record: RecordDefinition; readonly root: Shape }
  /** Something that no document can hold, such as a function. */
  | { kind: "opaque"; test: "instance" | "subclass" | "callable"; cls: PyType };

/** What `Annotated`, `Field`, the config and the decorators add. A format need not look at it. */
export interface Refinements {
  /** Checked as part of the conversion. */
  rules?: Rules;
  /** Wrapped around the conversion, innermost first. */
  layers?: readonly Layer[];
  serializer?: Serializer;
  /** The `Field` calls inside `Annotated`, for their titles and descriptions. */
  notes?: readonly FieldInfo[];
  /** Takes the place of the generated JSON Schema. */
  jsonSchema?: Value;
}

export type Shape = BareShape & Refinements;
export type ShapeOfKind<Kind extends Shape["kind"]> = Shape & { kind: Kind };

export type ValidatorMode = "before" | "after" | "wrap" | "plain";

export interface FunctionLayer {
  mode: ValidatorMode;
  func: Value;
  /** A function of the older `validator`, which asks for `values` by name. */
  isLegacy?: boolean;
}

/** Rules that were written after a validator apply to what it returns. */
export type Layer = FunctionLayer | { mode: "check"; rules: Rules };

export interface Serializer {
  func: Value;
  wraps: boolean;
  /** "always", "unless-none", "json" or "json-unless-none". */
  whenUsed: string;
  /** Whether it is a method, which takes the model first. */
  takesOwner: boolean;
  returnType: Value | undefined;
}

/** A model, dataclass, `NamedTuple` or `TypedDict`. Each can be validated from a dict. */
export interface RecordShape {
  kind: "record";
  cls: PyType;
  name: string;
  record: RecordDefinition;
  /** Resolved on first use, since a record may contain itself. */
  readonly fields: readonly FieldShape[];
}

export interface FieldShape {
  name: string;
  /** The keys that validation reads, best first. Store a value that you found under `keys[0]`. */
  keys: readonly string[];
  /** The same in full: an `AliasPath` goes on below its key. */
  paths: readonly KeyPath[];
  /** Its key in a dump by alias. */
  outputKey: string;
  description: string | undefined;
  isRequired: boolean;
  shape: Shape;
  /** From `json_schema_extra`, in the order in which to try them. */
  selectors: string[];
  info: FieldInfo;
}
