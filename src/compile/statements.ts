import type * as ast from "../syntax/ast";
import { SourceError } from "../syntax/source";
import { emitAssert } from "./assertions";
import { emitUse } from "./checked-calls";
import { subexpressions } from "./children";
import { emitAnnotation, emitClassDef, emitFunctionDef } from "./definitions";
import { emitCondition, emitExpression } from "./expressions";
import type { Frame } from "./frame";
import { isFutureImport } from "./future";
import { emitTry, emitWith } from "./handlers";
import { quote } from "./literals";
import { emitJump, emitLoop, leavesGroupHandler } from "./loops";
import { assignName, loadName } from "./names";
import { emitMatch } from "./patterns";
import { emitAssign, emitAssignment, emitAugmentedAssign, emitDeletion } from "./targets";

export function emitStatements(frame: Frame, body: ast.Statement[]): string {
  return body.map((node) => emitStatement(frame, node)).join("\n");
}

/** Statements that may be skipped or left half-way. */
export function emitBlock(frame: Frame, body: ast.Statement[]): string {
  return frame.conditionally(() => emitStatements(frame, body));
}

function emitStatement(frame: Frame, node: ast.Statement): string {
  const emit = (child: ast.Expression | null): string =>
    child === null ? "undefined" : emitExpression(frame, child);
  switch (node.kind) {
    case "ExpressionStatement":
      if (frame.unit.echoesValues && frame.scope.parent === null)
        return `${frame.op(node, "echo", emit(node.value))};`;
      return node.value.kind === "Str" ? "" : emitUse(frame, node.value, (value) => `${value};`);
    case "Assign":
      return emitAssign(frame, node);
    case "AugmentedAssign":
      return emitAugmentedAssign(frame, node);
    case "AnnotatedAssign":
      return emitAnnotatedAssign(frame, node);
    case "Delete":
      return node.targets.map((target) => emitDeletion(frame, target)).join("\n");
    case "Pass":
    case "Declaration":
      return "";
    case "Break":
    case "Continue":
      return emitJump(frame, node);
    case "Return":
      return emitReturn(frame, node);
    case "Raise":
      if (node.exception === null) return frame.raiseAgain(frame.op(node, "reraise"));
      return frame.raise(frame.op(node, "raise", emit(node.exception), emit(node.cause)));
    case "Assert":
      return emitAssert(frame, node);
    case "Import":
      return node.names.map((name) => emitImport(frame, name)).join("\n");
    case "ImportFrom":
      return emitImportFrom(frame, node);
    case "If":
      return emitIf(frame, node);
    case "While":
    case "For":
      return emitLoop(frame, node);
    case "Try":
      return emitTry(frame, node);
    case "With":
      return emitWith(frame, node);
    case "Match":
      return emitMatch(frame, node);
    case "FunctionDef":
      return emitFunctionDef(frame, node);
    case "ClassDef":
      return emitClassDef(frame, node);
  }
}

/** A chain of `elif` is written flat, so that it may be any length. */
function emitIf(frame: Frame, first: ast.If): string {
  const branches: string[] = [];
  let rest: ast.Statement[] = [first];
  for (let [node] = rest; rest.length === 1 && node.kind === "If"; [node] = rest) {
    branches.push(`if (${emitCondition(frame, node.test)}) {\n${emitBlock(frame, node.body)}\n}`);
    rest = node.orElse;
  }
  if (rest.length > 0) branches.push(`{\n${emitBlock(frame, rest)}\n}`);
  return branches.join(" else ");
}

function emitReturn(frame: Frame, node: ast.Return): string {
  if (frame.scope.kind !== "function") {
    throw new SourceError(
      "'return' outside function",
      node,
      "Check its indentation. To end the script, use sys.exit().",
    );
  }
  if (frame.loopExits.includes(null)) throw leavesGroupHandler(node);
  if (node.value === null) return "return null;";
  if (frame.scope.flavor === "asyncGenerator")
    throw new SourceError("'return' with value in async generator", node);
  return emitUse(frame, node.value, (value) => `return ${value};`);
}

function emitAnnotatedAssign(frame: Frame, node: ast.AnnotatedAssign): string {
  const { target, value } = node;
  // Without a value nothing is stored, but the parts of a target such as `a[i]` are still evaluated.
  const assignment =
    value === null
      ? subexpressions(target)
          .map((part) => `${emitExpression(frame, part)};`)
          .join("")
      : emitUse(frame, value, (result) => emitAssignment(frame, target, result));
  if (frame.scope.hasVariables) return assignment;
  const annotation = emitAnnotation(frame, node.annotation);
  if (!node.isSimple || target.kind !== "Name") return `${assignment}\n${annotation};`;
  const annotations = loadName(frame, node, "__annotations__");
  return `${assignment}\n${frame.op(node, "setItem", annotations, quote(frame.scope.mangle(target.id)), annotation)};`;
}

function emitImport(frame: Frame, node: ast.ImportedName): string {
  const module = frame.op(
    node,
    node.alias === null ? "importTop" : "importModule",
    quote(node.name),
  );
  return assignName(frame, node, node.alias ?? node.name.split(".")[0], module);
}

function emitImportFrom(frame: Frame, node: ast.ImportFrom): string {
  if (isFutureImport(node) && !frame.unit.futureImports.includes(node)) {
    throw new SourceError(
      "from __future__ imports must occur at the beginning of the file",
      node,
      "Move this line above all other code.",
    );
  }
  const module = frame.op(node, "importRelative", "G", quote(node.module), `${node.level}`);
  const names = node.names.map((imported) => {
    if (imported.name !== "*") {
      const value = frame.op(imported, "importName", "module", quote(imported.name));
      return assignName(frame, imported, imported.alias ?? imported.name, value);
    }
    if (frame.scope.parent !== null)
      throw new SourceError("import * only allowed at module level", imported);
    return `${frame.op(imported, "importAll", "module", "G")};`;
  });
  return `{ const module = ${module};\n${names.join("\n")} }`;
}
