// What the `class` statement of a model does.
import {
  call,
  defineConstructor,
  dictOf,
  getAttribute,
  getOwn,
  hashItems,
  type Keywords,
  NativeFunction,
  PyDict,
  type PyObject,
  PyTuple,
  PyType,
  superOf,
  toArray,
  type Value,
  wrongType,
} from "../../runtime/core";
import { abcMeta } from "../../stdlib/abc";
import { createWithSuper, libraryClass } from "../../stdlib/support/classes";
import { classParameters } from "../../stdlib/typing/generic";
import { configEntries, isConfigKey, readConfig } from "../declare/config";
import { userError } from "../declare/mistakes";
import { isIncomplete } from "../describe/record";
import { hasForwardReference, isLocalClass } from "../describe/scope";
import { variablesIn } from "../describe/variables";
import { validatorOfRecord } from "../validate/records";
import { collectDeclarations, readBody } from "./body";
import { ModelDefinition, type Specialisation } from "./definition";
import { findModel, modelOf, registerModel } from "./registry";

export const modelMeta = libraryClass<PyType>(
  "pydantic._internal._model_construction.ModelMetaclass",
  { bases: [abcMeta] },
);

/** Takes the config out of the class's keywords and body, and lays it over that of the bases. */
function gatherConfig(
  bases: readonly PyType[],
  namespace: PyDict,
  keywords: Keywords,
): [string, Value][] {
  const [modern, older] = [namespace.get("model_config"), namespace.get("Config")];
  if (modern !== undefined && older !== undefined) {
    throw userError('"Config" and "model_config" cannot be used together');
  }
  const sources = [...bases.map((base) => base.lookup("model_config")), modern ?? older];
  const fromKeywords = [...keywords].filter(([key]) => isConfigKey(key));
  for (const [key] of fromKeywords) keywords.delete(key);
  return [
    ...sources.flatMap((source) => (source === undefined ? [] : configEntries(source))),
    ...fromKeywords,
  ];
}

function hashOfFields(model: PyObject): Value {
  return hashItems(
    Array.from(modelOf(model.type).fieldNames, (name) => getOwn(model, name) ?? null),
  );
}

/** Finds the mistakes in a model where it is defined, unless it names something still to come. */
export function tryToComplete(definition: ModelDefinition): boolean {
  try {
    validatorOfRecord(definition);
    return true;
  } catch (thrown) {
    if (isIncomplete(thrown)) return false;
    throw thrown;
  }
}

/** The neighbours of a class in a function may not be defined yet, though an earlier call's are. */
function mustWait({ cls, declarations, parts }: ModelDefinition): boolean {
  if (parts.specialisation !== undefined) return true;
  return (
    isLocalClass(cls) && declarations.some(({ annotation }) => hasForwardReference(annotation))
  );
}

export interface ModelClassRequest {
  metaclass?: PyType;
  name: string;
  bases: readonly Value[];
  namespace: PyDict;
  keywords?: Keywords;
  specialisation?: Specialisation;
  /** For `RootModel` itself. Its subclasses inherit it. */
  isRoot?: boolean;
}

export function createModelClass(request: ModelClassRequest): PyType {
  const { metaclass = modelMeta, name, bases, keywords = new Map(), specialisation } = request;
  const namespace = dictOf(request.namespace.entries());
  const classes = bases.filter((base) => base instanceof PyType);
  const parents = classes.flatMap((base) => findModel(base) ?? []);
  const entries = gatherConfig(classes, namespace, keywords);
  const config = readConfig(entries);
  namespace.set("model_config", dictOf(entries));
  const body = readBody(namespace, parents, config);

  const cls = createWithSuper(
    modelMeta,
    metaclass,
    [name, new PyTuple(bases), namespace],
    keywords,
  );
  if (config.frozen && cls.lookup("__hash__") === null) {
    cls.define("__hash__", new NativeFunction("__hash__()", hashOfFields, cls, (self) => self));
  }
  const declared = classParameters(cls);
  const inherited = parents.toReversed().map(({ parts }) => parts);
  const definition = new ModelDefinition(cls, {
    config,
    body,
    specialisation,
    isRoot: request.isRoot ?? inherited.some(({ isRoot }) => isRoot),
    declarations: collectDeclarations(cls, body, specialisation),
    privates: new Map([...inherited, body].flatMap(({ privates }) => [...privates])),
    classVariables: new Set(
      [...inherited, body].flatMap(({ classVariables }) => [...classVariables]),
    ),
    parameters: declared.length > 0 ? declared : variablesIn(specialisation?.args ?? classes),
  });
  if (definition.parts.isRoot && (config.extra !== undefined || definition.fieldNames.size > 1)) {
    throw userError("a RootModel has the one field 'root', and no 'extra' in its config");
  }
  registerModel(definition);
  if (parents.length === 0) return cls;
  if (!mustWait(definition)) tryToComplete(definition);
  call(getAttribute(superOf(cls, cls), "__pydantic_init_subclass__"), [], keywords);
  return cls;
}

defineConstructor(
  modelMeta,
  "ModelMetaclass(name: str, bases, namespace, /, **kwargs)",
  (metaclass, name, bases, namespace, keywords) => {
    if (!(namespace instanceof PyDict))
      throw wrongType("ModelMetaclass() argument 3", "dict", namespace);
    return createModelClass({ metaclass, name, bases: toArray(bases), namespace, keywords });
  },
);
