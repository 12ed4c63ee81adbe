// Reads and validates the fields of a record from a dict, or from the attributes of an object.
import {
  errors,
  findAttribute,
  isError,
  isTruthy,
  PyDict,
  PyList,
  PyObject,
  PyTuple,
  str,
  strValue,
  type Value,
} from "../../runtime/core";
import type { KeyPath } from "../declare/aliases";
import { UNDEFINED } from "../declare/field-info";
import { appliesTo, lookupPaths, readsNames } from "../describe/fields";
import type { RecordDefinition } from "../describe/record";
import type { FieldShape } from "../shape";
import { validatorOf } from "./compile";
import { stepFor } from "./dicts";
import { type Progress, type Run, type Validator, valuesSoFar } from "./run";

export interface FieldValues extends Progress {
  /** The fields that the input left out. */
  defaulted: string[] | undefined;
  /** The other keys of the input, where the config allows them. */
  extra: PyDict | undefined;
}

interface CompiledField {
  field: FieldShape;
  validate: Validator;
  validatesDefault: boolean;
}

const PLAIN_DATA_MODULES = [undefined, "builtins", "datetime", "collections"];

/** Whether `from_attributes` may read it. The attributes of a list or a date are not its data. */
export function hasFieldsAsAttributes(value: Value): value is PyObject {
  if (!(value instanceof PyObject)) return false;
  const module = value.type.dict.get("__module__");
  return !PLAIN_DATA_MODULES.some((each) => each === module);
}

function stepInto(
  container: Value,
  step: string | number,
  readsAttributes: boolean,
): Value | undefined {
  if (container instanceof PyDict) return container.get(step);
  if (typeof step === "string") return readsAttributes ? findAttribute(container, step) : undefined;
  return container instanceof PyList || container instanceof PyTuple
    ? container.items.at(step)
    : undefined;
}

export function follow(source: Value, path: KeyPath): Value | undefined {
  if (path.length === 1 && source instanceof PyDict) return source.get(path[0]);
  let value: Value | undefined = source;
  for (const step of path) {
    if (value !== undefined) value = stepInto(value, step, !(source instanceof PyDict));
  }
  return value;
}

export class FieldsValidator {
  readonly compiled: readonly CompiledField[];

  constructor(private readonly record: RecordDefinition) {
    this.compiled = record.fields.map((field) => ({
      field,
      validate: validatorOf(field.shape),
      validatesDefault:
        isTruthy(field.info.options.validate_default ?? record.config.validate_default ?? false) ||
        record.hooks.some((hook) => hook.always && appliesTo(hook, field.name)),
    }));
  }

  /** `source` is a dict or an object. `input` is what to show when a field is missing. */
  validate(source: PyObject, input: Value, run: Run): FieldValues | undefined {
    const { config, fields, flavor } = this.record;
    const result: FieldValues = {
      fields,
      config,
      values: [],
      index: 0,
      defaulted: undefined,
      extra: undefined,
    };
    const policy =
      flavor === "namedTuple" ? "forbid" : (run.options.extra ?? config.extra ?? "ignore");
    const usedKeys = policy === "ignore" ? undefined : new Set<Value>();
    const start = run.problems.length;
    const outer = run.progress;
    run.progress = result;
    for (; result.index < fields.length; result.index++) {
      result.values.push(this.readField(result, source, input, usedKeys, start, run));
    }
    run.progress = outer;

    if (policy === "allow") result.extra = new PyDict();
    if (usedKeys !== undefined && source instanceof PyDict) {
      this.readExtra(source, usedKeys, result.extra, run);
    }
    if (run.problems.length > start) return undefined;
    const given = fields.length - (result.defaulted?.length ?? 0) + (result.extra?.size ?? 0);
    run.fieldsGiven = (run.fieldsGiven ?? 0) + given;
    return result;
  }

  private pathsFor(field: FieldShape, { options: { byAlias, byName } }: Run): readonly KeyPath[] {
    if (byAlias === undefined && byName === undefined) return field.paths;
    const { config } = this.record;
    const readsAliases = byAlias ?? config.validate_by_alias ?? true;
    return lookupPaths(field.name, field.info, readsAliases, byName ?? readsNames(config));
  }

  private readField(
    result: FieldValues,
    source: PyObject,
    input: Value,
    usedKeys: Set<Value> | undefined,
    start: number,
    run: Run,
  ): Value | undefined {
    const { field, validate } = this.compiled[result.index];
    const paths = this.pathsFor(field, run);
    const mark = run.problems.length;
    for (const path of paths) {
      const found = this.lookUp(source, path, run);
      if (found === undefined && run.problems.length === mark) continue;
      usedKeys?.add(path[0]);
      const value = found === undefined ? undefined : validate(found, run);
      if (value === undefined) run.locate(mark, ...this.placeOf(field, path));
      return value;
    }
    if (field.isRequired) {
      run.fail(this.record.flavor === "namedTuple" ? "missing_argument" : "missing", input);
      run.locate(mark, ...this.placeOf(field, paths[0]));
      return undefined;
    }
    result.defaulted ??= [];
    result.defaulted.push(field.name);
    if (mark > start && field.info.factoryTakesData) {
      return run.failAt(field.name, "default_factory_not_called", UNDEFINED);
    }
    return this.defaultFor(result, run);
  }

  /** A property of the source is the script's code, and may fail. */
  private lookUp(source: PyObject, path: KeyPath, run: Run): Value | undefined {
    try {
      return follow(source, path);
    } catch (thrown) {
      if (!isError(thrown, errors.Exception)) throw thrown;
      return run.fail("get_attribute_error", source, {
        error: `${thrown.type.name}: ${str(thrown)}`,
      });
    }
  }

  private placeOf(field: FieldShape, path: KeyPath): KeyPath {
    return this.record.config.loc_by_alias === false ? [field.name] : path;
  }

  defaultFor(progress: Progress, run: Run): Value | undefined {
    const { field, validate, validatesDefault } = this.compiled[progress.index];
    const value = field.info.freshDefault(() => valuesSoFar(progress));
    if (value === undefined || !validatesDefault) return value;
    const mark = run.problems.length;
    const validated = validate(value, run);
    if (validated === undefined) run.locate(mark, field.name);
    return validated;
  }

  /** Keeps the keys that no field read in `kept`, or without that refuses them. */
  private readExtra(
    source: PyDict,
    usedKeys: Set<Value>,
    kept: PyDict | undefined,
    run: Run,
  ): void {
    const { isModel, flavor } = this.record;
    const refusal =
      isModel || flavor === "typedDict" ? "extra_forbidden" : "unexpected_keyword_argument";
    for (const [key, value] of source.entries()) {
      const name = strValue(key);
      if (name === undefined) run.failAt(stepFor(key), "invalid_key", key);
      else if (usedKeys.has(name)) continue;
      else if (kept === undefined) run.failAt(name, refusal, value);
      else kept.set(name, value);
    }
  }
}
