// The validator of a record: its fields, with the class's own validators around them.
import { getAttribute, type PyObject, str, type Value } from "../../runtime/core";
import type { RecordDefinition } from "../describe/record";
import type { ValidatorMode } from "../shape";
import { FieldsValidator } from "./fields";
import { withFunction } from "./functions";
import { modelValidator, rootModelValidator } from "./models";
import { dataclassValidator, namedTupleValidator, typedDictValidator } from "./plain-records";
import { Run, type Validator } from "./run";
import { maskSecrets } from "./secrets";

export interface RecordValidator {
  validate: Validator;
  fields: FieldsValidator;
}

/** Wraps a validator in the record's model validators of the given modes. */
export function withModelValidators(
  inner: Validator,
  record: RecordDefinition,
  ...modes: ValidatorMode[]
): Validator {
  return record
    .hooksFor("modelValidator")
    .filter(({ mode }) => modes.includes(mode))
    .reduce(
      (validator, { mode, name }) =>
        withFunction(validator, { mode, func: getAttribute(record.cls, name) }),
      inner,
    );
}

function compileRecord(record: RecordDefinition): RecordValidator {
  const fields = new FieldsValidator(record);
  const compilers = {
    model: modelValidator,
    rootModel: rootModelValidator,
    dataclass: dataclassValidator,
    namedTuple: namedTupleValidator,
    typedDict: typedDictValidator,
  };
  const build = compilers[record.flavor](record, fields);
  return { fields, validate: withModelValidators(build, record, "after", "wrap") };
}

export function validatorOfRecord(record: RecordDefinition): RecordValidator {
  record.validator ??= compileRecord(record);
  return record.validator;
}

export function titleOf({ config, cls }: RecordDefinition): string {
  return str(config.title ?? cls.name);
}

/** What `__init__` does: validates the input into an instance that already exists. */
export function initialise(record: RecordDefinition, instance: PyObject, input: Value): void {
  const run = new Run();
  run.target = instance;
  const result = validatorOfRecord(record).validate(input, run);
  if (result !== undefined) return;
  maskSecrets(run.problems, record);
  run.finish(result, titleOf(record), record.config);
}
