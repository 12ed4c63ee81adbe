// What an instance of a model holds besides its fields, which are its plain attributes.
import { allocate, type PyDict, PyObject, type PyType } from "../../runtime/core";
import { PySet } from "../../runtime/types/set";
import { modelOf } from "./registry";

export interface Model extends PyObject {
  /** The fields that were left out. `given` is made from this, for the few scripts that ask. */
  defaulted?: readonly string[];
  given?: PySet;
  extra?: PyDict;
  privates?: PyDict;
}

export function newModel(cls: PyType): Model {
  return allocate(cls, PyObject);
}

export function wasGiven(model: Model, name: string): boolean {
  return model.given?.has(name) ?? !model.defaulted?.includes(name);
}

/** `model_fields_set`. */
export function givenNames(model: Model): PySet {
  if (model.given !== undefined) return model.given;
  const given = new PySet();
  for (const name of modelOf(model.type).fieldNames) {
    if (wasGiven(model, name)) given.add(name);
  }
  for (const key of model.extra?.keys() ?? []) given.add(key);
  model.given = given;
  return given;
}
