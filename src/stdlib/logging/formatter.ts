import {
  attributesOf,
  binary,
  call,
  callMethod,
  defineMethods,
  defineValues,
  dictOf,
  errors,
  getAttribute,
  isError,
  isTruthy,
  mappingEntries,
  OPERATORS,
  type PyDict,
  type PyObject,
  setAttribute,
  str,
  toArray,
  tuple,
  type Value,
  valueError,
} from "../../runtime/core";
import { importModule } from "../../runtime/modules/import";
import { isSet, setAttributes, textOf } from "../support/attributes";
import { libraryClass } from "../support/classes";
import timeModule from "../time";
import { formatException } from "../traceback/format";

interface Style {
  /** How a field is written in it. */
  field(name: string): string;
  anyField: RegExp;
  fill(template: string, fields: PyDict): Value;
}

const STYLES: Record<string, Style> = {
  "%": {
    field: (name) => `%(${name})s`,
    anyField: /%\(\w+\)[-#0+ ]*[*\d]*(\.[*\d]+)?[a-z%]/i,
    fill: (template, fields) => binary(OPERATORS.mod, template, fields),
  },
  "{": {
    field: (name) => `{${name}}`,
    anyField: /\{\w[^}]*\}/,
    fill: (template, fields) => callMethod(template, "format_map", fields),
  },
  $: {
    field: (name) => `\${${name}}`,
    anyField: /\$\{?\w/,
    fill: (template, fields) =>
      callMethod(callMethod(importModule("string"), "Template", template), "substitute", fields),
  },
};

function styleOf(symbol: string): Style {
  if (Object.hasOwn(STYLES, symbol)) return STYLES[symbol];
  throw valueError(`Style must be one of: ${Object.keys(STYLES)}`);
}

export function basicFormat(style: string): string {
  return ["levelname", "name", "message"].map(styleOf(style).field).join(":");
}

export const formatterClass = libraryClass("logging.Formatter");
const styleClass = libraryClass("logging.PercentStyle");

function formatMessage(formatter: PyObject, record: Value): Value {
  // Scripts that colour their logs replace `formatter._style._fmt`.
  const style = getAttribute(formatter, "_style");
  const defaults = mappingEntries(getAttribute(style, "_defaults")) ?? [];
  const own = attributesOf(record as PyObject);
  const fields = defaults.length === 0 ? own : dictOf([...defaults, ...own.entries()]);
  try {
    return styleOf(textOf(style, "_symbol")).fill(textOf(style, "_fmt"), fields);
  } catch (thrown) {
    if (!isError(thrown, errors.KeyError)) throw thrown;
    throw valueError(`Formatting field not found in record: ${str(thrown)}`);
  }
}

function formatTime(formatter: PyObject, record: Value, dateFormat: Value = null): Value {
  const moment = callMethod(formatter, "converter", getAttribute(record, "created"));
  if (isTruthy(dateFormat)) return callMethod(timeModule, "strftime", dateFormat, moment);
  const text = callMethod(
    timeModule,
    "strftime",
    getAttribute(formatter, "default_time_format"),
    moment,
  );
  if (!isSet(formatter, "default_msec_format")) return text;
  const parts = tuple(text, getAttribute(record, "msecs"));
  return binary(OPERATORS.mod, getAttribute(formatter, "default_msec_format"), parts);
}

function format(formatter: PyObject, record: Value): string {
  setAttribute(record, "message", callMethod(record, "getMessage"));
  if (isTruthy(callMethod(formatter, "usesTime"))) {
    const time = callMethod(formatter, "formatTime", record, getAttribute(formatter, "datefmt"));
    setAttribute(record, "asctime", time);
  }
  const parts = [callMethod(formatter, "formatMessage", record)];
  if (isSet(record, "exc_info") && !isSet(record, "exc_text")) {
    const text = callMethod(formatter, "formatException", getAttribute(record, "exc_info"));
    setAttribute(record, "exc_text", text);
  }
  if (isSet(record, "exc_text")) parts.push(getAttribute(record, "exc_text"));
  if (isSet(record, "stack_info")) {
    parts.push(callMethod(formatter, "formatStack", getAttribute(record, "stack_info")));
  }
  return parts.map(str).reduce((text, part) => `${text.replace(/\n$/, "")}\n${part}`);
}

defineValues(formatterClass, {
  converter: getAttribute(timeModule, "localtime"),
  default_time_format: "%Y-%m-%d %H:%M:%S",
  default_msec_format: "%s,%03d",
});

defineMethods(formatterClass, {
  "__init__(fmt?: str | None, datefmt?, style?: str, validate?: bool, *, defaults?)": (
    self,
    given,
    datefmt = null,
    symbol = "%",
    validates = true,
    defaults = null,
  ) => {
    const { field, anyField } = styleOf(symbol);
    const template = given || field("message");
    if (validates && !anyField.test(template)) {
      throw valueError(
        symbol === "%" ? `Invalid format '${template}' for '%' style` : "invalid format: no fields",
        `Write fields like ${field("message")}, or pass the style= that the format is written in.`,
      );
    }
    const style = call(styleClass);
    setAttributes(style, { _fmt: template, _symbol: symbol, _defaults: defaults });
    setAttributes(self, { _style: style, _fmt: template, datefmt });
  },
  "format(record)": format,
  "formatMessage(record)": formatMessage,
  "formatTime(record, datefmt?)": formatTime,
  "formatException(ei)": (_, details) => {
    const [, error, traceback] = toArray(details);
    return formatException(error, traceback).join("").replace(/\n$/, "");
  },
  "formatStack(stack_info)": (_, text) => text,
  "usesTime()": (self) => /[({$]asctime/.test(textOf(getAttribute(self, "_style"), "_fmt")),
});
