// Finds the fields of the classes that are not models, but can be validated like one.
import {
  call,
  dictType,
  equals,
  PyDict,
  PyTuple,
  type PyType,
  str,
  toArray,
  tupleType,
  type Value,
} from "../../runtime/core";
import { type DataclassField, declaredFields } from "../../stdlib/dataclasses/field";
import { ownAnnotations } from "../../stdlib/support/classes";
import { classParameters } from "../../stdlib/typing/generic";
import { anyType } from "../../stdlib/typing/roots";
import { isTypedDict, typedDictKeys } from "../../stdlib/typing/typed-dict";
import { type Config, configEntries, DEFAULT_CONFIG, readConfig } from "../declare/config";
import { FieldInfo } from "../declare/field-info";
import { withoutNones } from "../declare/markers";
import { findModel } from "../model/registry";
import { type Declaration, type Flavor, RecordDefinition } from "./record";

type Written = Omit<Declaration, "bindings">;

function dataclassDefault({ defaultValue, defaultFactory, metadata }: DataclassField): Value {
  if (defaultValue instanceof FieldInfo) return defaultValue;
  const notes = call(dictType, [metadata]) as PyDict;
  return new FieldInfo({
    ...withoutNones([
      ["default_factory", defaultFactory],
      ["title", notes.get("title")],
      ["description", notes.get("description")],
      ["json_schema_extra", notes.get("json_schema_extra")],
    ]),
    ...(defaultValue === undefined ? {} : { default: defaultValue }),
  });
}

function dataclassDeclarations(cls: PyType, fields: DataclassField[]): Written[] {
  return fields
    .filter((field) => field.kind !== "classVar" && field.inInit)
    .map((field) => ({
      name: field.name,
      annotation: field.annotation,
      assigned: dataclassDefault(field),
      owner: cls.mro.find((each) => ownAnnotations(each).has(field.name)) ?? cls,
    }));
}

function namedTupleDeclarations(cls: PyType, names: Value): Written[] {
  const owner = cls.mro.find((each) => each.dict.has("_fields")) ?? cls;
  const defaults = cls.lookup("_field_defaults");
  return toArray(names).map((name) => ({
    name: str(name),
    annotation: ownAnnotations(owner).get(name) ?? anyType,
    assigned: defaults instanceof PyDict ? defaults.get(name) : undefined,
    owner,
  }));
}

function typedDictDeclarations(owner: PyType): Written[] {
  return typedDictKeys(owner).map(({ name, annotation, isRequired }) => ({
    name,
    annotation,
    assigned: undefined,
    owner,
    mayBeAbsent: !isRequired,
  }));
}

function declarationsOf(cls: PyType): [Flavor, Written[]] | undefined {
  if (isTypedDict(cls)) return ["typedDict", typedDictDeclarations(cls)];
  return declarationsOfClass(cls);
}

function declarationsOfClass(cls: PyType): [Flavor, Written[]] | undefined {
  const fields = declaredFields(cls);
  if (fields !== undefined) return ["dataclass", dataclassDeclarations(cls, fields)];
  const names = cls.isSubtypeOf(tupleType) ? cls.lookup("_fields") : undefined;
  return names === undefined ? undefined : ["namedTuple", namedTupleDeclarations(cls, names)];
}

/** A record without a config takes that of the model around it, so it is defined once for each. */
const definitions = new WeakMap<Config, Map<PyType, [args: PyTuple, RecordDefinition][]>>();

export function recordFor(
  cls: PyType,
  args: readonly Value[] = [],
  outerConfig: Config = DEFAULT_CONFIG,
): RecordDefinition | undefined {
  const model = findModel(cls);
  if (model !== undefined) return model;

  const config = ownConfig(cls) ?? outerConfig;
  const byClass = definitions.get(config) ?? new Map<PyType, [PyTuple, RecordDefinition][]>();
  const versions = byClass.get(cls) ?? [];
  const key = new PyTuple(args);
  const known = versions.find(([other]) => equals(key, other));
  if (known !== undefined) return known[1];

  const found = declarationsOf(cls);
  if (found === undefined) return undefined;
  const [flavor, written] = found;
  const parameters = classParameters(cls);
  const bindings = [new Map(args.map((argument, index) => [parameters[index], argument]))];
  const declarations = written.map((each) => ({ ...each, bindings }));
  const record = new RecordDefinition(cls, flavor, config, declarations);
  definitions.set(config, byClass.set(cls, [...versions, [key, record]]));
  return record;
}

const ownConfigs = new WeakMap<PyType, Config>();

function ownConfig(cls: PyType): Config | undefined {
  const written = cls.lookup("__pydantic_config__");
  if (written === undefined) return undefined;
  if (!ownConfigs.has(cls)) ownConfigs.set(cls, readConfig(configEntries(written)));
  return ownConfigs.get(cls);
}
