// Prompts that no model will get, and results that nobody will see. A run says nothing of either.
import { rootName } from "../../../compile/children";
import type * as ast from "../../../syntax/ast";
import { toTemplate } from "../../../syntax/template";
import { nodesIn } from "../../../syntax/walk";
import { functionKind, sourceKind, templateKind } from "../action-kinds";
import type { Inspection } from "../inspection";
import { calledName, isTextLiteral, type TextLiteral, wordingOf } from "../literals";
import { type Problem, warning } from "../problem";
import type { Script } from "../script";
import { isInstruction, isQuestion, namesPrompt } from "./wording";

/** No document in these formats is a plain sentence. */
const MARKED_UP_FORMATS = new Set(["JSON", "JSONL", "XML", "HTML"]);
const SENTENCE = /^\s*\p{L}[^<]*\s[^<]*$/u;

export function* checkReturnedPrompts(inspection: Inspection): Generator<Problem> {
  const { script } = inspection;
  for (const node of script.all("FunctionDef")) {
    const last = node.body.at(-1);
    if (last?.kind !== "Return" || last.value === null || node.decorators.length > 0) continue;
    // Under a format, a result is never a prompt for the caller to send.
    const isChecked = functionKind({ script, node }) === "content";
    const value = isChecked ? script.follow(last.value) : last.value;
    if (!isTextLiteral(value) || returnsOf(script, node).length > 1) continue;
    const text = wordingOf(value);
    const isMisfit = SENTENCE.test(text) && MARKED_UP_FORMATS.has(typeName(node.returns));
    if (!isMisfit && !isInstruction(text) && !hasUnfilledPlaceholder(script, value)) continue;
    if (!isChecked && buildsPrompt(inspection, node)) continue;
    const isWholeBody = node.body.slice(0, -1).every(isBareText);
    yield warning(
      last,
      `${node.name.id}() returns this text as it is, and no model is asked`,
      isWholeBody
        ? "To ask a model, remove the word 'return'."
        : `To ask a model, put a type after the text: return "..." -> TEXT`,
    );
  }
}

export function* checkBareTexts({ script }: Inspection): Generator<Problem> {
  for (const statement of script.all("ExpressionStatement")) {
    const { value } = statement;
    if (!isTextLiteral(value) || isDocumentation(script, statement, value)) continue;
    const text = wordingOf(value);
    const isAction =
      (value.kind === "FString" && SENTENCE.test(text)) ||
      isInstruction(text) ||
      isQuestion(text) ||
      hasUnfilledPlaceholder(script, value) ||
      templateKind(toTemplate(value, script.source)) !== "prompt";
    if (!isAction) continue;
    const isInFunction = script.scopeOf(statement).kind === "function";
    yield warning(
      statement,
      isInFunction
        ? "this text is never sent: a string is an action only as the whole body of a function"
        : "this text is never sent: by itself, a string does nothing",
      `Give it a type and use the result: ${isInFunction ? 'return "..." -> TEXT' : 'print("..." -> TEXT)'}`,
    );
  }
}

export function* checkDroppedResults(inspection: Inspection): Generator<Problem> {
  const { script } = inspection;
  for (const statement of script.all("ExpressionStatement")) {
    const { value } = statement;
    if (value.kind !== "Arrow" || maySave(script, value.type)) continue;
    const isPaidFor = sourceKind(inspection, value.source) === "prompt";
    const owner = script.parentOf(statement);
    // Inside a block, such as a `try`, it may be there only to see whether it fails.
    if (owner === undefined && isPaidFor) {
      yield warning(
        statement,
        "a model is asked here, but its reply is dropped",
        'Print it, or give it a name: reply = "..." -> TEXT',
      );
    }
    if (owner?.kind !== "FunctionDef" || owner.body.at(-1) !== statement) continue;
    if (returnsOf(script, owner).length > 0 || owner.name.id.startsWith("test_")) continue;
    // To read a document and drop it is a way to validate it, unless a caller wants the result.
    if (!isPaidFor && !callsOf(script, owner).some((call) => isUsed(script, call))) continue;
    yield warning(
      statement,
      `the result of this action is dropped, so ${owner.name.id}() gives None`,
      "Put 'return' at the start of this line.",
    );
  }
}

