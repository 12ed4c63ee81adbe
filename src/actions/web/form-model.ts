// `form_model()`: the questions of a form, as a model class.
import type { AnswerType, Question } from "../../protocol/forms";
import {
  boolType,
  call,
  floatType,
  getItem,
  intType,
  listType,
  type PyType,
  strType,
  type Value,
} from "../../runtime/core";
import { fieldFunction } from "../../schema/declare/field";
import { baseModelType } from "../../schema/model/base-model";
import { createModel } from "../../schema/model/create";
import { dateTimeType, dateType, timeType } from "../../stdlib/datetime";
import { KEYWORDS } from "../../stdlib/keyword";
import { literalOf, unionOf } from "../../stdlib/typing/aliases";

const PURPOSE = "The answers to a web form. Use null for every answer that is not known.";

const PLAIN_TYPES: Record<Exclude<AnswerType, "choice" | "choices">, PyType> = {
  text: strType,
  integer: intType,
  number: floatType,
  date: dateType,
  time: timeType,
  datetime: dateTimeType,
  boolean: boolType,
};

const formModels = new WeakSet<PyType>();

export function formModel(questions: readonly Question[]): PyType {
  const fields = questions.map((question) => ({
    name: isReserved(question.name) ? `${question.name}_` : question.name,
    annotation: unionOf([annotationOf(question), null]),
    assigned: call(
      fieldFunction,
      [null],
      new Map<string, Value>([
        ["description", question.description],
        ["max_length", question.maxLength],
      ]),
    ),
  }));
  const model = createModel("Form", fields, { members: [["__doc__", PURPOSE]] });
  formModels.add(model);
  return model;
}

export function isFormModel(cls: PyType): boolean {
  return cls.mro.some((base) => formModels.has(base));
}

function annotationOf({ type, options }: Question): Value {
  if (type !== "choice" && type !== "choices") return PLAIN_TYPES[type];
  const option = options.length > 0 ? literalOf(options) : strType;
  return type === "choice" ? option : getItem(listType, option);
}

/** `answers.from` could not be written, and `answers.copy` would hide a method. */
function isReserved(name: string): boolean {
  return KEYWORDS.includes(name) || baseModelType.lookup(name) !== undefined;
}
