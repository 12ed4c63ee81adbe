// The small objects that go inside `Annotated`: constraints, validators and serializers.
import {
  allocate,
  defineConstructor,
  defineMethods,
  defineProperties,
  equals,
  hashString,
  nativeType,
  PyObject,
  type PyType,
  parseDeclaration,
  repr,
  type Value,
} from "../../runtime/core";
import { splitPath } from "../../stdlib/support/classes";
import type { ValidatorMode } from "../shape";

type RuleName =
  | "strict"
  | "gt"
  | "ge"
  | "lt"
  | "le"
  | "multiple_of"
  | "allow_inf_nan"
  | "max_digits"
  | "decimal_places"
  | "min_length"
  | "max_length"
  | "pattern"
  | "strip_whitespace"
  | "to_lower"
  | "to_upper"
  | "coerce_numbers_to_str"
  | "union_mode"
  | "discriminator"
  | "tag"
  | "uuid_version"
  | "path_type"
  | "tense"
  | "is_aware"
  | "use_enum_values"
  | "regex_engine";

/** A rule that does not apply is absent, never None. */
export type Rules = Readonly<Partial<Record<RuleName, Value>>>;

export class Marker extends PyObject {
  /** The arguments that it was made with. Those that were None are left out. */
  constructor(readonly settings: Readonly<Record<string, Value | undefined>>) {
    super();
  }
}

/** A marker whose settings are rules. */
export class Constraint extends Marker {}

function showSettings({ settings, type }: Marker): string {
  const parts = Object.entries(settings).map(([name, value = null]) => `${name}=${repr(value)}`);
  return `${type.name}(${parts.join(", ")})`;
}

export function withoutNones(
  entries: Iterable<[string, Value | undefined]>,
): Record<string, Value> {
  return Object.fromEntries(
    [...entries].filter((entry): entry is [string, Value] => (entry[1] ?? null) !== null),
  );
}

/** `declaration` is `module.Name(parameters)`. Each parameter becomes an attribute. */
export function markerType(declaration: string, layout: typeof Marker = Marker): PyType<Marker> {
  const [module, signature] = splitPath(declaration);
  const { name, parameters } = parseDeclaration(signature);
  const type = nativeType(`${module}.${name}`, class extends layout {}, { final: true });
  const create = (cls: PyType, ...values: (Value | undefined)[]): Marker =>
    allocate(cls, layout, withoutNones(parameters.map((each, index) => [each, values[index]])));
  defineConstructor(type, signature, create);
  for (const parameter of parameters) {
    defineProperties(type, { [parameter]: (self) => self.settings[parameter] ?? null });
  }
  defineMethods(type, {
    "__repr__()": showSettings,
    "__hash__()": () => hashString(name),
    "__eq__(other, /)": (self, other) =>
      other instanceof Marker &&
      other.type === type &&
      parameters.every((key) => equals(self.settings[key] ?? null, other.settings[key] ?? null)),
  });
  return type;
}

function constraintTypes(...declarations: string[]): Record<string, PyType> {
  const types = declarations.map((declaration) => markerType(declaration, Constraint));
  return Object.fromEntries(types.map((type) => [type.name, type]));
}

export const ANNOTATED_TYPES = constraintTypes(
  "annotated_types.Gt(gt)",
  "annotated_types.Ge(ge)",
  "annotated_types.Lt(lt)",
  "annotated_types.Le(le)",
  "annotated_types.MultipleOf(multiple_of)",
  "annotated_types.MinLen(min_length)",
  "annotated_types.MaxLen(max_length)",
  "annotated_types.Len(min_length?, max_length?)",
  "annotated_types.Interval(*, gt?, ge?, lt?, le?)",
);

export const CONSTRAINT_TYPES = constraintTypes(
  "pydantic.types.StringConstraints(strip_whitespace?, to_upper?, to_lower?, strict?, min_length?, max_length?, pattern?)",
  "pydantic.types.Discriminator(discriminator)",
  "pydantic.types.Tag(tag)",
);

export const strictType = markerType("pydantic.types.Strict(strict?)", Constraint);
defineConstructor(strictType, "Strict(strict?: bool)", (cls, strict = true) =>
  allocate(cls, Constraint, { strict }),
);

const otherRulesType = markerType("pydantic.fields._PydanticGeneralMetadata()", Constraint);

const SINGLE_RULE_TYPES: Partial<Record<string, PyType>> = {
  strict: strictType,
  gt: ANNOTATED_TYPES.Gt,
  ge: ANNOTATED_TYPES.Ge,
  lt: ANNOTATED_TYPES.Lt,
  le: ANNOTATED_TYPES.Le,
  multiple_of: ANNOTATED_TYPES.MultipleOf,
  min_length: ANNOTATED_TYPES.MinLen,
  max_length: ANNOTATED_TYPES.MaxLen,
};

/** Rules in the form in which a field lists them as its `metadata`. */
export function constraintsFor(rules: Rules): Constraint[] {
  const singles = Object.entries(SINGLE_RULE_TYPES).flatMap(([name, type]) =>
    name in rules
      ? [allocate(type as PyType, Constraint, { [name]: rules[name as RuleName] })]
      : [],
  );
  const others = Object.entries(rules).filter(([name]) => !(name in SINGLE_RULE_TYPES));
  if (others.length === 0) return singles;
  return [...singles, allocate(otherRulesType, Constraint, Object.fromEntries(others))];
}

export const VALIDATOR_MARKERS = new Map<PyType, ValidatorMode>([
  [markerType("pydantic.functional_validators.BeforeValidator(func)"), "before"],
  [markerType("pydantic.functional_validators.AfterValidator(func)"), "after"],
  [markerType("pydantic.functional_validators.WrapValidator(func)"), "wrap"],
  [markerType("pydantic.functional_validators.PlainValidator(func)"), "plain"],
]);

export const plainSerializerType = markerType(
  "pydantic.functional_serializers.PlainSerializer(func, return_type?, when_used?)",
);
export const wrapSerializerType = markerType(
  "pydantic.functional_serializers.WrapSerializer(func, return_type?, when_used?)",
);
export const withJsonSchemaType = markerType("pydantic.json_schema.WithJsonSchema(json_schema)");
