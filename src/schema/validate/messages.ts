// The wording of each type of problem. Scripts match on these, so they are Pydantic's.
import { floatValue, str, type Value } from "../../runtime/core";

export type ProblemContext = Readonly<Record<string, Value>>;

/** `{name}` is filled from the context, and `(s)` follows the number before it. */
const MESSAGES = {
  missing: "Field required",
  missing_argument: "Missing required argument",
  extra_forbidden: "Extra inputs are not permitted",
  missing_keyword_only_argument: "Missing required keyword only argument",
  missing_positional_only_argument: "Missing required positional only argument",
  multiple_argument_values: "Got multiple values for argument",
  unexpected_keyword_argument: "Unexpected keyword argument",
  unexpected_positional_argument: "Unexpected positional argument",
  invalid_key: "Keys should be strings",
  no_such_attribute: "Object has no attribute '{attribute}'",
  get_attribute_error: "Error extracting attribute: {error}",
  frozen_field: "Field is frozen",
  frozen_instance: "Instance is frozen",
  default_factory_not_called:
    "The default factory uses validated data, but at least one validation error occurred",
  model_type: "Input should be a valid dictionary or instance of {class_name}",
  model_attributes_type: "Input should be a valid dictionary or object to extract fields from",
  dataclass_type: "Input should be a dictionary or an instance of {class_name}",
  dataclass_exact_type: "Input should be an instance of {class_name}",
  arguments_type: "Arguments must be a tuple, list or a dictionary",
  json_invalid: "Invalid JSON: {error}",
  json_type: "JSON input should be string, bytes or bytearray",
  value_error: "Value error, {error}",
  assertion_error: "Assertion failed, {error}",

  none_required: "Input should be None",
  bool_type: "Input should be a valid boolean",
  bool_parsing: "Input should be a valid boolean, unable to interpret input",
  int_type: "Input should be a valid integer",
  int_parsing: "Input should be a valid integer, unable to parse string as an integer",
  int_parsing_size: "Unable to parse input string as an integer, exceeded maximum size",
  int_from_float: "Input should be a valid integer, got a number with a fractional part",
  float_type: "Input should be a valid number",
  float_parsing: "Input should be a valid number, unable to parse string as a number",
  finite_number: "Input should be a finite number",
  greater_than: "Input should be greater than {gt}",
  greater_than_equal: "Input should be greater than or equal to {ge}",
  less_than: "Input should be less than {lt}",
  less_than_equal: "Input should be less than or equal to {le}",
  multiple_of: "Input should be a multiple of {multiple_of}",
  decimal_type: "Decimal input should be an integer, float, string or Decimal object",
  decimal_parsing: "Input should be a valid decimal",
  decimal_max_digits: "Decimal input should have no more than {max_digits} digit(s) in total",
  decimal_max_places: "Decimal input should have no more than {decimal_places} decimal place(s)",
  decimal_whole_digits:
    "Decimal input should have no more than {whole_digits} digit(s) before the decimal point",

  string_type: "Input should be a valid string",
  string_unicode: "Input should be a valid string, unable to parse raw data as a unicode string",
  string_too_short: "String should have at least {min_length} character(s)",
  string_too_long: "String should have at most {max_length} character(s)",
  string_pattern_mismatch: "String should match pattern '{pattern}'",
  bytes_type: "Input should be a valid bytes",
  bytes_too_short: "Data should have at least {min_length} byte(s)",
  bytes_too_long: "Data should have at most {max_length} byte(s)",
  url_type: "URL input should be a string or URL",
  url_parsing: "Input should be a valid URL, {error}",
  url_too_long: "URL should have at most {max_length} character(s)",
  url_scheme: "URL scheme should be {expected_schemes}",
  uuid_type: "UUID input should be a string, bytes or UUID object",
  uuid_parsing: "Input should be a valid UUID, {error}",
  uuid_version: "UUID version {expected_version} expected",
  path_not_file: "Path does not point to a file",
  path_not_directory: "Path does not point to a directory",

  date_type: "Input should be a valid date",
  date_parsing: "Input should be a valid date in the format YYYY-MM-DD, {error}",
  date_from_datetime_parsing: "Input should be a valid date or datetime, {error}",
  date_from_datetime_inexact:
    "Datetimes provided to dates should have zero time - e.g. be exact dates",
  date_past: "Date should be in the past",
  date_future: "Date should be in the future",
  time_type: "Input should be a valid time",
  time_parsing: "Input should be in a valid time format, {error}",
  datetime_type: "Input should be a valid datetime",
  datetime_parsing: "Input should be a valid datetime, {error}",
  datetime_from_date_parsing: "Input should be a valid datetime or date, {error}",
  datetime_past: "Input should be in the past",
  datetime_future: "Input should be in the future",
  timezone_naive: "Input should not have timezone info",
  timezone_aware: "Input should have timezone info",
  time_delta_type: "Input should be a valid timedelta",
  time_delta_parsing: "Input should be a valid timedelta, {error}",

  list_type: "Input should be a valid list",
  tuple_type: "Input should be a valid tuple",
  set_type: "Input should be a valid set",
  frozen_set_type: "Input should be a valid frozenset",
  set_item_not_hashable: "Set items should be hashable",
  dict_type: "Input should be a valid dictionary",
  sequence_str: "'{type_name}' instances are not allowed as a Sequence value",
  too_short:
    "{field_type} should have at least {min_length} item(s) after validation, not {actual_length}",
  too_long:
    "{field_type} should have at most {max_length} item(s) after validation, not {actual_length}",

  enum: "Input should be {expected}",
  literal_error: "Input should be {expected}",
  union_tag_not_found: "Unable to extract tag using discriminator {discriminator}",
  union_tag_invalid:
    "Input tag '{tag}' found using {discriminator} does not match any of the expected tags: {expected_tags}",
  is_instance_of: "Input should be an instance of {class}",
  is_subclass_of: "Input should be a subclass of {class}",
  callable_type: "Input should be callable",
};

