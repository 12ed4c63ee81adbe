// `def`, `lambda` and `class`.
import type * as ast from "../syntax/ast";
import { actionCall, emitBodyTemplate } from "./actions";
import { emitArguments } from "./calls";
import { mayReturnErrors } from "./checked-calls";
import { rootName } from "./children";
import { emitCodeObject } from "./code-object";
import { emitExpression, emitItems } from "./expressions";
import { Frame } from "./frame";
import { declaresHook } from "./hooks";
import { quote, variable } from "./literals";
import { assignName, loadName, peekName, storeName } from "./names";
import { hasPausingForm } from "./pausing";
import type { Scope } from "./scope";
import { emitStatements } from "./statements";

const FORMAT_NAMES = new Set(["JSON", "YAML", "XML", "HTML", "Markdown", "CSV", "TEXT", "TXT"]);

export function docstringOf([first]: ast.Statement[]): string | null {
  return first?.kind === "ExpressionStatement" && first.value.kind === "Str"
    ? first.value.value
    : null;
}

export function emitAnnotation(frame: Frame, node: ast.Expression): string {
  if (frame.unit.keepsAnnotationsAsText)
    return quote(frame.unit.source.text.slice(node.start, node.end));
  return node.kind === "Starred" ? `${emitItems(frame, [node])}[0]` : emitExpression(frame, node);
}

function scopeOf(frame: Frame, node: ast.Span): Scope {
  return frame.unit.resolution.scopes.get(node) as Scope;
}

function dictOf(frame: Frame, node: ast.Span, entries: [name: string, value: string][]): string {
  if (entries.length === 0) return "null";
  return frame.op(
    node,
    "makeDict",
    `[${entries.map(([name, value]) => `${quote(frame.scope.mangle(name))}, ${value}`).join(", ")}]`,
  );
}

function emitCell(frame: Frame, name: string): string {
  return `new ${frame.use("PyCell")}(() => ${variable(name)}, (value) => { ${variable(name)} = value; })`;
}

function emitFunction(
  outer: Frame,
  node: ast.FunctionDef | ast.Lambda,
  returns: [name: string, value: string][],
  emitBody: (frame: Frame) => string,
): string {
  const scope = scopeOf(outer, node);
  const doc = node.kind === "FunctionDef" ? docstringOf(node.body) : null;
  const code = emitCodeObject(outer.unit, scope, node, node.parameters, doc);
  const frame = new Frame(outer.unit, scope, node, code);
  frame.returnsErrors = node.kind === "FunctionDef" && mayReturnErrors(frame, node);

  const defaults: string[] = [];
  const keywordDefaults: [string, string][] = [];
  const annotations: [string, string][] = [];
  for (const { name, role, annotation, default: value } of node.parameters) {
    if (annotation !== null) annotations.push([name, emitAnnotation(outer, annotation)]);
    if (value === null) continue;
    if (role === "keywordOnly") keywordDefaults.push([name, emitExpression(outer, value)]);
    else defaults.push(emitExpression(outer, value));
  }
  const parts = [
    code,
    frame.wrap(scope.parameters.map(variable), emitBody(frame)),
    `[${defaults.join(", ")}]`,
    dictOf(outer, node, keywordDefaults),
    dictOf(outer, node, [...annotations, ...returns]),
  ];
  if (scope.free.size > 0)
    parts.push(`() => [${[...scope.free].sort().map((name) => emitCell(outer, name))}]`);
  const func = `new ${outer.use("PyFunction")}(${parts.join(", ")})`;
  if (node.kind === "Lambda" || !hasPausingForm(frame, node)) return func;

  const pausing = new Frame(outer.unit, scope, node, code);
  pausing.pauses = true;
  const body = pausing.wrap(["P", ...scope.parameters.map(variable)], emitBody(pausing));
  return `${outer.use("withPausing")}(${func}, ${body})`;
}

export function emitLambda(outer: Frame, node: ast.Lambda): string {
  return emitFunction(outer, node, [], (frame) => `return ${emitExpression(frame, node.body)};`);
}

export function emitFunctionDef(outer: Frame, node: ast.FunctionDef): string {
  const { action, returns } = node;
  const fileType = outer.unit.resolution.fileTypes.get(node);
  const isLamia = outer.unit.source.dialect === "lamia";
  const isHook = declaresHook(node, outer.unit);
  // A type that validates the result is evaluated even where annotations are otherwise kept as text.
  const validates =
    action !== null ||
    isHook ||
    (isLamia && returns !== null && FORMAT_NAMES.has(rootName(returns) ?? ""));
  const annotation: [string, string][] =
    returns === null || fileType !== undefined
      ? []
      : [["return", (validates ? emitExpression : emitAnnotation)(outer, returns)]];

  let func = emitFunction(outer, node, annotation, (frame) =>
    action === null
      ? emitStatements(frame, node.body)
      : `return ${emitBodyTemplate(frame, action)};`,
  );
  const typeFunction = fileType === undefined ? "undefined" : emitLambda(outer, fileType);
  if (outer.unit.source.dialect === "prompt") {
    const sites = node.parameters.map((parameter) => outer.unit.site(parameter));
    func = actionCall(outer, node, "promptFile", func, JSON.stringify(sites));
  } else if (action !== null)
    func = outer.op(node, "actionFunction", func, typeFunction, `${node.isAsync}`);
  else if (isHook || (isLamia && returns !== null))
    func = outer.op(node, "withReturnType", func, typeFunction);
  return assignName(outer, node, node.name.id, decorated(outer, node.decorators, func));
}

function decorated(frame: Frame, decorators: ast.Expression[], definition: string): string {
  return decorators.reduceRight(
    (inner, decorator) =>
      frame.invoke(
        decorator,
        `${frame.use("callable")}(${emitExpression(frame, decorator)}).call1`,
        [inner],
      ),
    definition,
  );
}

/** What the body of a module or class stores before its first statement. */
export function emitPreamble(frame: Frame, node: ast.Span, doc: string | null): string {
  const lines: string[] = [];
  if (frame.scope.hasAnnotations) {
    const name = "__annotations__";
    const existing = frame.scope.usesMapping(name)
      ? frame.op(node, "findName", "ns", quote(name))
      : peekName(frame, name);
    const create = storeName(frame, node, name, `new ${frame.use("PyDict")}()`);
    lines.push(`if (${existing} === undefined) ${create}`);
  }
  if (doc !== null) lines.push(storeName(frame, node, "__doc__", quote(doc)));
  return lines.map((line) => `${line};\n`).join("");
}

export function emitClassDef(outer: Frame, node: ast.ClassDef): string {
  const scope = scopeOf(outer, node);
  const frame = new Frame(outer.unit, scope, node);
  const store = (name: string, value: string): string => `${storeName(frame, node, name, value)};`;
  const body = [
    store("__module__", loadName(frame, node, "__name__")),
    store("__qualname__", quote(scope.qualname)),
    emitPreamble(frame, node, docstringOf(node.body)),
    emitStatements(frame, node.body),
    scope.needsClassCell ? store("__classcell__", emitCell(frame, "__class__")) : "",
  ];
  const header = emitArguments(outer, { ...node, args: node.bases }, "null");
  const cls = outer.op(
    node,
    "buildClass",
    quote(node.name.id),
    frame.wrap(["ns"], body.join("\n")),
    header,
  );
  return assignName(outer, node, node.name.id, decorated(outer, node.decorators, cls));
}
