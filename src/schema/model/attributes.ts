// Reading, assigning and deleting the attributes of an instance.
import {
  attributeError,
  defaultDelete,
  defaultLookup,
  defaultStore,
  didYouMean,
  isDataDescriptor,
  missingAttribute,
  PyDict,
  setOwn,
  typeName,
  type Value,
  valueError,
} from "../../runtime/core";
import type { ProblemContext, ProblemType } from "../validate/messages";
import { assignField } from "../validate/models";

import { Run } from "../validate/run";
import type { ModelDefinition } from "./definition";
import { givenNames, type Model, wasGiven } from "./instance";
import { modelOf } from "./registry";

function refuse(
  definition: ModelDefinition,
  name: string,
  type: ProblemType,
  value: Value,
  ctx?: ProblemContext,
): void {
  const run = new Run();
  run.finish(run.failAt(name, type, value, ctx), definition.cls.name, definition.config);
}

function refuseIfFrozen(definition: ModelDefinition, name: string, value: Value): void {
  if (definition.config.frozen) refuse(definition, name, "frozen_instance", value);
  const field = definition.fields.find((each) => each.name === name);
  if (field?.info.isSet("frozen")) refuse(definition, name, "frozen_field", value);
}

/** `__getattr__`: reached only for what is no field. */
export function readOther(model: Model, name: string): Value {
  let value = model.privates?.get(name);
  if (value === undefined) value = model.extra?.get(name);
  // A property that raised AttributeError ends up here too, and is asked again for its own error.
  if (value === undefined) value = defaultLookup(model, name);
  if (value === undefined) throw missingAttribute(model, name);
  return value;
}

function assignOther(definition: ModelDefinition, model: Model, name: string, value: Value): void {
  const { config, fieldNames } = definition;
  if (config.extra === "allow") {
    model.extra ??= new PyDict();
    model.extra.set(name, value);
    model.given?.add(name);
    return;
  }
  if (config.validate_assignment)
    refuse(definition, name, "no_such_attribute", value, { attribute: name });
  throw valueError(
    `"${typeName(model)}" object has no field "${name}"`,
    didYouMean(name, fieldNames) ?? `Declare it in the class, as in '${name}: str = ""'.`,
  );
}

export function assign(model: Model, name: string, value: Value): void {
  const definition = modelOf(model.type);
  const { parts, config, fieldNames, cls } = definition;
  if (parts.classVariables.has(name)) {
    throw attributeError(
      `'${name}' is a ClassVar of \`${cls.name}\` and cannot be set on an instance. If you want to set a value on the class, use \`${cls.name}.${name} = value\`.`,
    );
  }
  if (parts.privates.has(name)) {
    model.privates ??= new PyDict();
    model.privates.set(name, value);
    return;
  }
  const member = cls.lookup(name);
  const isCached = member !== undefined && typeName(member) === "cached_property";
  if (name.startsWith("_") || isCached) {
    defaultStore(model, name, value);
    return;
  }
  refuseIfFrozen(definition, name, value);
  if (fieldNames.has(name)) {
    if (config.validate_assignment) assignField(definition, model, name, value);
    else setOwn(model, name, value);
    if (!wasGiven(model, name)) givenNames(model).add(name);
  } else if (isDataDescriptor(member)) defaultStore(model, name, value);
  else assignOther(definition, model, name, value);
}

export function remove(model: Model, name: string): void {
  if (model.privates?.delete(name)) return;
  if (!name.startsWith("_")) refuseIfFrozen(modelOf(model.type), name, null);
  if (!model.extra?.delete(name)) defaultDelete(model, name);
}
