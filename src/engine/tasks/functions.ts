// Loads a script as an import would, and calls its functions for a Node program.
import { basename } from "node:path";
import {
  call,
  didYouMean,
  errors,
  exception,
  findAttribute,
  getOwn,
  isCallable,
  isError,
  ownNames,
  type PyModule,
  toException,
  type Value,
} from "../../runtime/core";
import { reportOf } from "../../runtime/report";
import { flushOutput } from "../../runtime/system/output";
import { problemsOf, validateAs, validationError, validationErrorType } from "../../schema";
import { EMPTY, type Parameter, ParameterKind } from "../../stdlib/inspect/parameter";
import { signatureOf } from "../../stdlib/inspect/signature";
import { exitStatus, failureStatus } from "../thread/exit-status";
import { checkWholeNumbers, fromJavaScript, toJavaScript } from "./javascript-values";
import { runFileOrText } from "./run";
import { annotationsOf, scriptModule, settled } from "./script-file";
import { takeSteps } from "./steps";
import type { FunctionCall, Performer } from "./task";

export const serveFunctions: Performer<"functions"> = (path, text) => {
  const module = scriptModule(path);
  runFileOrText(module, path, text);
  takeSteps<"functions">((step) => {
    try {
      const value = toJavaScript(callWith(functionOf(module, step.name, path), step));
      // A file that cannot be written out is a failure of this call, and not of the next.
      flushOutput();
      return { value };
    } catch (thrown) {
      const error = toException(thrown);
      const status = isError(error, errors.SystemExit) ? exitStatus(error) : failureStatus(error);
      return { failure: { status, errors: [reportOf(error)] } };
    }
  });
};

function functionOf(module: PyModule, name: string, path: string): Value {
  const found = getOwn(module, name.normalize("NFKC"));
  if (found !== undefined && isCallable(found)) return found;
  const names = [...ownNames(module)].filter((each) => {
    const value = getOwn(module, each) ?? null;
    return isCallable(value) && findAttribute(value, "__module__") === module.name;
  });
  throw exception(
    errors.AttributeError,
    [`${basename(path)} has no function '${name}'`],
    didYouMean(name, names) ?? `It has: ${names.join(", ") || "none"}.`,
  );
}

/** An argument that has no parameter is passed as it is, for the call itself to refuse. */
function callWith(func: Value, { name, positional, named }: FunctionCall): Value {
  const { parameters } = signatureOf(func);
  const annotations = annotationsOf(func);
  const having = (kind: number): Parameter | undefined =>
    parameters.find((each) => each.kind === kind);
  const convert = (given: unknown, parameter: Parameter | undefined): Value =>
    parameter === undefined
      ? fromJavaScript(given)
      : converted(given, parameter, annotations.get(parameter.name) ?? EMPTY, name);

  const args = positional.map((given, index) =>
    convert(
      given,
      parameters[index]?.isPositional ? parameters[index] : having(ParameterKind.VAR_POSITIONAL),
    ),
  );
  const keywords = named.map(([key, given]): [string, Value] => {
    const parameter = parameters.find((each) => each.name === key && !each.isVariadic);
    return [key, convert(given, parameter ?? having(ParameterKind.VAR_KEYWORD))];
  });
  return settled(call(func, args, new Map(keywords)));
}

function converted(given: unknown, parameter: Parameter, annotation: Value, owner: string): Value {
  const value = fromJavaScript(given);
  // `title: str = None` is common, and means what `str | None` does.
  if (annotation === EMPTY || (value === null && parameter.defaultValue === null)) return value;
  try {
    const result = validateAs(annotation, value, { fromJson: true });
    checkWholeNumbers(given, result, parameter.name);
    return result;
  } catch (thrown) {
    if (!isError(thrown, validationErrorType) || problemsOf(thrown).length === 0) throw thrown;
    const problems = problemsOf(thrown).map((each) => ({
      ...each,
      loc: [parameter.name, ...each.loc],
    }));
    throw validationError(owner, problems);
  }
}
