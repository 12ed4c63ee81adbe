// Which classes are models.
import { type PyType, typeError } from "../../runtime/core";
import type { ModelDefinition } from "./definition";

const definitions = new WeakMap<PyType, ModelDefinition>();

export function registerModel(definition: ModelDefinition): void {
  definitions.set(definition.cls, definition);
}

export function findModel(cls: PyType): ModelDefinition | undefined {
  return definitions.get(cls);
}

export function modelOf(cls: PyType): ModelDefinition {
  const definition = definitions.get(cls);
  if (definition !== undefined) return definition;
  throw typeError(
    `the fields of ${cls.name} are not known while the class is being created`,
    "Use __pydantic_init_subclass__ in place of __init_subclass__.",
  );
}
