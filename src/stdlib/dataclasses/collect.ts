// Reads the fields of a class from its annotations and those of its bases.
import {
  findAttribute,
  type PyType,
  repr,
  SlotMember,
  str,
  typeError,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { ownAnnotations } from "../support/classes";
import { SpecialForm, TypingAlias } from "../typing/aliases";
import { DataclassField, declaredFields, InitVar, initVarType, KW_ONLY } from "./field";

/** The marker that an annotation consists of. Text is judged by its spelling, without evaluation. */
function markerIn(annotation: Value): string | undefined {
  if (typeof annotation === "string") {
    return /^\s*(?:\w+\.)?(ClassVar|InitVar|KW_ONLY)\b/.exec(annotation)?.[1];
  }
  if (annotation === KW_ONLY) return "KW_ONLY";
  if (annotation === initVarType || annotation instanceof InitVar) return "InitVar";
  const form = annotation instanceof TypingAlias ? annotation.origin : annotation;
  return form instanceof SpecialForm ? form.name : undefined;
}

function readField(cls: PyType, name: string, annotation: Value): DataclassField {
  const assigned = findAttribute(cls, name);
  const field = assigned instanceof DataclassField ? assigned : new DataclassField();
  if (field !== assigned && !(assigned instanceof SlotMember)) field.defaultValue = assigned;
  const marker = markerIn(annotation);
  field.name = name;
  field.annotation = annotation;
  field.kind = marker === "ClassVar" ? "classVar" : marker === "InitVar" ? "initVar" : "field";
  checkField(field);

  if (field === assigned) {
    if (field.defaultValue === undefined) cls.remove(name);
    else cls.define(name, field.defaultValue);
  }
  return field;
}

function checkField({
  name,
  kind,
  defaultValue,
  defaultFactory,
  isKeywordOnly,
}: DataclassField): void {
  if (kind !== "field" && defaultFactory !== undefined) {
    throw typeError(`field ${name} cannot have a default factory`);
  }
  if (kind === "classVar" && isKeywordOnly !== undefined) {
    throw typeError(`field ${name} is a ClassVar but specifies kw_only`);
  }
  const defaultType = typeOf(defaultValue ?? null);
  if (kind === "field" && defaultType.lookup("__hash__") === null) {
    throw valueError(
      `mutable default ${repr(defaultType)} for field ${name} is not allowed: use default_factory`,
      `Write = field(default_factory=${defaultType.name}), so that each instance gets its own.`,
    );
  }
}

/** A field that a subclass declares again keeps its place. */
export function collectFields(cls: PyType, keywordOnlyByDefault: boolean): DataclassField[] {
  const inherited = cls.mro
    .slice(1)
    .toReversed()
    .flatMap((base) => declaredFields(base) ?? []);
  const fields = new Map(inherited.map((field) => [field.name, field]));
  let isPastMarker = false;
  for (const [key, annotation] of ownAnnotations(cls).entries()) {
    if (markerIn(annotation) === "KW_ONLY") {
      if (isPastMarker)
        throw typeError(`${repr(key)} is KW_ONLY, but KW_ONLY has already been specified`);
      isPastMarker = true;
      continue;
    }
    const field = readField(cls, str(key), annotation);
    if (field.kind !== "classVar") field.isKeywordOnly ??= keywordOnlyByDefault || isPastMarker;
    fields.set(field.name, field);
  }
  for (const [name, value] of cls.dict) {
    if (value instanceof DataclassField)
      throw typeError(`'${name}' is a field but has no type annotation`);
  }
  return [...fields.values()];
}
