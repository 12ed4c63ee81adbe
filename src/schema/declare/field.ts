// `Field()` and `PrivateAttr()`.
import {
  call,
  dictOf,
  didYouMean,
  type Keywords,
  mappingEntries,
  nativeFunction,
  nativeType,
  PyList,
  PyObject,
  typeError,
  type Value,
} from "../../runtime/core";
import { ALIAS_OPTIONS, pathsOf } from "./aliases";
import { FIELD_OPTIONS, FieldInfo, type FieldOptions, meansRequired, unshared } from "./field-info";
import { constraintsFor, withoutNones } from "./markers";
import { unsupported, userError } from "./mistakes";

const RULE_OPTIONS = [
  "strict",
  "gt",
  "ge",
  "lt",
  "le",
  "multiple_of",
  "min_length",
  "max_length",
  "pattern",
  "allow_inf_nan",
  "max_digits",
  "decimal_places",
  "union_mode",
  "coerce_numbers_to_str",
];

/** Pydantic files any unknown keyword under `json_schema_extra`, a misspelt constraint included. */
const SCHEMA_OPTIONS = ["example", "selector", "selectors"];

const KNOWN_OPTIONS = [...FIELD_OPTIONS, ...RULE_OPTIONS, ...SCHEMA_OPTIONS];

const OLDER_NAMES = new Map([
  ["min_items", "min_length"],
  ["max_items", "max_length"],
]);

function currentName(written: string): string {
  const name = OLDER_NAMES.get(written) ?? written;
  if (KNOWN_OPTIONS.includes(name)) return name;
  if (name === "regex") throw userError("`regex` is removed. use `pattern` instead");
  throw unsupported(
    `the Field option '${name}'`,
    didYouMean(name, KNOWN_OPTIONS) ?? "Notes of your own go in json_schema_extra={...}.",
  );
}

function checkOneDefault(value: Value | undefined, factory: Value | undefined): void {
  if (value !== undefined && factory !== undefined) {
    throw typeError("cannot specify both default and default_factory");
  }
}

function createField(defaultValue: Value | undefined, keywords: Keywords): FieldInfo {
  const given = [...keywords].map(([name, value]): [string, Value] => [currentName(name), value]);
  const among = (names: readonly string[]): Record<string, Value> =>
    withoutNones(given.filter(([name]) => names.includes(name)));

  const options: FieldOptions = among(FIELD_OPTIONS);
  if (!meansRequired(defaultValue)) options.default = defaultValue;
  checkOneDefault(options.default, options.default_factory);

  if (options.alias !== undefined) {
    options.validation_alias ??= options.alias;
    options.serialization_alias ??= options.alias;
  }
  if (options.validation_alias !== undefined) pathsOf(options.validation_alias);
  if (ALIAS_OPTIONS.some((name) => name in options)) options.alias_priority ??= 2;

  const notes = Object.entries(among(SCHEMA_OPTIONS));
  if (notes.length > 0) {
    const others = mappingEntries(options.json_schema_extra ?? null) ?? [];
    options.json_schema_extra = dictOf([...others, ...notes]);
  }
  return new FieldInfo(options, new PyList(constraintsFor(among(RULE_OPTIONS))));
}

export const fieldFunction = nativeFunction("Field(default?, **options)", createField);

export class PrivateAttribute extends PyObject {
  constructor(
    private readonly value?: Value,
    private readonly factory?: Value,
  ) {
    super();
  }

  initialValue(): Value | undefined {
    if (this.factory !== undefined) return call(this.factory, []);
    return this.value === undefined ? undefined : unshared(this.value);
  }
}

nativeType("pydantic.fields.ModelPrivateAttr", PrivateAttribute, { final: true });

export const privateAttrFunction = nativeFunction(
  "PrivateAttr(default?, *, default_factory?)",
  (value, factory) => {
    checkOneDefault(value, factory ?? undefined);
    return new PrivateAttribute(meansRequired(value) ? undefined : value, factory ?? undefined);
  },
);
