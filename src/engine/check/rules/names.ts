// Names and placeholders that have no value.
import { builtinsModule } from "../../../runtime/builtins/namespace";
import {
  didYouMean,
  directory,
  errors,
  getOwn,
  NativeFunction,
  ownNames,
} from "../../../runtime/core";
import { fileModule } from "../../../runtime/modules/files";
import { loader } from "../../../runtime/modules/loader";
import { habitHint, nearestNameHint, tooEarlyHint } from "../../../runtime/support/names";
import type * as ast from "../../../syntax/ast";
import { templateKind } from "../action-kinds";
import type { Inspection } from "../inspection";
import { error, type Problem, raised, warning } from "../problem";
import type { Binder, Script } from "../script";

/** What the compiler sets in a class body or a method, or for annotations. */
const IMPLICIT_NAMES = ["__qualname__", "__module__", "__class__", "__annotations__"];
/** Through these a script can make names that its text does not show. */
const NAMESPACE_DOORS = /^(?:globals|exec|_*builtins_*|sys\.modules|.*global_enum|.*\._convert_)$/;

export function* checkNames(inspection: Inspection): Generator<Problem> {
  const { script } = inspection;
  const unwritten = unwrittenNames(inspection);
  if (unwritten === undefined) return;
  const reported = new Set<string>();
  for (const node of script.reads) {
    if (unwritten.has(node.id)) continue;
    const problem = problemWith(inspection, node, unwritten);
    if (problem === undefined || isNeverEvaluated(script, node)) continue;
    // One import or one correction mends every use in a function.
    const key = `${problem.message} ${script.scopeOf(node).container.qualname}`;
    if (!reported.has(key)) yield problem;
    reported.add(key);
  }
}

function problemWith(
  inspection: Inspection,
  node: ast.Name,
  unwritten: Set<string>,
): Problem | undefined {
  const meaning = inspection.meaningOf(node);
  if (meaning.kind === "unknown") return unknownName(inspection, node, unwritten);
  if (meaning.kind === "ambiguous") return raised(node, meaning.error);
  if (meaning.kind === "own" && isTooEarly(inspection, node, meaning.binders)) {
    const message = `name '${node.id}' is used before it is defined`;
    return error(node, message, tooEarlyHint(node.id), errors.NameError);
  }
  if (!isPlaceholder(inspection.script, node)) return undefined;
  if (inspection.functionOf(node)?.node.decorators.length === 0) {
    return error(
      node,
      `{${node.id}} is the function ${node.id}(), and not a value`,
      `Call it first, and put the result in: result = ${node.id}(...), then {result}.`,
      errors.TypeError,
    );
  }
  if (meaning.kind !== "builtin" && meaning.kind !== "library") return undefined;
  const isInPrompt = inspection.script
    .ancestorsOf(node)
    .some((outer) => outer.kind === "Template" && isPromptText(inspection.script, outer));
  if (isInPrompt && getOwn(builtinsModule, node.id) instanceof NativeFunction) {
    return error(
      node,
      `{${node.id}} is no variable of the script, and a model cannot read the built-in '${node.id}'`,
      placeholderAdvice(node.id),
      errors.TypeError,
    );
  }
  return warning(
    node,
    `{${node.id}} is no variable of the script, so it is filled with the built-in '${node.id}'`,
    placeholderAdvice(node.id),
  );
}

function unknownName(inspection: Inspection, node: ast.Name, unwritten: Set<string>): Problem {
  const { script, hasAmbientNames, workspace, scriptFolders } = inspection;
  const { id } = node;
  const visible = [...script.namesVisibleAt(node), ...unwritten];
  if (isPlaceholder(script, node)) {
    const hint = didYouMean(id, visible) ?? placeholderAdvice(id);
    return error(node, `the placeholder {${id}} has no value`, hint, errors.NameError);
  }
  const project = hasAmbientNames ? workspace.lookupFrom(scriptFolders[0]) : undefined;
  const hint =
    habitHint(id, hasAmbientNames) ??
    nearestNameHint(id, visible, hasAmbientNames, project) ??
    `Give '${id}' a value before this line. If it is meant as text, put it in quotes.`;
  return error(node, `name '${id}' is not defined`, hint, errors.NameError);
}

/** The path of a `File(...)` is a template too, inside its own string. */
function isPromptText(script: Script, template: ast.Template): boolean {
  const owner = script.parentOf(template)?.kind;
  return (owner === "Arrow" || owner === "FunctionDef") && templateKind(template) === "prompt";
}

function placeholderAdvice(name: string): string {
  return `Make '${name}' a parameter or a variable. To keep the braces as text, write {{${name}}}.`;
}

function isPlaceholder(script: Script, node: ast.Name): boolean {
  const parent = script.parentOf(node);
  return parent?.kind === "Placeholder" && script.parentOf(parent)?.kind === "Template";
}

/** The names that a module has without binding them by name. Undefined if they cannot be listed. */
function unwrittenNames(inspection: Inspection): Set<string> | undefined {
  const { script } = inspection;
  if (opensNamespace(script)) return undefined;
  const names = [...IMPLICIT_NAMES, ...ownNames(fileModule("", script.source.path))];
  for (const { module, level, names: imported } of script.all("ImportFrom")) {
    if (imported[0].name !== "*") continue;
    if (level > 0 || !loader.hasBuiltinModule(module) || inspection.moduleFile(module))
      return undefined;
    names.push(...directory(loader.builtinModule(module)));
  }
  return new Set(names);
}

function opensNamespace(script: Script): boolean {
  // At the top of a file, the locals are the globals.
  const givesGlobals = (call: ast.Call): boolean =>
    /^(?:locals|vars)\(\)$/.test(script.textOf(call)) &&
    script.scopeOf(call) === script.resolution.root;
  const names = [...script.reads, ...script.all("Attribute")];
  return (
    names.some((node) => NAMESPACE_DOORS.test(script.textOf(node))) ||
    script.all("Call").some(givesGlobals)
  );
}

/** Only at the top of a file, and across whole statements, is the order certain. */
function isTooEarly(inspection: Inspection, node: ast.Name, binders: Binder[]): boolean {
  const { script } = inspection;
  const { root } = script.resolution;
  if (script.scopeOf(node) !== root || root.sharedGlobals.has(node.id)) return false;
  if (binders.some(({ start }) => start <= node.start)) return false;
  const statement = script.ancestorsOf(node).at(-1) as ast.Span;
  const isSetLater = binders.every((binder) => script.ancestorsOf(binder).at(-1) !== statement);
  return isSetLater && !inspection.isPredefined(node.id);
}

/** Python skips the annotations of local variables, and all of them if it is told to. */
function isNeverEvaluated(script: Script, node: ast.Name): boolean {
  const keepsAsText = script
    .all("ImportFrom")
    .some(({ module, names }) => module === "__future__" && names.some(isAnnotationsFeature));
  const holds = (part: ast.Span | null): boolean =>
    part !== null && part.start <= node.start && node.end <= part.end;
  return script.ancestorsOf(node).some((outer) => {
    if (outer.kind === "Parameter") return keepsAsText && holds(outer.annotation);
    if (outer.kind === "FunctionDef")
      return keepsAsText && outer.action === null && holds(outer.returns);
    if (outer.kind !== "AnnotatedAssign") return false;
    return (keepsAsText || script.scopeOf(outer).hasVariables) && holds(outer.annotation);
  });
}

function isAnnotationsFeature({ name }: ast.ImportedName): boolean {
  return name === "annotations";
}
