// Fits a wanted JSON Schema to what a provider can enforce. The prompt states the whole of it.
import type { JsonSchema, ModelRequest } from "../../protocol/models";
import type { JsonSupport, ModelCall } from "./adapter";
import { fieldsOf, parseOrKeep } from "./reported-error";

/** How much is asked of the provider, from most to least. */
export const JSON_LEVELS = ["schema", "plain", "prompt"] as const;
export type JsonLevel = (typeof JSON_LEVELS)[number];

export interface JsonPlan {
  level: JsonLevel;
  json?: ModelCall["json"];
  /** The value is asked for inside an object, where nothing else can be. */
  isWrapped?: boolean;
}

/** Bounds, patterns and formats are left out: providers differ on them, and we validate anyway. */
const KEPT = ["type", "enum", "const", "description"];
const INEXPRESSIBLE = ["allOf", "prefixItems", "patternProperties"];
const WRAPPED = /^\s*\{\s*"value"\s*:(.*)\}\s*$/s;

/** A schema that, once closed, would forbid a reply which the script allows. */
class CannotClose extends Error {}

export function planJson(
  { responseSchema: wanted, tools, toolChoice }: ModelRequest,
  support: JsonSupport,
  highest: JsonLevel,
  isStream: boolean,
): JsonPlan {
  const mayCallTools = Boolean(tools?.length) && toolChoice !== "none";
  if (!wanted || highest === "prompt" || (mayCallTools && !support.besideTools)) {
    return { level: "prompt" };
  }
  const root = withRootInlined(wanted);
  const schema = highest === "schema" ? closeOrGiveUp(root, support) : undefined;
  const isObject = root.type === "object";
  if (schema && (isObject || support.anyRoot)) return { level: "schema", json: { schema } };
  // A union may hold an object, and then a reply could not be told from its wrapper.
  if (schema && typeof root.type === "string" && !isStream) {
    return { level: "schema", json: { schema: wrap(schema) }, isWrapped: true };
  }
  return isObject && support.plainMode ? { level: "plain", json: {} } : { level: "prompt" };
}

/** Cuts the text and does not rewrite it, so that numbers keep every digit. */
export function unwrapValue(text: string): string {
  const inner = WRAPPED.exec(text)?.[1].trim();
  return inner && parseOrKeep(inner) !== inner ? inner : text;
}

function wrap({ $defs, ...value }: JsonSchema): JsonSchema {
  const properties = { value };
  return { type: "object", properties, required: ["value"], additionalProperties: false, $defs };
}

/** The schema of a model that refers to itself is only a reference. */
function withRootInlined(schema: JsonSchema): JsonSchema {
  const { $ref, $defs } = schema;
  if (typeof $ref !== "string") return schema;
  return { ...fieldsOf(fieldsOf($defs)[$ref.replace("#/$defs/", "")]), $defs };
}

function closeOrGiveUp(root: JsonSchema, support: JsonSupport): JsonSchema | undefined {
  try {
    const $defs = root.$defs ? mapValues(root.$defs, (part) => close(part, support)) : undefined;
    return { ...close(root, support), $defs };
  } catch (thrown) {
    if (thrown instanceof CannotClose) return undefined;
    throw thrown;
  }
}

/** The schema with every property named, as constrained decoding needs. */
function close(part: unknown, support: JsonSupport): JsonSchema {
  const schema = fieldsOf(part);
  if (schema.$ref) return { $ref: schema.$ref };
  if (INEXPRESSIBLE.some((keyword) => keyword in schema)) throw new CannotClose();
  const closed = Object.fromEntries(Object.entries(schema).filter(([key]) => KEPT.includes(key)));
  if ("default" in schema) {
    const fallback = `Default: ${JSON.stringify(schema.default)}`;
    closed.description = closed.description ? `${closed.description} ${fallback}` : fallback;
  }
  const choices = schema.anyOf ?? schema.oneOf;
  if (Array.isArray(choices)) {
    return { ...closed, anyOf: choices.map((choice) => close(choice, support)) };
  }
  if (typeof schema.type !== "string") throw new CannotClose();
  if (schema.type === "array") return { ...closed, items: close(schema.items, support) };
  return schema.type === "object" ? { ...closed, ...closeObject(schema, support) } : closed;
}

function closeObject(schema: JsonSchema, support: JsonSupport): JsonSchema {
  const properties = fieldsOf(schema.properties);
  const names = Object.keys(properties);
  if (names.length === 0 || schema.additionalProperties) throw new CannotClose();
  const required = Array.isArray(schema.required) ? schema.required : [];
  // A model that must fill in a property can repeat its default. Without one it would invent.
  const canFillIn = (name: string): boolean =>
    required.includes(name) || "default" in fieldsOf(properties[name]);
  if (!support.optionalProperties && !names.every(canFillIn)) throw new CannotClose();
  return {
    properties: mapValues(properties, (property) => close(property, support)),
    required: support.optionalProperties ? required : names,
    additionalProperties: false,
  };
}

function mapValues(group: unknown, change: (value: unknown) => JsonSchema): JsonSchema {
  const entries = Object.entries(fieldsOf(group));
  return Object.fromEntries(entries.map(([name, value]) => [name, change(value)]));
}
