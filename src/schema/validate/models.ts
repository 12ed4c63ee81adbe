// Makes the instances of models, and checks what is assigned to their fields.
import {
  call,
  getAttribute,
  getOwn,
  hasType,
  PyDict,
  type PyObject,
  setOwn,
  str,
  typeError,
  type Value,
} from "../../runtime/core";
import { UNDEFINED } from "../declare/field-info";
import type { RecordDefinition } from "../describe/record";
import { type Model, newModel } from "../model/instance";
import { modelOf } from "../model/registry";
import { asDict } from "./dicts";
import { type FieldsValidator, type FieldValues, hasFieldsAsAttributes } from "./fields";
import { guarded } from "./functions";
import { titleOf, validatorOfRecord, withModelValidators } from "./records";
import { Fit, Run, type Validator, valuesSoFar } from "./run";
import { maskSecrets } from "./secrets";

/** Only the outermost record fills the instance whose `__init__` is running. */
export function takeTarget(run: Run): PyObject | undefined {
  const { target } = run;
  run.target = undefined;
  return target;
}

/** Gives a validator that runs the record's "before" validators, if it has any. */
export function preparation(record: RecordDefinition): Validator {
  return withModelValidators((input) => input, record, "before");
}

/** Runs the older `root_validator`, which takes and returns the fields as a dict. */
function withValuesValidators(
  record: RecordDefinition,
): (result: FieldValues, input: Value, run: Run) => boolean {
  const funcs = record
    .hooksFor("valuesValidator")
    .map(({ name }) => getAttribute(record.cls, name));
  return (result, input, run) =>
    funcs.every((func) => {
      const returned = guarded(input, run, () => call(func, [valuesSoFar(result)]));
      if (returned === undefined) return false;
      const dict = asDict(returned, false, run);
      if (dict === undefined) throw typeError("a root_validator must return the dict of values");
      result.values = result.fields.map(({ name }) => dict.get(name));
      return true;
    });
}

function keywordsOf(dict: PyDict): Map<string, Value> {
  return new Map(Array.from(dict.entries(), ([key, value]) => [str(key), value]));
}

function completed(model: Model, input: Value, run: Run): Value | undefined {
  const definition = modelOf(model.type);
  if (!definition.needsCompleting) return model;
  return guarded(input, run, () => definition.complete(model, run.options.context ?? null));
}

export function modelValidator(record: RecordDefinition, fields: FieldsValidator): Validator {
  const { cls, config } = record;
  const definition = modelOf(cls);
  const prepare = preparation(record);
  const checkValues = record.hooksFor("valuesValidator").length > 0 && withValuesValidators(record);
  const hasOwnInit = definition.hasOwnInit;
  const store = definition.fieldWriter();

  return (input, run) => {
    const target = takeTarget(run);
    if (target === undefined) {
      if (hasType(input, cls)) return input;
      run.fitted(Fit.compatible, undefined);
      if (hasOwnInit && input instanceof PyDict) {
        return guarded(input, run, () => call(cls, [], keywordsOf(input)));
      }
    }
    const data = prepare(input, run);
    if (data === undefined) return undefined;

    const readsAttributes = run.options.fromAttributes ?? config.from_attributes;
    const source =
      asDict(data, run.isStrict(config), run) ??
      (readsAttributes && hasFieldsAsAttributes(data) ? data : undefined);
    if (source === undefined) {
      if (readsAttributes && !run.isJson) return run.fail("model_attributes_type", data);
      return run.fail("model_type", data, { class_name: cls.name });
    }
    const result = fields.validate(source, data, run);
    if (result === undefined || (checkValues && !checkValues(result, input, run))) return undefined;

    const model: Model = target ?? newModel(cls);
    store(model, result.values);
    model.defaulted = result.defaulted;
    if (result.extra !== undefined) model.extra = result.extra;
    return completed(model, input, run);
  };
}

export function rootModelValidator(record: RecordDefinition, fields: FieldsValidator): Validator {
  const [{ field, validate }] = fields.compiled;
  const prepare = preparation(record);
  return (input, run) => {
    const target = takeTarget(run);
    if (target === undefined && hasType(input, record.cls)) return input;
    const data = prepare(input, run);
    if (data === undefined) return undefined;
    const usesDefault = data === UNDEFINED && !field.isRequired;
    const progress = { fields: record.fields, values: [], index: 0, config: record.config };
    const root = usesDefault ? fields.defaultFor(progress, run) : validate(data, run);
    if (root === undefined) return undefined;
    const model: Model = target ?? newModel(record.cls);
    setOwn(model, "root", root);
    if (usesDefault) model.defaulted = ["root"];
    return completed(run.fitted(Fit.compatible, model), input, run);
  };
}

/** `validate_assignment`. As in Pydantic, the model's own validators see the new value in place. */
export function assignField(
  record: RecordDefinition,
  instance: PyObject,
  name: string,
  value: Value,
): void {
  const { fields, config } = record;
  const index = fields.findIndex((field) => field.name === name);
  const { validate } = validatorOfRecord(record).fields.compiled[index];
  const assign: Validator = (input, run) => {
    const current = fields.map((field) =>
      field.name === name ? value : getOwn(instance, field.name),
    );
    const data = preparation(record)(valuesSoFar({ fields, config, index, values: current }), run);
    if (data === undefined) return undefined;
    if (!(data instanceof PyDict))
      throw typeError('a "before" validator must return a dict of values');
    // What those validators did to the other fields is kept as it is, and not checked.
    const values = fields.map((field) => (field.name === name ? undefined : data.get(field.name)));
    const result: FieldValues = {
      fields,
      config,
      values,
      index,
      defaulted: undefined,
      extra: undefined,
    };
    run.progress = result;
    values[index] = validate(value, run);
    run.progress = undefined;
    if (values[index] === undefined) {
      run.locate(0, name);
      return undefined;
    }
    if (!withValuesValidators(record)(result, input, run)) return undefined;
    for (const [each, stored] of valuesSoFar(result).entries()) setOwn(instance, str(each), stored);
    return instance;
  };
  const run = new Run();
  const validator = withModelValidators(assign, record, "after", "wrap");
  if (validator(instance, run) !== undefined) return;
  maskSecrets(run.problems, record);
  run.finish(undefined, titleOf(record), config);
}