export type ProblemType = keyof typeof MESSAGES;

const OBJECT = "Input should be an object";
const ARRAY = "Input should be a valid array";

/** JSON has words of its own for its values. */
const JSON_MESSAGES: Partial<Record<ProblemType, string>> = {
  none_required: "Input should be null",
  model_type: OBJECT,
  model_attributes_type: OBJECT,
  dataclass_type: OBJECT,
  dict_type: OBJECT,
  list_type: ARRAY,
  tuple_type: ARRAY,
  set_type: ARRAY,
  frozen_set_type: ARRAY,
  arguments_type: "Arguments must be an array or an object",
  time_delta_type: "Input should be a valid duration",
  time_delta_parsing: "Input should be a valid duration, {error}",
};

/** A set stops counting at its limit, so its length may be None. */
function show(value: Value): string {
  if (value === null) return "more";
  const float = floatValue(value);
  if (float === undefined || !Number.isFinite(float)) return str(value);
  return float.toLocaleString("en", { useGrouping: false, maximumSignificantDigits: 21 });
}

export function messageFor(type: ProblemType, isJson: boolean, ctx?: ProblemContext): string {
  const template = (isJson && JSON_MESSAGES[type]) || MESSAGES[type];
  if (ctx === undefined) return template;
  let latest: Value = null;
  return template.replace(/\{(\w+)\}|\(s\)/g, (_, name: string | undefined) => {
    if (name === undefined) return latest === 1 ? "" : "s";
    latest = ctx[name];
    return show(latest);
  });
}

/** "a, b or c". */
export function alternatives(options: readonly string[]): string {
  if (options.length < 2) return options.join("");
  return `${options.slice(0, -1).join(", ")} or ${options.at(-1)}`;
}
