// The JSON Schema of scalars, and the keywords for constraints and notes.
import {
  asFloat,
  asInt,
  call,
  isCallable,
  makeFloat,
  PyDict,
  PyList,
  typeName,
  type Value,
} from "../../runtime/core";
import type { FieldInfo } from "../declare/field-info";
import type { Rules } from "../declare/markers";
import { requiredArguments } from "../declare/signatures";
import { isDecimal } from "../describe/library-types";
import { Dumper } from "../dump/dumper";
import type { ScalarKind, Shape } from "../shape";
import { patternSource } from "../validate/patterns";
import { fromDict, type SchemaNode, toDict } from "./node";

export const SCALAR_SCHEMAS: Record<Exclude<ScalarKind, "decimal">, SchemaNode> = {
  any: {},
  none: { type: "null" },
  bool: { type: "boolean" },
  int: { type: "integer" },
  float: { type: "number" },
  bytes: { type: "string", format: "binary" },
  date: { type: "string", format: "date" },
  time: { type: "string", format: "time" },
  datetime: { type: "string", format: "date-time" },
  timedelta: { type: "string", format: "duration" },
  uuid: { type: "string", format: "uuid" },
  path: { type: "string", format: "path" },
};

const JSON_TYPES: Partial<Record<string, string>> = {
  str: "string",
  int: "integer",
  float: "number",
  bool: "boolean",
  list: "array",
  NoneType: "null",
};

export function jsonable(value: Value, byAlias?: boolean): Value {
  return new Dumper({ isJson: true, byAlias }).dump(value);
}

/** The choices of a literal or an enum, with their type if they share one. */
export function choicesSchema(values: readonly Value[], allowsConst: boolean): SchemaNode {
  const choices = values.map((value) => jsonable(value));
  const types = new Set(choices.map(typeName));
  const type = types.size === 1 ? JSON_TYPES[[...types][0]] : undefined;
  return allowsConst && choices.length === 1
    ? { const: choices[0], type }
    : { enum: new PyList(choices), type };
}

function boundKeywords(rules: Rules, convert: (limit: Value) => Value): SchemaNode {
  const limit = (value: Value | undefined): Value | undefined =>
    value === undefined ? undefined : convert(value);
  return {
    exclusiveMinimum: limit(rules.gt),
    minimum: limit(rules.ge),
    exclusiveMaximum: limit(rules.lt),
    maximum: limit(rules.le),
    multipleOf: limit(rules.multiple_of),
  };
}

/** Matches the numerals whose digits are within the limits. */
function decimalPattern({ max_digits, decimal_places }: Rules): string {
  const start = "^(?!^[-+.]*$)[+-]?0*";
  const places = decimal_places === undefined ? undefined : asInt(decimal_places);
  if (max_digits === undefined) {
    return (
      start + (places === undefined ? String.raw`\d*\.?\d*$` : String.raw`\d*\.?\d{0,${places}}0*$`)
    );
  }
  const digits = asInt(max_digits);
  const total = String.raw`(?=[\d.]{1,${digits + 1}}0*$)`;
  if (places === undefined) return String.raw`${start}(?:\d{0,${digits}}|${total}\d*\.\d*0*$)`;
  const whole = String.raw`\d{0,${Math.max(0, digits - places)}}`;
  return String.raw`${start}(?:${whole}|${total}${whole}\.\d{0,${places}}0*$)`;
}

export function decimalSchema(rules: Rules, isForOutput: boolean): SchemaNode {
  const text = { type: "string", pattern: decimalPattern(rules) };
  const bounds = boundKeywords(rules, (limit) => makeFloat(asFloat(limit)));
  return isForOutput ? text : { anyOf: [{ type: "number", ...bounds }, text] };
}

function asNumber(limit: Value): Value {
  return isDecimal(limit) ? makeFloat(asFloat(limit)) : jsonable(limit);
}

export function ruleKeywords(rules: Rules, kind: Shape["kind"]): SchemaNode {
  const { min_length: least, max_length: most, pattern, uuid_version, path_type } = rules;
  switch (kind) {
    case "int":
    case "float":
      return boundKeywords(rules, asNumber);
    case "union":
      return { ...boundKeywords(rules, asNumber), minLength: least, maxLength: most };
    case "str":
    case "bytes":
      return {
        minLength: least,
        maxLength: most,
        pattern: pattern === undefined ? undefined : patternSource(pattern),
      };
    case "list":
    case "set":
    case "tuple":
      return { minItems: least, maxItems: most };
    case "dict":
      return { minProperties: least, maxProperties: most };
    case "uuid":
      return { format: uuid_version === undefined ? undefined : `uuid${uuid_version}` };
    case "path":
      return { format: path_type === undefined ? undefined : `${path_type}-path` };
    default:
      return {};
  }
}

/** Adds the keywords that are defined. */
export function extended(node: SchemaNode, keywords: SchemaNode): SchemaNode {
  const defined = Object.entries(keywords).filter(([, part]) => part !== undefined);
  return { ...node, ...Object.fromEntries(defined) };
}

/** `json_schema_extra`: more keywords, or a function that edits the schema. */
export function withExtra(
  node: SchemaNode,
  extra: Value | undefined,
  ...more: Value[]
): SchemaNode {
  if (extra instanceof PyDict) return { ...node, ...fromDict(jsonable(extra) as PyDict) };
  if (extra === undefined || !isCallable(extra)) return node;
  const dict = toDict(node);
  call(extra, [dict, ...more].slice(0, requiredArguments(extra) ?? 1));
  return fromDict(dict);
}

export function withNotes(node: SchemaNode, { options }: FieldInfo): SchemaNode {
  const { title, description, examples, deprecated, json_schema_extra } = options;
  const notes = {
    title,
    description,
    examples: examples === undefined ? undefined : jsonable(examples),
    deprecated: deprecated === undefined || deprecated === false ? undefined : true,
  };
  return withExtra(extended(node, notes), json_schema_extra);
}
