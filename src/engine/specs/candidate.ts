// Turns a model's reply into a program, and finds what is wrong with it before it runs. The examples
// reach only some of the code, so what must never happen is looked for in all of it.
import "../../runtime";
import { compile } from "../../compile/compile";
import { builtinsModule } from "../../runtime/builtins/namespace";
import { getOwn, locate } from "../../runtime/core";
import { STANDARD_MODULES } from "../../stdlib";
import type { Span, Statement } from "../../syntax/ast";
import { parseModule } from "../../syntax/parse";
import { createSource, type Source, SourceError } from "../../syntax/source";
import { type AnyNode, nodesIn } from "../../syntax/walk";
import { globalsOf } from "./expressions";
import { preambleOf } from "./output";
import { hasDatabase, isPage } from "./references";
import type { Spec } from "./spec";

export type Candidate = { program: string } | { objections: string[] };

/** These are of no use without the machine. */
const MACHINE_MODULES = "atexit dotenv glob importlib shutil subprocess tempfile".split(" ");
export const ALLOWED_MODULES = Object.keys(STANDARD_MODULES).filter(
  (name) => !MACHINE_MODULES.includes(name) && !/^(?:yaml|asyncio|json|logging)\./.test(name),
);
const MACHINE_BUILTINS = ["open", "input", "__import__"];
const FENCED = /^[ \t]*(`{3,})[ \t]*(\w*)[^\n]*\n(.*?)^[ \t]*\1[ \t]*$/gms;

export function candidateFrom(reply: string, spec: Spec): Candidate {
  let source = createSource("", codeIn(reply.replaceAll("\r\n", "\n"), spec), "lamia");
  try {
    source = createSource("", programFrom(source, spec), "lamia");
    compile(source, { isExpression: false, hasLocals: false });
  } catch (thrown) {
    if (!(thrown instanceof SourceError)) throw thrown;
    return { objections: [`SyntaxError: ${thrown.message}, in: ${lineAt(source, thrown.span)}`] };
  }
  const objections = objectionsTo(source, spec);
  return objections.length > 0 ? { objections } : { program: source.text };
}

/** A reply may also show a draft, or how to use the code. */
function codeIn(reply: string, { functions }: Spec): string {
  const blocks = [...reply.matchAll(FENCED)]
    .filter(([, , language]) => /^(?:py\w*|lm|)$/i.test(language))
    .map(([, , , code]) => code);
  const definesAll = (code: string): boolean =>
    functions.every(({ name }) => code.includes(`def ${name}(`));
  return blocks.length === 0 ? reply : (blocks.findLast(definesAll) ?? blocks.join("\n\n"));
}

/** The spec's own types take the place of any that the model wrote out again. */
function programFrom(source: Source, spec: Spec): string {
  const isFuture = (node: Statement): boolean =>
    node.kind === "ImportFrom" && node.module === "__future__";
  const { body } = parseModule(source);
  let code = source.text;
  for (const node of body.toReversed()) {
    const isType = node.kind === "ClassDef" && spec.types.some(({ name }) => name === node.name.id);
    if (!isType && !isFuture(node)) continue;
    const start = code.lastIndexOf("\n", ((isType && node.decorators.at(0)) || node).start) + 1;
    code = code.slice(0, start) + code.slice(node.end).replace(/^\s*\n/, "");
  }
  const future = body.filter(isFuture).map(({ start, end }) => source.text.slice(start, end));
  return `${[...future, preambleOf(spec), code.trim()].filter(Boolean).join("\n\n\n")}\n`;
}

function objectionsTo(source: Source, spec: Spec): string[] {
  const { body } = parseModule(source);
  const { used, bound } = globalsOf(body, source);
  const modules = [...ALLOWED_MODULES, ...(hasDatabase(spec.links) ? ["sqlite3"] : [])];
  const isKnown = (name: string): boolean =>
    bound.has(name) ||
    name === "__file__" ||
    (name === "http" && spec.links.some(isPage)) ||
    getOwn(builtinsModule, name) !== undefined;
  const isPlainFunction = (wanted: string): boolean =>
    body.some((node) => node.kind === "FunctionDef" && node.name.id === wanted && !node.isAsync);
  return [
    ...spec.functions
      .filter(({ name }) => !isPlainFunction(name))
      .map(({ name }) => `The code has no plain 'def ${name}' at its top level.`),
    ...[...nodesIn(body)].flatMap((node) => objectionTo(node, source, modules)),
    // When the script runs, an unknown name could be a prompt file, or one of lamia's own.
    ...[...used]
      .filter((name) => !isKnown(name))
      .map((name) => `The code uses '${name}', which it does not define or import.`),
    ...MACHINE_BUILTINS.filter((name) => used.has(name) && !bound.has(name)).map(
      (name) => `The code uses ${name}(), which is not allowed.`,
    ),
  ];
}

function objectionTo(node: AnyNode, source: Source, modules: string[]): string[] {
  const checkImport = (name: string): string[] =>
    modules.includes(name) ? [] : [`The code imports ${name}, which is not available.`];
  switch (node.kind) {
    case "Arrow":
      return [`This would ask a model, and is not allowed: ${lineAt(source, node)}`];
    case "FunctionDef":
      return node.action === null
        ? []
        : [`The body of ${node.name.id} is only a string, which would ask a model. Write code.`];
    case "Import":
      return node.names.flatMap(({ name }) => checkImport(name));
    case "ImportFrom":
      return node.names.some(({ name }) => name === "*")
        ? [`Name what is imported: ${lineAt(source, node)}`]
        : checkImport(".".repeat(node.level) + node.module);
    default:
      return [];
  }
}

function lineAt({ text }: Source, { start, end }: Span): string {
  return locate(text, start, end).lineText.trim();
}
