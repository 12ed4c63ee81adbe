// A script's function as a tool: its schema for the model, and the check of what the model sends.
import type { Tool } from "../../../protocol/models";
import {
  errors,
  findAttribute,
  isError,
  PyDict,
  PyFunction,
  PyMethod,
  PyObject,
  str,
  typeName,
  type Value,
  valueError,
} from "../../../runtime/core";
import type { PendingCall } from "../../../runtime/support/calls";
import {
  type Problem,
  problemsOf,
  type Shape,
  shapeOf,
  validationError,
  validationErrorType,
} from "../../../schema";
import { hasForwardReference } from "../../../schema/describe/scope";
import { SchemaGenerator } from "../../../schema/json-schema/generator";
import { validate } from "../../../schema/validate/compile";
import { Partial } from "../../../stdlib/functools/partial";
import { EMPTY, type Parameter, ParameterKind } from "../../../stdlib/inspect/parameter";
import { signatureOf } from "../../../stdlib/inspect/signature";
import { parseJson, serializeJson } from "../../../stdlib/json";
import { moduleGlobals, resolveAnnotation } from "../../../stdlib/typing/hints";
import { ActionFunction } from "../../action-function";
import { configurationError } from "../errors";
import { glossary, meaningOf, purposeOf } from "../semantics";

/** What every provider accepts. */
const TOOL_NAME = /^[A-Za-z_][\w-]{0,63}$/;

const serialized = new WeakSet<PyObject>();

/** The function under any bound receiver or arguments. */
function coreOf(tool: Value): Value {
  return tool instanceof PyMethod || tool instanceof Partial ? coreOf(tool.func) : tool;
}

export function toolName(tool: Value): string {
  return str(
    findAttribute(tool, "__name__") ?? findAttribute(coreOf(tool), "__name__") ?? typeName(tool),
  );
}

export function markSerialized(tool: Value): Value {
  const core = coreOf(tool);
  if (core instanceof PyObject) serialized.add(core);
  return tool;
}

/** What the script has fixed, and which model is paid, are not for a model to choose. */
function isOpen(tool: Value, { name, isVariadic }: Parameter): boolean {
  if (isVariadic || (name === "models" && coreOf(tool) instanceof ActionFunction)) return false;
  return !(tool instanceof Partial) || tool.keywords.get(name) === undefined;
}

interface ToolParameter {
  parameter: Parameter;
  annotation: Value | undefined;
  shape: Shape;
}

export class ScriptTool {
  readonly name: string;
  private readonly parameters: ToolParameter[];

  constructor(private readonly func: Value) {
    this.name = toolName(func);
    if (!TOOL_NAME.test(this.name)) {
      throw configurationError(
        `a tool cannot be called ${this.name}`,
        "Write it with def, and give it a name of up to 64 English letters, digits and _.",
      );
    }
    this.parameters = signatureOf(func)
      .parameters.filter((parameter) => isOpen(func, parameter))
      .map((parameter) => this.describeParameter(parameter));
  }

  get mustRunAlone(): boolean {
    return serialized.has(coreOf(this.func) as PyObject);
  }

  private describeParameter(parameter: Parameter): ToolParameter {
    const written = parameter.annotation;
    if (written === EMPTY) return { parameter, annotation: undefined, shape: { kind: "any" } };
    try {
      const globals = moduleGlobals(findAttribute(coreOf(this.func), "__module__"));
      const annotation = hasForwardReference(written)
        ? resolveAnnotation(written, { globals })
        : written;
      return { parameter, annotation, shape: shapeOf(annotation) };
    } catch (thrown) {
      if (!isError(thrown, errors.Exception)) throw thrown;
      const error = configurationError(
        `a model cannot give '${parameter.name}' to the tool ${this.name}()`,
        `Use a type that JSON can hold, or fix the value with functools.partial(${this.name}, ${parameter.name}=...).`,
      );
      error.cause = thrown;
      throw error;
    }
  }

  /** Defaults are left out: one may be a key or a private path. */
  schema(): Tool {
    const core = coreOf(this.func);
    const meanings = meaningOf(core).parts;
    // As one tuple, the parameters share their definitions.
    const items = this.parameters.map(({ shape }) => shape);
    const document = new SchemaGenerator({}).document({ kind: "tuple", items });
    const { prefixItems = [], $defs } = JSON.parse(serializeJson(document));
    const properties = this.parameters.map(({ parameter: { name } }, at) => [
      name,
      meanings.has(name)
        ? { ...prefixItems[at], description: meanings.get(name) }
        : prefixItems[at],
    ]);
    const description = [
      purposeOf(core),
      meanings.has("return") ? `It returns: ${meanings.get("return")}` : "",
      glossary(this.parameters.map(({ annotation }) => annotation)),
    ];
    return {
      name: this.name,
      description: description.filter(Boolean).join("\n\n"),
      parameters: {
        type: "object",
        properties: Object.fromEntries(properties),
        required: this.parameters.flatMap(({ parameter }) =>
          parameter.defaultValue === EMPTY ? [parameter.name] : [],
        ),
        ...($defs && { $defs }),
      },
    };
  }

  /** The call that the model's arguments stand for. Raises `ValidationError` with all that is wrong. */
  callFor(given: PyDict): PendingCall {
    const problems: Problem[] = [...given.entries()]
      .filter(([name]) => !this.parameters.some(({ parameter }) => parameter.name === name))
      .map(([name, input]) => ({
        type: "unexpected_keyword_argument",
        loc: [str(name)],
        msg: "There is no such parameter",
        input,
      }));
    const args: Value[] = [];
    const names: string[] = [];
    for (const { parameter, shape } of this.parameters) {
      const { name, kind, defaultValue } = parameter;
      const input = given.get(name);
      if (input === undefined && defaultValue === EMPTY)
        problems.push({
          type: "missing_argument",
          loc: [name],
          msg: "Missing required argument",
          input: given,
        });
      try {
        args.push(input === undefined ? defaultValue : validate(shape, input, { isJson: true }));
        if (kind !== ParameterKind.POSITIONAL_ONLY) names.push(name);
      } catch (thrown) {
        if (!isError(thrown, validationErrorType)) throw thrown;
        problems.push(...problemsOf(thrown).map((each) => ({ ...each, loc: [name, ...each.loc] })));
      }
    }
    if (problems.length > 0) throw validationError(`the arguments of ${this.name}`, problems);
    return { callee: this.func, args, names };
  }
}

/** Raises `ValueError` unless they are a JSON object. A tool with no parameters may be sent nothing. */
export function parseArguments(text: string): PyDict {
  const parsed = text.trim() === "" ? null : parseJson(text);
  if (parsed === null || parsed instanceof PyDict) return parsed ?? new PyDict();
  throw valueError("the arguments must be a JSON object");
}

/** In a class body there is no `self` yet, so a method listed there is bound to the call's. */
export function toolsFor(tools: readonly Value[], receiver: Value | undefined): ScriptTool[] {
  const described = tools.map((tool) => {
    const isMethod = tool instanceof PyFunction && tool.code.info.parameters[0] === "self";
    if (!isMethod) return new ScriptTool(tool);
    if (receiver !== undefined) return new ScriptTool(new PyMethod(tool, receiver));
    throw configurationError(
      `the tool ${tool.qualname} is a method, and has no object`,
      `Take it from one, as in tools=[thing.${tool.name}].`,
    );
  });
  const names = described.map(({ name }) => name);
  const twice = names.find((name, at) => names.indexOf(name) !== at);
  if (twice !== undefined)
    throw configurationError(`two tools are called ${twice}`, "Give each a name of its own.");
  return described;
}
