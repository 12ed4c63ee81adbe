// Sorts what a model's class body holds into fields, private attributes and ordinary members.
import {
  EMPTY_TUPLE,
  errors,
  exception,
  isInstance,
  PyDict,
  PyFunction,
  PyType,
  repr,
  str,
  typeError,
  typeOf,
  type Value,
} from "../../runtime/core";
import { ownAnnotations } from "../../stdlib/support/classes";
import { describeAnnotation } from "../../stdlib/typing/annotation";
import type { Config } from "../declare/config";
import { PrivateAttribute } from "../declare/field";
import { FieldInfo } from "../declare/field-info";
import { Hook } from "../declare/hooks";
import { unsupported, userError } from "../declare/mistakes";
import type { Declaration } from "../describe/record";
import type { ModelBody, ModelDefinition, Specialisation } from "./definition";
import { findModel } from "./registry";

const QUOTED_CLASS_VARIABLE = /^['"]?(\w+\.)?ClassVar\b/;

function isClassVariable(annotation: Value, assigned: Value | undefined): boolean {
  const described = describeAnnotation(annotation);
  if (described.kind === "forward") return QUOTED_CLASS_VARIABLE.test(described.text);
  if (described.kind === "annotated") return isClassVariable(described.inner, assigned);
  if (described.kind !== "qualified") return false;
  const hasPlainValue = assigned !== undefined && !(assigned instanceof FieldInfo);
  return described.qualifier === "ClassVar" || (described.qualifier === "Final" && hasPlainValue);
}

/** A method, a property or an inner class. */
function isOrdinaryMember(value: Value, name: string, namespace: PyDict, config: Config): boolean {
  if (value instanceof PyFunction || value instanceof Hook) return true;
  if (value instanceof PyType)
    return value.qualname === `${str(namespace.get("__qualname__") ?? "")}.${name}`;
  return (
    typeOf(value).lookup("__get__") !== undefined ||
    isInstance(value, config.ignored_types ?? EMPTY_TUPLE)
  );
}

function refuseUnannotated(name: string, value: Value, parents: readonly ModelDefinition[]): never {
  if (parents.some((parent) => parent.fieldNames.has(name))) {
    throw userError(
      `Field '${name}' defined on a base class was overridden by a non-annotated attribute. All field definitions, including overrides, require a type annotation.`,
    );
  }
  const hint =
    value instanceof PyType
      ? `A field's type follows a colon: write '${name}: ${value.name}'. A constant of the class takes ClassVar[...].`
      : `Give it a type, as in '${name}: str = ...'. A constant of the class takes ClassVar[...].`;
  if (value instanceof FieldInfo)
    throw userError(`Field '${name}' requires a type annotation`, hint);
  throw userError(
    `A non-annotated attribute was detected: \`${name} = ${repr(value)}\`. All model fields require a type annotation.`,
    hint,
  );
}

function asPrivate(name: string, assigned: Value | undefined): PrivateAttribute {
  if (assigned instanceof PrivateAttribute) return assigned;
  if (!(assigned instanceof FieldInfo)) return new PrivateAttribute(assigned);
  throw exception(errors.NameError, [
    `Fields must not use names with leading underscores; e.g., use '${name.replace(/^_+/, "")}' instead of '${name}'.`,
  ]);
}

function refuseReserved(name: string, assigned: Value | undefined): void {
  if (name === "__root__") {
    throw typeError(
      "To define root models, use `pydantic.RootModel` rather than a field called '__root__'",
    );
  }
  if (name === "__pydantic_extra__") throw unsupported("a type for __pydantic_extra__");
  if (assigned instanceof PrivateAttribute && !name.startsWith("_")) {
    throw exception(errors.NameError, [
      `Private attributes must not use valid field names; use sunder names, e.g. '_${name}' instead of '${name}'.`,
    ]);
  }
}

/** Takes the defaults of fields and private attributes out of the namespace. */
export function readBody(
  namespace: PyDict,
  parents: readonly ModelDefinition[],
  config: Config,
): ModelBody {
  const body: ModelBody = { fields: new Map(), privates: new Map(), classVariables: new Set() };
  const written = namespace.get("__annotations__");
  const annotations = written instanceof PyDict ? written : new PyDict();

  for (const name of new Set([...annotations.keys(), ...namespace.keys()].map(str))) {
    const [annotation, assigned] = [annotations.get(name), namespace.get(name)];
    refuseReserved(name, assigned);
    if (name.startsWith("__") || name === "model_config") continue;
    if (annotation === undefined) {
      const isInherited = parents.some(({ parts }) => parts.classVariables.has(name));
      if (isInherited || isOrdinaryMember(assigned as Value, name, namespace, config)) continue;
    } else if (isClassVariable(annotation, assigned)) {
      body.classVariables.add(name);
      continue;
    }
    if (name.startsWith("_")) body.privates.set(name, asPrivate(name, assigned));
    else if (annotation === undefined) refuseUnannotated(name, assigned as Value, parents);
    else if (assigned instanceof Hook) {
      throw userError(
        `'${name}' is the name of a field and of a decorated method`,
        "Rename the method.",
      );
    } else body.fields.set(name, { annotation, assigned });
    namespace.delete(name);
  }
  return body;
}

/** A base that is no model lends its annotated attributes as fields. */
function mixinFields(cls: PyType): ModelBody["fields"] {
  const fields: ModelBody["fields"] = new Map();
  for (const [key, annotation] of ownAnnotations(cls).entries()) {
    const assigned = cls.dict.get(str(key));
    if (str(key).startsWith("_") || isClassVariable(annotation, assigned)) continue;
    fields.set(str(key), { annotation, assigned });
  }
  return fields;
}

/** Every field of a class, inherited ones first. A field that is declared again keeps its place. */
export function collectDeclarations(
  cls: PyType,
  ownBody: ModelBody,
  ownSpecialisation: Specialisation | undefined,
): Declaration[] {
  const declarations = new Map<string, Declaration>();
  for (const owner of cls.mro.toReversed()) {
    const { body, specialisation } =
      owner === cls
        ? { body: ownBody, specialisation: ownSpecialisation }
        : (findModel(owner)?.parts ?? {});
    for (const [name, field] of body?.fields ?? mixinFields(owner)) {
      declarations.set(name, { name, ...field, owner, bindings: [] });
    }
    for (const name of body?.classVariables ?? []) declarations.delete(name);
    for (const declaration of declarations.values()) {
      if (specialisation === undefined || !owner.isSubtypeOf(declaration.owner)) continue;
      declaration.bindings = [...declaration.bindings, specialisation.bindings];
    }
  }
  return [...declarations.values()];
}
