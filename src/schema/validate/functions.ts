// Validators that a script wrote, and what they are told.
import {
  call,
  callable,
  defineMethods,
  defineProperties,
  dictOf,
  errors,
  exceptionType,
  isError,
  mappingEntries,
  nativeFunction,
  nativeType,
  type PyException,
  PyObject,
  str,
  type Value,
} from "../../runtime/core";
import { definitionBehind, parameterNames, requiredArguments } from "../declare/signatures";
import { problemsOf, validationError, validationErrorType } from "../errors";
import type { FunctionLayer } from "../shape";
import { stepFor } from "./dicts";
import { type Progress, type Run, type RunOptions, type Validator, valuesSoFar } from "./run";

class ValidationInfo extends PyObject {
  constructor(
    readonly options: RunOptions,
    readonly progress: Progress | undefined,
  ) {
    super();
  }
}

export const validationInfoType = nativeType("pydantic_core.ValidationInfo", ValidationInfo);
defineProperties(validationInfoType, {
  context: ({ options }) => options.context ?? null,
  mode: ({ options }) => (options.isJson ? "json" : "python"),
  data: ({ progress }) => (progress === undefined ? null : valuesSoFar(progress)),
  field_name: ({ progress }) => progress?.fields[progress.index].name ?? null,
  config: ({ progress }) => dictOf(Object.entries(progress?.config ?? {})),
});

/** Lets a validator name the type of its problem. Its `args` are those of its constructor. */
export const customErrorType = exceptionType(
  "pydantic_core.PydanticCustomError",
  errors.ValueError,
);

function customContext({ args }: PyException): Record<string, Value> | undefined {
  const entries = mappingEntries(args.items[2] ?? null);
  return entries && Object.fromEntries(entries.map(([key, value]) => [str(key), value]));
}

function customMessage(error: PyException): string {
  return Object.entries(customContext(error) ?? {}).reduce(
    (text, [name, value]) => text.split(`{${name}}`).join(str(value)),
    str(error.args.items[1]),
  );
}

defineMethods(customErrorType, {
  "__init__(error_type: str, message_template: str, context?, /)": () => null,
  "__str__()": customMessage,
  "message()": customMessage,
});
defineProperties(customErrorType, {
  type: ({ args }) => args.items[0],
  message_template: ({ args }) => args.items[1],
  context: ({ args }) => args.items[2] ?? null,
});

/** Runs a script's code. The errors that mean "invalid" become problems, and others pass on. */
export function guarded(input: Value, run: Run, work: () => Value): Value | undefined {
  try {
    return work();
  } catch (thrown) {
    if (isError(thrown, errors.AssertionError)) {
      return run.fail("assertion_error", input, { error: thrown });
    }
    if (!isError(thrown, errors.ValueError)) throw thrown;
    const inner = thrown.type.isSubtypeOf(validationErrorType) ? problemsOf(thrown) : [];
    for (const problem of inner) run.problems.push({ ...problem });
    if (inner.length > 0) return undefined;
    if (!thrown.type.isSubtypeOf(customErrorType))
      return run.fail("value_error", input, { error: thrown });
    const type = str(thrown.args.items[0]);
    run.problems.push({
      type,
      loc: [],
      msg: customMessage(thrown),
      input,
      ctx: customContext(thrown),
    });
    return undefined;
  }
}

/** What a wrap validator calls to run the validation that it wraps. */
function handlerFor(inner: Validator, run: Run): Value {
  return nativeFunction("handler(input_value, outer_location?)", (value, place = null) => {
    const mark = run.problems.length;
    const result = inner(value, run);
    if (result !== undefined) return result;
    if (place !== null) run.locate(mark, stepFor(place));
    throw validationError("ValidatorCallable", run.problems.splice(mark));
  });
}

type Invocation = (value: Value, run: Run) => Value;

function invocationOf({ func, mode, isLegacy }: FunctionLayer, inner: Validator): Invocation {
  const target = callable(func);
  if (isLegacy) {
    const takesAnyKeyword = definitionBehind(func)?.[0].code.info.hasVarKeywords;
    if (!takesAnyKeyword && !parameterNames(func).includes("values", 1)) {
      return (value) => target.call1(value);
    }
    return (value, { progress }) =>
      call(func, [value], new Map([["values", progress ? valuesSoFar(progress) : null]]));
  }
  const takesInfo = requiredArguments(func) === (mode === "wrap" ? 3 : 2);
  if (mode !== "wrap" && !takesInfo) return (value) => target.call1(value);
  return (value, run) => {
    const args = mode === "wrap" ? [value, handlerFor(inner, run)] : [value];
    if (takesInfo) args.push(new ValidationInfo(run.options, run.progress));
    return target.call(args);
  };
}

/** Calls a function that stands for the whole validation. */
export function functionValidator(
  layer: FunctionLayer,
  inner: Validator = (input) => input,
): Validator {
  const invoke = invocationOf(layer, inner);
  return (input, run) => guarded(input, run, () => invoke(input, run));
}

export function withFunction(inner: Validator, layer: FunctionLayer): Validator {
  if (layer.mode === "after") {
    const invoke = invocationOf(layer, inner);
    return (input, run) => {
      const value = inner(input, run);
      return value === undefined ? undefined : guarded(input, run, () => invoke(value, run));
    };
  }
  const validate = functionValidator(layer, inner);
  if (layer.mode !== "before") return validate;
  return (input, run) => {
    const value = validate(input, run);
    return value === undefined ? undefined : inner(value, run);
  };
}
