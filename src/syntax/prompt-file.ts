// Reads a `.hu` file as a module with one action function. Its placeholders are the parameters.
import type { Expression, FunctionDef, Module, Parameter, Span, Template } from "./ast";
import { promptName, type Source, SourceError } from "./source";
import { scanTemplate } from "./template/scanner";
import { nodesIn } from "./walk";

export function parsePromptFile({ path, text }: Source): Module {
  const start = text.length - text.trimStart().length;
  const written = text.trim();
  const whole: Span = { start, end: start + written.length };
  if (written === "")
    throw new SourceError("this prompt file is empty", whole, "Write the prompt, and save it.");
  const defaults = new Map<Span, string>();
  const offsets = Array.from({ length: written.length + 1 }, (_, index) => start + index);
  const parts = scanTemplate({ text: written, offsets, defaults });
  const action: Template = { kind: "Template", ...whole, parts };
  const definition: FunctionDef = {
    kind: "FunctionDef",
    ...whole,
    name: { kind: "Name", ...whole, id: promptName(path) },
    decorators: [],
    parameters: parametersOf(action, defaults),
    returns: null,
    body: [],
    action,
    isAsync: false,
  };
  return { kind: "Module", ...whole, body: [definition] };
}

function parametersOf(action: Template, defaults: Map<Span, string>): Parameter[] {
  const parameters = new Map<string, Parameter>();
  const declare = (name: string, { start, end }: Span): Parameter => {
    const parameter = parameters.get(name) ?? {
      kind: "Parameter",
      start,
      end,
      name,
      role: "keywordOnly",
      annotation: null,
      default: null,
    };
    parameters.set(name, parameter);
    return parameter;
  };

  const nodes = [...nodesIn(action)];
  // In `{", ".join(str(row) for row in rows)}`, only `rows` comes from the caller.
  const functions = new Set(nodes.flatMap((node) => (node.kind === "Call" ? node.callee : [])));
  const loopVariables = nodes
    .flatMap((node) =>
      node.kind === "Comprehension" ? [...nodesIn(node.clauses.map(targetOf))] : [],
    )
    .flatMap((node) => (node.kind === "Name" ? node.id : []));
  for (const node of nodes) {
    if (node.kind !== "Name" || functions.has(node) || loopVariables.includes(node.id)) continue;
    if (node.id === "models") {
      throw new SourceError(
        "{models} cannot be a placeholder, since models= chooses the model",
        node,
        "Give it another name, such as {model_names}.",
      );
    }
    setDefault(declare(node.id, node), defaults.get(node), node);
  }
  // `{@report}` means the file that report= names, and without that, the file called "report".
  for (const node of nodes) {
    const word = node.kind === "FileReference" && node.name.length === 1 ? node.name[0] : null;
    if (typeof word !== "string" || !/^\p{ID_Continue}+$/u.test(word)) continue;
    if (!parameters.has(word) && word !== "models") setDefault(declare(word, node), word, node);
  }
  return [...parameters.values()];
}

function targetOf({ target }: { target: Expression }): Expression {
  return target;
}

function setDefault(parameter: Parameter, value: string | undefined, { start, end }: Span): void {
  if (value === undefined) return;
  if (parameter.default?.kind === "Str" && parameter.default.value !== value) {
    throw new SourceError(
      `{${parameter.name}} has two different defaults`,
      { start, end },
      `Give the default once, and write {${parameter.name}} in the other places.`,
    );
  }
  parameter.default = { kind: "Str", start, end, value };
}
