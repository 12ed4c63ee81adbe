// Turns the words of a command line into the arguments of a function.
import { decodeDocument } from "../../common/document-encoding";
import { looksBinary } from "../../common/text-encoding";
import {
  errors,
  isError,
  type Keywords,
  PyDict,
  PyList,
  str,
  type Value,
} from "../../runtime/core";
import { problemsOf, shapeOf, validateAs, validationErrorType } from "../../schema";
import { parseJson } from "../../stdlib/json";
import type { FunctionDef, Parameter } from "../../syntax/ast";
import { annotationsOf } from "./script-file";
import type { CallOrder } from "./task";

/** The fault is in the command line, and not in the script. */
export class CallMistake extends Error {
  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

type Given = [parameter: Parameter, text: string];

export function readArguments(
  func: Value,
  definition: FunctionDef,
  order: CallOrder,
): { args: Value[]; keywords: Keywords } {
  const { placed, named } = assign(definition, order);
  const annotations = annotationsOf(func);
  const convert = ([parameter, text]: Given): Value =>
    converted(text, parameter, annotations.get(parameter.name), order.reading);
  return {
    args: placed.map(convert),
    keywords: new Map(named.map((given) => [given[0].name, convert(given)])),
  };
}

/** Finds each word's parameter. */
function assign(
  { name, parameters }: FunctionDef,
  { words, input, reading }: CallOrder,
): { placed: Given[]; named: Given[] } {
  const having = (...roles: Parameter["role"][]): Parameter[] =>
    parameters.filter(({ role }) => roles.includes(role));
  const usage = `It takes: ${parameters.map((each) => each.name).join(", ") || "nothing"}.`;
  const named: Given[] = [];
  const bare = input === undefined ? [] : [inputText(input)];
  for (const word of words) {
    const parameter = having("positional", "keywordOnly").find(
      (each) => reading !== "text" && word.startsWith(`${each.name}=`),
    );
    if (parameter === undefined && input !== undefined) {
      throw new CallMistake(
        "with -i or -f, the input is the only argument",
        "Give any other as name=value.",
      );
    }
    if (parameter === undefined) bare.push(word);
    else named.push([parameter, word.slice(parameter.name.length + 1)]);
  }

  const placed = bare.map((text, index): Given => {
    const parameter = having("positionalOnly", "positional").at(index) ?? having("varArgs").at(0);
    if (parameter !== undefined) return [parameter, text];
    throw new CallMistake(
      `too many arguments for ${name.id}`,
      `${usage} Put quotes around a value that has spaces.`,
    );
  });
  for (const parameter of having("positionalOnly", "positional", "keywordOnly")) {
    const count = [...placed, ...named].filter(([each]) => each === parameter).length;
    if (count > 1) throw new CallMistake(`'${parameter.name}' is given twice`, usage);
    if (count === 0 && parameter.default === null)
      throw new CallMistake(`${name.id} needs a value for '${parameter.name}'`, usage);
  }
  return { placed, named };
}

function inputText(input: Uint8Array): string {
  if (!looksBinary(input)) return decodeDocument(input).text.replaceAll("\r\n", "\n");
  throw new CallMistake("the input is not text", "Give the file's path as an argument instead.");
}

function converted(
  text: string,
  parameter: Parameter,
  annotation: Value | undefined,
  reading: CallOrder["reading"],
): Value {
  const data = reading === "text" ? undefined : jsonIn(text, parameter, reading === "json");
  if (annotation === undefined || shapeOf(annotation).kind === "any") {
    const wantsText = reading === "typed" && parameter.default?.kind === "Str";
    return data === undefined || wantsText ? text : data;
  }
  // A scalar is converted from its text, which keeps the zeros of "1.10" in a str or a Decimal.
  const isStructure = data === null || data instanceof PyList || data instanceof PyDict;
  const inOrder = isStructure ? [data, text] : [text, data];
  const problems: string[] = [];
  for (const value of reading === "json" ? [data] : inOrder) {
    if (value === undefined) continue;
    try {
      return validateAs(annotation, value, { fromJson: true });
    } catch (thrown) {
      if (!isError(thrown, validationErrorType)) throw thrown;
      const [{ loc, msg }] = problemsOf(thrown);
      problems.push(`${[parameter.name, ...loc.map(str)].join(".")}: ${msg}`);
    }
  }
  throw new CallMistake(
    `wrong value for ${problems[0]}`,
    `Change that argument. Lists and records are written as JSON, as in '[1, 2]' or '{"name": "Ana"}'.`,
  );
}

function jsonIn(text: string, { name }: Parameter, isRequired: boolean): Value | undefined {
  try {
    return parseJson(text);
  } catch (thrown) {
    if (!isError(thrown, errors.ValueError)) throw thrown;
    if (!isRequired) return undefined;
    throw new CallMistake(
      `the value for '${name}' is not JSON: ${str(thrown)}`,
      "Put double quotes around text, or leave out -j.",
    );
  }
}
