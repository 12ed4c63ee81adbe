// The properties that `@computed_field` adds to a dump.
import { findAttribute, noneType, PyDict, str, type Value } from "../../runtime/core";
import { anyType } from "../../stdlib/typing/roots";
import { generatedAlias } from "../declare/aliases";
import type { NamedHook } from "../declare/hooks";
import type { Shape } from "../shape";
import { shapeIn } from "./annotations";
import { withHooks } from "./fields";
import type { RecordDefinition } from "./record";
import { resolveIn } from "./scope";

export interface ComputedField {
  name: string;
  alias: string;
  shape: Shape;
  title: string | undefined;
  description: Value;
}

/** The shape of what a function returns, by its annotation unless `declared` says otherwise. */
export function returnShape(
  { cls, config }: RecordDefinition,
  func: Value,
  declared?: Value,
): Shape {
  const annotations = findAttribute(func, "__annotations__");
  const written = annotations instanceof PyDict ? annotations.get("return") : undefined;
  const annotation = declared ?? (written === null ? noneType : (written ?? anyType));
  const setting = { owner: cls, config: { ...config, arbitrary_types_allowed: true } };
  return shapeIn(setting, resolveIn(cls, annotation));
}

function describe(record: RecordDefinition, hook: NamedHook): ComputedField {
  const { name, title, returnType } = hook;
  const property = record.cls.lookup(name) ?? null;
  const getter = findAttribute(property, "fget") ?? findAttribute(property, "func") ?? null;
  const generator = record.config.alias_generator;
  const generated =
    generator === undefined ? null : generatedAlias(generator, "serialization_alias", name);
  return {
    name,
    title,
    alias: hook.alias ?? str(generated ?? name),
    shape: withHooks(returnShape(record, getter, returnType), record, name),
    description: hook.description ?? findAttribute(getter, "__doc__") ?? null,
  };
}

const described = new WeakMap<RecordDefinition, ComputedField[]>();

export function computedFields(record: RecordDefinition): ComputedField[] {
  let fields = described.get(record);
  if (fields === undefined) {
    fields = record.hooksFor("computedField").map((hook) => describe(record, hook));
    described.set(record, fields);
  }
  return fields;
}
