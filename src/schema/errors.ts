// `ValidationError`. Scripts name it to catch it, so this file loads no validator.
import {
  defineMethods,
  defineProperties,
  defineValues,
  dictOf,
  errors,
  exception,
  exceptionType,
  nativeModule,
  type PyDict,
  type PyException,
  PyList,
  PyTuple,
  repr,
  str,
  strType,
  typeOf,
  type Value,
} from "../runtime/core";
import { lamiaErrors } from "../runtime/system/failures";

/** One thing that is wrong with the data. */
export interface Problem {
  /** A name for programs, such as "int_parsing". */
  type: string;
  /** The keys and positions that lead to it. */
  loc: readonly (string | number)[];
  msg: string;
  input: Value;
  ctx?: Readonly<Record<string, Value>>;
  /** Its place in a document, such as "stock.csv:3". */
  where?: string;
}

interface Report {
  title: string;
  problems: Problem[];
}

const LONGEST_INPUT_BYTES = 50;

const reports = new WeakMap<PyException, Report>();

export const validationErrorType = exceptionType(
  "ValidationError",
  errors.ValueError,
  lamiaErrors.LamiaError,
);

/** To say which reply was at fault, set the attribute `raw_output` of the result. */
export function validationError(title: string, problems: Problem[]): PyException {
  const error = exception(validationErrorType);
  reports.set(error, { title, problems });
  return error;
}

/** There are none in a `ValidationError` that a script made from a plain message. */
export function problemsOf(error: PyException): Problem[] {
  return reports.get(error)?.problems ?? [];
}

/** Keeps both ends of a long text. The limits count bytes, and a split character is dropped. */
function shortened(text: string): string {
  const bytes = Buffer.from(text);
  if (bytes.length <= LONGEST_INPUT_BYTES) return text;
  const isInside = (offset: number): boolean => (bytes[offset] & 0xc0) === 0x80;
  let headEnd = LONGEST_INPUT_BYTES / 2;
  let tailStart = bytes.length - headEnd + 1;
  while (isInside(headEnd)) headEnd--;
  while (isInside(tailStart)) tailStart++;
  return `${bytes.subarray(0, headEnd)}...${bytes.subarray(tailStart)}`;
}

function describeProblem({ type, loc, msg, input, where }: Problem, showsInput: boolean): string {
  const path = loc.map((step) => (`${step}`.includes(".") ? `\`${step}\`` : step));
  const heading = [where, path.join(".")].filter(Boolean).join(": ");
  const details =
    showsInput && type !== "default_factory_not_called"
      ? `type=${type}, input_value=${shortened(repr(input))}, input_type=${typeOf(input).name}`
      : `type=${type}`;
  return `${heading === "" ? "" : `${heading}\n`}  ${msg} [${details}]`;
}

/** The errors of models whose config has `hide_input_in_errors`. */
export const hidingInput = new WeakSet<PyException>();

function describe(error: PyException): string {
  const report = reports.get(error);
  if (report === undefined) return error.args.items.map(str).join(" ");
  const { title, problems } = report;
  const noun = problems.length === 1 ? "error" : "errors";
  return [
    `${problems.length} validation ${noun} for ${title}`,
    ...problems.map((problem) => describeProblem(problem, !hidingInput.has(error))),
  ].join("\n");
}

function listProblems(
  error: PyException,
  hasContext: boolean = true,
  hasInput: boolean = true,
): PyList {
  const asDict = ({ type, loc, msg, input, ctx, where }: Problem): PyDict => {
    const details = dictOf(Object.entries({ type, loc: new PyTuple(loc), msg }));
    if (hasInput) details.set("input", input);
    if (hasContext && ctx !== undefined) details.set("ctx", dictOf(Object.entries(ctx)));
    if (where !== undefined) details.set("where", where);
    return details;
  };
  return new PyList(problemsOf(error).map(asDict));
}

defineValues(validationErrorType, { raw_output: null });
defineProperties(validationErrorType, { title: (self) => reports.get(self)?.title ?? "" });
defineMethods(validationErrorType, {
  "__str__()": describe,
  "__repr__()": describe,
  "error_count()": (self) => problemsOf(self).length,
  "errors(*, include_url?, include_context?: bool, include_input?: bool)": (
    self,
    _,
    hasContext,
    hasInput,
  ) => listProblems(self, hasContext, hasInput),
  "json(*, indent?: int | None, include_url?, include_context?: bool, include_input?: bool)": (
    self,
    indent,
    _,
    hasContext,
    hasInput,
  ) => {
    const { Dumper }: typeof import("./dump/dumper") = require("./dump/dumper");
    const dumper = new Dumper({ isJson: true, fallback: strType });
    const { jsonText }: typeof import("./dump/json-text") = require("./dump/json-text");
    return jsonText(dumper.dump(listProblems(self, hasContext, hasInput)), indent);
  },
});

export default nativeModule("lamia.errors", { ValidationError: validationErrorType });