function typeName(node: ast.Expression | null): string {
  const type = node?.kind === "Call" ? node.args.at(0) : node;
  return (type && rootName(type)) ?? "";
}

/** A type that is made by a call, or held in a variable, may be a `File(...)`. */
function maySave(script: Script, type: ast.Expression): boolean {
  if (type.kind !== "Name") return type.kind !== "Subscript";
  const binders = script.bindersOf(type.id, type);
  return binders.some((binder) => script.parentOf(binder)?.kind !== "ClassDef");
}

function returnsOf(script: Script, node: ast.FunctionDef): ast.Span[] {
  const scope = script.resolution.scopes.get(node);
  return [...nodesIn(node.body)].filter(
    (each) => each.kind === "Return" && each.value !== null && script.scopeOf(each) === scope,
  );
}

export function isBareText(node: ast.Statement): boolean {
  return node.kind === "ExpressionStatement" && isTextLiteral(node.value);
}

/** A docstring, or a long string that stands in for a comment. */
function isDocumentation(script: Script, statement: ast.Statement, text: TextLiteral): boolean {
  const parent = script.parentOf(statement);
  const isTripleQuoted = /^\w*(?:"""|''')/.test(script.textOf(text));
  if (parent === undefined)
    return isTripleQuoted || (script.body[0] === statement && script.body.length > 1);
  if (parent.kind !== "FunctionDef") return isTripleQuoted || parent.kind === "ClassDef";
  if (parent.body[0] === statement) return true;
  return isTripleQuoted && (parent.body.at(-1) !== statement || parent.name.id === "__init__");
}

/** Whether plain text holds a reference, or names a variable in braces, as only a template would. */
export function hasUnfilledPlaceholder(script: Script, node: TextLiteral): boolean {
  if (node.kind !== "Str") return false;
  return toTemplate(node, script.source).parts.some((part) => {
    if (typeof part === "string") return false;
    if (part.kind === "FileReference") return true;
    return script.bindersOf(rootName(part.value) ?? "", node).length > 0;
  });
}

/** Methods are matched by name alone. */
function callsOf(script: Script, { name }: ast.FunctionDef): ast.Call[] {
  return script.mentionsOf(name.id).flatMap((mention) => {
    const parent = script.parentOf(mention);
    return parent?.kind === "Call" && parent.callee === mention ? [parent] : [];
  });
}

function isUsed(script: Script, node: ast.Span): boolean {
  const parent = script.parentOf(node);
  return parent?.kind === "Await" ? isUsed(script, parent) : parent?.kind !== "ExpressionStatement";
}

/** Whether the function's text may go on to a model: anything but showing or saving it could. */
function buildsPrompt(inspection: Inspection, node: ast.FunctionDef): boolean {
  const passesItOn = ({ script }: Inspection): boolean =>
    callsOf(script, node).filter((call) => isOnlyShown(script, call)).length <
    script.mentionsOf(node.name.id).length;
  return namesPrompt(node.name.id) || [inspection, ...inspection.neighbours].some(passesItOn);
}

function isOnlyShown(script: Script, node: ast.Expression): boolean {
  const parent = script.parentOf(node);
  if (parent?.kind === "Call") return ["print", "write", "append"].includes(calledName(parent));
  if (parent?.kind === "Placeholder") {
    const text = script.parentOf(parent);
    return text?.kind === "FString" && isOnlyShown(script, text);
  }
  if (parent?.kind !== "Assign") return parent?.kind === "ExpressionStatement";
  const [target] = parent.targets;
  if (target.kind !== "Name" || node.kind !== "Call") return false;
  return script.mentionsOf(target.id).every((read) => isOnlyShown(script, read));
}
