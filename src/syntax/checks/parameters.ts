// The order and names of a function's parameters.
import type { Parameter, Span } from "../ast";
import { SourceError } from "../source";

/** What stands between two commas: `/`, `*`, or a parameter with up to two stars before it. */
export interface ParameterItem extends Span {
  marker?: string;
  parameter?: Parameter;
}

/** JavaScript allows few more. */
const MOST_PARAMETERS = 65_000;

const ORDER_HINT = "Parameters go in this order: def f(a, /, b, c=1, *args, d, **options)";

export function assignRoles(items: ParameterItem[]): Parameter[] {
  if (items.length > MOST_PARAMETERS) {
    throw new SourceError("too many parameters", items[MOST_PARAMETERS], "Take a list, or *args.");
  }
  const parameters: Parameter[] = [];
  const markers = new Set<string | undefined>();
  const names = new Set<string>();
  items.forEach((item, index) => {
    const problem = orderProblem(item, markers, items[index + 1]);
    if (problem) throw new SourceError(problem, item, ORDER_HINT);
    const { marker, parameter } = item;
    markers.add(marker);
    if (marker === "/") for (const earlier of parameters) earlier.role = "positionalOnly";
    if (!parameter) return;
    if (marker) parameter.role = marker === "*" ? "varArgs" : "varKeywords";
    else if (markers.has("*")) parameter.role = "keywordOnly";
    checkParameter(parameter, parameters.at(-1), names);
    names.add(parameter.name);
    parameters.push(parameter);
  });
  return parameters;
}

function orderProblem(
  { marker, parameter }: ParameterItem,
  earlier: Set<string | undefined>,
  next: ParameterItem | undefined,
): string | null {
  if (earlier.has("**")) return "arguments cannot follow var-keyword argument";
  if (marker === "/") {
    if (earlier.has("/")) return "/ may appear only once";
    if (earlier.has("*")) return "/ must be ahead of *";
    if (earlier.size === 0) return "at least one argument must precede /";
  } else if (marker === "*") {
    if (earlier.has("*")) return "* argument may appear only once";
    if (!parameter && (!next || next.marker === "**")) return "named arguments must follow bare *";
  }
  return null;
}

function checkParameter(
  node: Parameter,
  previous: Parameter | undefined,
  names: Set<string>,
): void {
  const { name, role, annotation } = node;
  if (names.has(name)) {
    const message = `duplicate argument '${name}' in function definition`;
    throw new SourceError(message, node, "Give each parameter a name of its own.");
  }
  if (role === "positional" && !node.default && previous?.default) {
    const hint = `Move ${name} before the parameters that have a default, or give it one: ${name}=None`;
    throw new SourceError("non-default argument follows default argument", node, hint);
  }
  if (node.default && (role === "varArgs" || role === "varKeywords")) {
    const kind = role === "varArgs" ? "var-positional" : "var-keyword";
    const message = `${kind} argument cannot have default value`;
    throw new SourceError(message, node.default, "Remove the = and the value after it.");
  }
  if (annotation?.kind === "Starred" && role !== "varArgs") {
    throw new SourceError("invalid syntax", annotation, "Remove the * before the type.");
  }
}
