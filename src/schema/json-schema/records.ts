// The JSON Schema of a record and of its fields.
import { callMethod, isError, type PyType, str, type Value } from "../../runtime/core";
import { cleanDoc } from "../../stdlib/inspect/docs";
import { computedFields, returnShape } from "../describe/computed";
import { serializerFor } from "../describe/fields";
import type { RecordDefinition } from "../describe/record";
import { optionalMember } from "../describe/refine";
import { serializationErrorType } from "../dump/scalars";
import type { FieldShape, Shape } from "../shape";
import type { SchemaGenerator } from "./generator";
import { extended, jsonable, withExtra, withNotes } from "./keywords";
import type { Part, SchemaNode } from "./node";

export function descriptionOf(cls: PyType): string | undefined {
  const doc = cls.dict.get("__doc__");
  // A dataclass or named tuple without a docstring is given its signature as one.
  if (typeof doc !== "string" || doc.startsWith(`${cls.name}(`)) return undefined;
  return cleanDoc(doc) || undefined;
}

/** A field that refers to a definition shows that one's title. */
function titleFor(key: string, shape: Shape): string | undefined {
  const target = optionalMember(shape) ?? shape;
  if (target.kind === "enum" || "record" in target) return undefined;
  return str(callMethod(key, "title")).replaceAll("_", " ").trim();
}

function defaultOf({ info }: FieldShape, byAlias: boolean): Value | undefined {
  const value = info.options.default;
  try {
    return value === undefined ? undefined : jsonable(value, byAlias);
  } catch (thrown) {
    // A default that JSON cannot hold is no reason to have no schema.
    if (isError(thrown, serializationErrorType)) return undefined;
    throw thrown;
  }
}

function fieldSchema(
  generator: SchemaGenerator,
  field: FieldShape,
  title: string | undefined,
): SchemaNode {
  const value = defaultOf(field, generator.options.byAlias ?? true);
  const node = extended({ title }, { ...generator.schemaOf(field.shape), default: value });
  return withNotes(node, field.info);
}

function keyOf({ options }: SchemaGenerator, { name, outputKey, paths }: FieldShape): string {
  if (options.byAlias === false) return name;
  return options.isForOutput ? outputKey : (paths.find((path) => path.length === 1)?.[0] ?? name);
}

function objectSchema(generator: SchemaGenerator, record: RecordDefinition): SchemaNode {
  const { isForOutput, byAlias = true } = generator.options;
  const { config } = record;
  const properties = new Map<string, Part>();
  const required: string[] = [];
  for (const field of record.fields) {
    if (isForOutput && field.info.isSet("exclude")) continue;
    const key = keyOf(generator, field);
    properties.set(key, fieldSchema(generator, field, titleFor(key, field.shape)));
    if (field.isRequired || (isForOutput && config.json_schema_serialization_defaults_required)) {
      required.push(key);
    }
  }
  for (const { name, alias, shape, title, description } of isForOutput
    ? computedFields(record)
    : []) {
    const key = byAlias ? alias : name;
    const notes = {
      title: title ?? titleFor(key, shape),
      description: description === null ? undefined : cleanDoc(str(description)),
      readOnly: true,
    };
    properties.set(key, extended(generator.schemaOf(shape), notes));
    required.push(key);
  }
  return {
    type: "object",
    properties,
    required: required.length > 0 ? required : undefined,
    additionalProperties: { allow: true, forbid: false, ignore: undefined }[
      config.extra ?? "ignore"
    ],
  };
}

function contentSchema(generator: SchemaGenerator, record: RecordDefinition): SchemaNode {
  const hook = record.hooksFor("modelSerializer").at(-1);
  if (hook !== undefined && generator.options.isForOutput) {
    const returned = returnShape(record, serializerFor(record.cls, hook).func, hook.returnType);
    if (returned.kind !== "any") return generator.schemaOf(returned);
  }
  const { fields, flavor, config, cls } = record;
  if (flavor === "namedTuple") {
    return {
      type: "array",
      prefixItems: fields.map((field) =>
        fieldSchema(generator, field, titleFor(field.name, field.shape)),
      ),
      minItems: fields.filter((field) => field.isRequired).length || undefined,
      maxItems: fields.length,
    };
  }
  const content =
    flavor === "rootModel"
      ? fieldSchema(generator, fields[0], undefined)
      : objectSchema(generator, record);
  const notes = { title: config.title ?? cls.name, description: descriptionOf(cls) };
  return withExtra(extended(notes, content), config.json_schema_extra, cls);
}

export function recordSchema(generator: SchemaGenerator, record: RecordDefinition): SchemaNode {
  const outer = generator.owner;
  generator.owner = record;
  const schema = contentSchema(generator, record);
  generator.owner = outer;
  return schema;
}
