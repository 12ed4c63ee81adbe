// The module `pydantic.dataclasses`: a dataclass whose `__init__` validates.
import {
  call,
  defineMethods,
  dictOf,
  functions,
  getAttribute,
  isError,
  type Keywords,
  nativeFunction,
  nativeModule,
  type PyObject,
  type PyType,
  typeError,
  type Value,
} from "../../runtime/core";
import dataclasses, { declaredFields } from "../../stdlib/dataclasses";
import { unsupported } from "../declare/mistakes";
import type { RecordDefinition } from "../describe/record";
import { recordFor } from "../describe/record-kinds";
import { problemsOf, validationErrorType } from "../errors";
import { placeByPosition } from "../validate/plain-records";
import { initialise } from "../validate/records";

function validateArguments(cls: PyType, self: PyObject, args: Value[], keywords: Keywords): void {
  const record = recordFor(cls) as RecordDefinition;
  const keywordOnly = declaredFields(cls)?.filter((field) => field.isKeywordOnly) ?? [];
  const positional = record.fields.filter(
    ({ name }) => !keywordOnly.some((field) => field.name === name),
  );
  if (args.length > positional.length) {
    throw typeError(
      `${cls.name}() takes ${positional.length} positional arguments but ${args.length} were given`,
    );
  }
  const keys = args.map((_, index) => positional[index].keys[0]);
  const repeated = keys.find((key) => keywords.has(key));
  if (repeated !== undefined)
    throw typeError(`${cls.name}() got multiple values for argument '${repeated}'`);
  try {
    initialise(
      record,
      self,
      dictOf([...keys.map((key, index) => [key, args[index]] as const), ...keywords]),
    );
  } catch (thrown) {
    if (isError(thrown, validationErrorType)) placeByPosition(problemsOf(thrown), keys);
    throw thrown;
  }
}

function decorate(original: Value, config: Value, options: Keywords): PyType {
  const cls = call(getAttribute(dataclasses, "dataclass"), [original], options) as PyType<PyObject>;
  // With a config of its own, even an empty one, it does not take that of a model around it.
  cls.define("__pydantic_config__", config ?? cls.lookup("__pydantic_config__") ?? dictOf([]));
  if (recordFor(cls)?.config.validate_assignment)
    throw unsupported("validate_assignment in a dataclass", "Use a BaseModel.");
  defineMethods(cls, {
    "__init__(*args, **kwargs)": (self, args, keywords) =>
      validateArguments(cls, self, args, keywords),
  });
  return cls;
}

export default nativeModule(
  "pydantic.dataclasses",
  functions({
    "dataclass(cls?, /, *, config?, **options)": (cls = null, config = null, options) =>
      cls === null
        ? nativeFunction("decorator(cls, /)", (later) => decorate(later, config, options))
        : decorate(cls, config, options),
  }),
);
