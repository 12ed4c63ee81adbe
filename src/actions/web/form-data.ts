// `fill_form()`: a dict or a model, as the plain data of a request.
import type { Answer, AnswerValue, FormData } from "../../protocol/forms";
import {
  getAttribute,
  mappingEntries,
  PyList,
  PyTuple,
  PyType,
  repr,
  str,
  strValue,
  toArray,
  typeError,
  typeName,
  typeOf,
  type Value,
} from "../../runtime/core";
import { PySet } from "../../runtime/types/set";
import type { Model } from "../../schema/model/instance";
import { findModel } from "../../schema/model/registry";
import { isEnumMember } from "../../stdlib/enum";
import { entryText, fullPath } from "./arguments";
import { isFormModel } from "./form-model";

type Entry = [keys: string[], value: Value];

export function formData(data: Value, isPartial: boolean): FormData {
  const entries = entriesOf(data);
  if (entries === undefined) throw notData(data);
  const excused = isFormModel(typeOf(data)) ? "files and passwords" : "none";
  return {
    answers: entries.flatMap(answersOf),
    excused: isPartial ? "all" : excused,
    folder: fullPath("."),
    home: fullPath("~"),
  };
}

function entriesOf(data: Value): Entry[] | undefined {
  const model = findModel(typeOf(data));
  if (model === undefined) return (mappingEntries(data) ?? dataclassEntries(data))?.map(keyed);
  const fields = model.fields.map(({ name, keys, info }): Entry => {
    const title = strValue(info.options.title ?? null) ?? [];
    return [[...new Set([...keys, title, name].flat())], getAttribute(data, name)];
  });
  return [...fields, ...(mappingEntries((data as Model).extra ?? null) ?? []).map(keyed)];
}

function dataclassEntries(data: Value): [Value, Value][] | undefined {
  const fields = mappingEntries(typeOf(data).lookup("__dataclass_fields__") ?? null);
  return fields?.map(([name]) => [name, getAttribute(data, str(name))]);
}

function keyed([key, value]: [Value, Value]): Entry {
  const label = strValue(key);
  if (label !== undefined) return [[label], value];
  throw typeError(
    `fill_form() needs labels as keys, not ${typeName(key)}`,
    'Write each key as the form shows it, as in {"Full name": "Ada"}.',
  );
}

/** A dict or a model inside the data stands for a section of the form. */
function answersOf([keys, value]: Entry): Answer[] {
  if (value === null) return [];
  const section = entriesOf(value);
  if (section === undefined) return [{ keys, value: answerValue(keys[0], value) }];
  return section.flatMap(([innerKeys, inner]) =>
    answersOf([keys.flatMap((key) => innerKeys.map((innerKey) => `${key}: ${innerKey}`)), inner]),
  );
}

function answerValue(key: string, value: Value): AnswerValue {
  if (typeof value === "boolean") return value;
  if (isEnumMember(value)) return answerValue(key, getAttribute(value, "value"));
  const text = (item: Value): string => {
    if (item !== null && entriesOf(item) === undefined) return entryText("fill_form", item);
    throw typeError(
      `the list for ${repr(key)} holds ${item === null ? "None" : `a ${typeName(item)}`}`,
      "A list names several options or files. For a section that repeats, fill each one in turn.",
    );
  };
  const isSeveral = value instanceof PyList || value instanceof PyTuple || value instanceof PySet;
  return isSeveral ? toArray(value).map(text) : text(value);
}

function notData(data: Value): unknown {
  if (data instanceof PyType) {
    return typeError(
      `fill_form() was given the class ${data.name}, which holds no answers`,
      'Pass an instance, such as the result of "Answer as ..." -> JSON[Form], or a dict.',
    );
  }
  return typeError(
    `fill_form() needs a dict or a model, not ${data === null ? "None" : typeName(data)}`,
    'Write web.fill_form({"Full name": "Ada"}). For one field, there is type_text().',
  );
}
