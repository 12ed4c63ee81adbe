// `model_config`: the keys that are honoured, and the refusal of all others.
import {
  didYouMean,
  isTruthy,
  mappingEntries,
  PyType,
  repr,
  str,
  typeError,
  type Value,
} from "../../runtime/core";
import { unsupported, userError } from "./mistakes";

const FLAGS = [
  "allow_inf_nan",
  "arbitrary_types_allowed",
  "coerce_numbers_to_str",
  "from_attributes",
  "frozen",
  "hide_input_in_errors",
  "json_schema_serialization_defaults_required",
  "loc_by_alias",
  "populate_by_name",
  "serialize_by_alias",
  "str_strip_whitespace",
  "str_to_lower",
  "str_to_upper",
  "strict",
  "use_enum_values",
  "validate_assignment",
  "validate_by_alias",
  "validate_by_name",
  "validate_default",
] as const;

const VALUES = [
  "alias_generator",
  "ignored_types",
  "json_encoders",
  "json_schema_extra",
  "str_max_length",
  "str_min_length",
  "title",
] as const;

/** Where Pydantic has more choices than are listed, the others are refused. */
const CHOICES = {
  extra: ["ignore", "allow", "forbid"],
  regex_engine: ["rust-regex", "python-re"],
  revalidate_instances: ["never"],
  ser_json_bytes: ["utf8"],
  ser_json_inf_nan: ["null"],
  ser_json_timedelta: ["iso8601", "float"],
} as const;

/** These tune only Pydantic's speed and its warnings, so any value is already honoured. */
const WITHOUT_EFFECT = ["cache_strings", "defer_build", "protected_namespaces"];

const OLDER_NAMES = new Map([
  ["allow_population_by_field_name", "populate_by_name"],
  ["anystr_lower", "str_to_lower"],
  ["anystr_strip_whitespace", "str_strip_whitespace"],
  ["anystr_upper", "str_to_upper"],
  ["max_anystr_length", "str_max_length"],
  ["min_anystr_length", "str_min_length"],
  ["orm_mode", "from_attributes"],
  ["schema_extra", "json_schema_extra"],
  ["validate_all", "validate_default"],
]);

export type ExtraPolicy = (typeof CHOICES.extra)[number];

export type Config = Readonly<
  Partial<
    Record<(typeof FLAGS)[number], boolean> &
      Record<(typeof VALUES)[number], Value> & {
        [Key in keyof typeof CHOICES]: (typeof CHOICES)[Key][number];
      }
  >
>;

export const DEFAULT_CONFIG: Config = {};

const KEYS: string[] = [...FLAGS, ...VALUES, ...Object.keys(CHOICES), ...WITHOUT_EFFECT];

export function isConfigKey(key: string): boolean {
  return KEYS.includes(key) || OLDER_NAMES.has(key);
}

export function asChoice<Choice extends string>(
  label: string,
  value: Value,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((each) => each === value);
  if (choice !== undefined) return choice;
  throw userError(`${label} must be ${choices.map(repr).join(" or ")}, not ${repr(value)}`);
}

export function asExtraPolicy(value: Value): ExtraPolicy {
  return asChoice("extra", value, CHOICES.extra);
}

function checkedEntry(written: string, value: Value): [string, Value] {
  const key = OLDER_NAMES.get(written) ?? written;
  if (!KEYS.includes(key)) throw unsupported(`the config key '${key}'`, didYouMean(key, KEYS));
  if (value === null) return [key, value];
  if (Object.hasOwn(CHOICES, key)) {
    return [key, asChoice(key, value, CHOICES[key as keyof typeof CHOICES])];
  }
  return [key, FLAGS.some((flag) => flag === key) ? isTruthy(value) : value];
}

/** Takes a dict, or the older `class Config`. */
export function configEntries(source: Value): [string, Value][] {
  if (source instanceof PyType) {
    const members = source.mro.toReversed().flatMap((cls) => [...cls.dict]);
    return members.filter(([key]) => !key.startsWith("__"));
  }
  const entries = mappingEntries(source);
  if (entries === undefined) throw typeError(`a config must be a dict, not ${repr(source)}`);
  return entries.map(([key, value]) => [str(key), value]);
}

/** A later entry wins, and None restores the default. */
export function readConfig(entries: readonly [string, Value][]): Config {
  const latest = new Map(entries.map(([key, value]) => checkedEntry(key, value)));
  return Object.fromEntries([...latest].filter(([, value]) => value !== null));
}
