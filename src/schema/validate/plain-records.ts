// Dataclasses, named tuples and typed dicts.
import {
  call,
  callMethod,
  defaultStore,
  dictOf,
  hasType,
  PyDict,
  PyList,
  PyTuple,
  str,
  type Value,
} from "../../runtime/core";
import { declaredFields } from "../../stdlib/dataclasses/field";
import type { RecordDefinition } from "../describe/record";
import type { Problem } from "../errors";
import { asDict } from "./dicts";
import type { FieldsValidator, FieldValues } from "./fields";
import { guarded } from "./functions";
import { preparation, takeTarget } from "./models";
import { Fit, type Run, type Validator, valuesSoFar } from "./run";

/** Does the work of the generated `__init__`, whose defaults may be `Field` objects. */
function fillDataclass(record: RecordDefinition, instance: Value, result: FieldValues): Value {
  const values = valuesSoFar(result);
  const initVars: Value[] = [];
  for (const { name, kind, inInit, defaultValue, defaultFactory } of declaredFields(record.cls) ??
    []) {
    if (kind === "classVar") continue;
    let value = inInit ? values.get(name) : defaultValue;
    if (!inInit && defaultFactory !== undefined) value = call(defaultFactory);
    if (value === undefined) continue;
    if (kind === "initVar") initVars.push(value);
    else defaultStore(instance, name, value);
  }
  for (const [name, value] of result.extra?.entries() ?? [])
    defaultStore(instance, str(name), value);
  if (record.cls.lookup("__post_init__") !== undefined) {
    callMethod(instance, "__post_init__", ...initVars);
  }
  return instance;
}

export function dataclassValidator(record: RecordDefinition, fields: FieldsValidator): Validator {
  const { cls, config } = record;
  const prepare = preparation(record);
  const ctx = { class_name: cls.name };
  return (input, run) => {
    const target = takeTarget(run);
    if (target === undefined) {
      if (hasType(input, cls)) return input;
      if (run.isStrict(config) && !run.isJson) return run.fail("dataclass_exact_type", input, ctx);
    }
    const data = prepare(input, run);
    if (data === undefined) return undefined;
    if (!(data instanceof PyDict)) return run.fail("dataclass_type", data, ctx);
    const result = run.fitted(Fit.compatible, fields.validate(data, data, run));
    if (result === undefined) return undefined;
    return guarded(input, run, () =>
      fillDataclass(record, target ?? callMethod(cls, "__new__", cls), result),
    );
  };
}

export function typedDictValidator(record: RecordDefinition, fields: FieldsValidator): Validator {
  const prepare = preparation(record);
  return (input, run) => {
    const data = prepare(input, run);
    if (data === undefined) return undefined;
    const source = asDict(data, run.isStrict(record.config), run);
    if (source === undefined) return run.fail("dict_type", data);
    const result = fields.validate(source, data, run);
    if (result === undefined) return undefined;
    const dict = valuesSoFar(result);
    for (const [key, value] of result.extra?.entries() ?? []) dict.set(key, value);
    return dict;
  };
}

/** Validates items by position. Their problems are placed by position too. */
function validatePositions(
  fields: FieldsValidator,
  items: readonly Value[],
  input: Value,
  run: Run,
): FieldValues | undefined {
  const keys = fields.compiled.map(({ field }) => field.keys[0]).slice(0, items.length);
  const mark = run.problems.length;
  const result = fields.validate(dictOf(keys.map((key, index) => [key, items[index]])), input, run);
  placeByPosition(run.problems.slice(mark), keys);
  for (let index = keys.length; index < items.length; index++) {
    run.failAt(index, "unexpected_positional_argument", items[index]);
  }
  return keys.length === items.length ? result : undefined;
}

export function placeByPosition(problems: readonly Problem[], keys: readonly Value[]): void {
  for (const problem of problems) {
    const [first, ...rest] = problem.loc;
    if (keys.includes(first)) problem.loc = [keys.indexOf(first), ...rest];
  }
}

export function namedTupleValidator({ cls }: RecordDefinition, fields: FieldsValidator): Validator {
  return (input, run) => {
    let result: FieldValues | undefined;
    if (input instanceof PyDict) result = fields.validate(input, input, run);
    else if (input instanceof PyList || input instanceof PyTuple) {
      result = validatePositions(fields, input.items, input, run);
    } else return run.fail("arguments_type", input);
    return result && call(cls, result.values as Value[]);
  };
}
