// The ways to an instance that skip validation: copying, and `model_construct`.
import {
  attributesOf,
  dictOf,
  type Keywords,
  mappingEntries,
  type PyDict,
  type PyType,
  setOwn,
  str,
  typeError,
  type Value,
} from "../../runtime/core";
import { PySet, setOf } from "../../runtime/types/set";
import { follow } from "../validate/fields";
import { givenNames, type Model, newModel } from "./instance";
import { modelOf } from "./registry";

/** `onMade` sees the copy before it has any content, which may lead back to the original. */
export function copyModel(
  model: Model,
  copyPart: (part: Value) => Value = (part) => part,
  onMade?: (copy: Model) => void,
): Model {
  const copyDict = (dict: PyDict): PyDict =>
    dictOf(Array.from(dict.entries(), ([key, part]) => [key, copyPart(part)]));
  const copy = newModel(model.type);
  onMade?.(copy);
  for (const [name, part] of attributesOf(model).entries()) setOwn(copy, str(name), copyPart(part));
  copy.defaulted = model.defaulted;
  if (model.given !== undefined) copy.given = setOf(model.given);
  if (model.extra !== undefined) copy.extra = copyDict(model.extra);
  if (model.privates !== undefined) copy.privates = copyDict(model.privates);
  return copy;
}

export function updated(model: Model, changes: Value): Model {
  const entries = changes === null ? [] : mappingEntries(changes);
  if (entries === undefined) throw typeError("'update' must be a dict");
  const { fieldNames } = modelOf(model.type);
  for (const [key, value] of entries) {
    const name = str(key);
    givenNames(model).add(name);
    if (model.extra !== undefined && !fieldNames.has(name)) model.extra.set(name, value);
    else setOwn(model, name, value);
  }
  return model;
}

export function constructModel(cls: PyType, given: Value, values: Keywords): Model {
  const definition = modelOf(cls);
  const model = newModel(cls);
  const source = dictOf(values);
  const unused = dictOf(values);
  const found = new PySet();
  for (const { name, paths, info } of definition.fields) {
    const path = [...paths, [name] as const].find((each) => follow(source, each) !== undefined);
    const value =
      path === undefined ? info.freshDefault(() => attributesOf(model)) : follow(source, path);
    if (value !== undefined) setOwn(model, name, value);
    if (path === undefined) continue;
    found.add(name);
    unused.delete(path[0]);
  }
  model.given = given === null ? found : setOf(given);
  if (definition.config.extra === "allow") model.extra = unused;
  return definition.complete(model, null);
}
