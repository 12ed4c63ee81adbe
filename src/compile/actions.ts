// The action forms. Compiled code describes an action, and `actions/compiled.ts` carries it out.
import type * as ast from "../syntax/ast";
import { SourceError } from "../syntax/source";
import { emitDeferredCall, emitPendingCall, isPlainCall } from "./calls";
import { rootName } from "./children";
import { emitComprehension } from "./comprehensions";
import { emitAwait, emitExpression, emitItems, emitPlaceholder, emitText } from "./expressions";
import type { Frame } from "./frame";
import { quote } from "./literals";
import { peekName } from "./names";

/** What these give is content: it is validated, and never sent to a model. */
export const CONTENT_OBJECTS = new Set(["web", "http", "file"]);

export function isWrittenAsContent(node: ast.Expression): boolean {
  return node.kind !== "Name" && CONTENT_OBJECTS.has(rootName(node) ?? "");
}

export function actionCall(frame: Frame, node: ast.Span, name: string, ...args: string[]): string {
  return frame.invoke(node, `${frame.use("actions")}().${name}`, args);
}

/** Inside an `async def` an arrow lets other tasks run. Elsewhere it blocks. */
export function emitArrow(frame: Frame, node: ast.Arrow): string {
  if (frame.scope.isAsync) return emitAwait(frame, node, emitDeferred(frame, node, "true"));
  if (frame.pauses) return `(yield* P.waitFor(${emitDeferred(frame, node, "P.isAllowed")}))`;
  return emitDeferred(frame, node, "false");
}

/** Like `emitExpression`, but while `defers` is true an action gives a coroutine, not its result. */
export function emitDeferred(frame: Frame, node: ast.Expression, defers: string): string {
  const emitElements = (elements: ast.Expression[]): string =>
    emitItems(frame, elements, (element) => emitDeferred(frame, element, defers));
  switch (node.kind) {
    case "Arrow":
      return actionCall(
        frame,
        node,
        "arrow",
        emitSource(frame, node.source),
        emitExpression(frame, node.type),
        defers,
      );
    case "Call":
      return emitDeferredCall(frame, node, defers);
    case "Comprehension":
      return emitComprehension(frame, node, defers);
    case "List":
      return `new ${frame.use("PyList")}(${emitElements(node.elements)})`;
    case "Tuple":
      return `new ${frame.use("PyTuple")}(${emitElements(node.elements)})`;
    case "Set":
      return frame.op(node, "makeSet", emitElements(node.elements));
    default:
      return emitExpression(frame, node);
  }
}

function emitSource(frame: Frame, node: ast.Template | ast.Expression): string {
  if (node.kind === "Template") return emitTemplate(frame, node);
  if (isWrittenAsContent(node)) return `({ content: ${emitExpression(frame, node)} })`;
  if (node.kind === "Call" && isPlainCall(node))
    return `({ call: ${emitPendingCall(frame, node)} })`;
  return `({ value: ${emitExpression(frame, node)} })`;
}

/** Values are kept apart from the text around them, so that nothing scans them again. */
function emitTemplate(frame: Frame, node: ast.Template, more: string = ""): string {
  const parts = node.parts.map((part) => {
    if (typeof part === "string") return quote(part);
    if (part.kind === "FileReference") return emitReference(frame, part);
    const isFormatted = part.conversion !== null || part.spec !== null;
    return `{ value: ${isFormatted ? emitPlaceholder(frame, part) : emitExpression(frame, part.value)} }`;
  });
  const hasReference = node.parts.some(
    (part) => typeof part !== "string" && part.kind === "FileReference",
  );
  const within = hasReference ? `, within: [${frame.unit.openManagers.join(", ")}]` : "";
  const isPrompt =
    node.isPrompt || frame.unit.source.dialect === "prompt" ? ", isPrompt: true" : "";
  return `({ template: [${parts.join(", ")}]${within}${isPrompt}${more} })`;
}

/** The template that is a function's body. */
export function emitBodyTemplate(frame: Frame, node: ast.Template): string {
  const { parameters, used } = frame.scope;
  const referenced = node.parts.flatMap((part) =>
    typeof part !== "string" && part.kind === "FileReference" ? part.name : [],
  );
  const unmentioned = parameters.filter((name) => !used.has(name) && !referenced.includes(name));
  return emitTemplate(frame, node, `, unmentioned: ${JSON.stringify(unmentioned)}`);
}

/** `{@name}` may mean a file called "name", or the file that a variable called `name` names. */
function emitReference(frame: Frame, { name }: ast.FileReference): string {
  const reference = `reference: ${emitText(frame, name)}, writtenIn: unit.path`;
  const [word] = name;
  if (name.length > 1 || typeof word !== "string" || !/^\p{ID_Continue}+$/u.test(word))
    return `{ ${reference} }`;
  const home = frame.scope.homeOf(word);
  const isParameter = home.kind === "variable" && home.owner.parameters.includes(word);
  return `{ ${reference}, variable: ${peekName(frame, word)}, isParameter: ${isParameter} }`;
}

export function emitFilePath(frame: Frame, node: ast.Expression): string {
  const { parts } = frame.unit.resolution.filePaths.get(node) as ast.Template;
  const text = parts.filter(
    (part): part is ast.TextPart => typeof part === "string" || part.kind === "Placeholder",
  );
  if (text.length < parts.length) {
    throw new SourceError(
      "a File(...) path cannot hold a {@...} reference",
      node,
      "Write the path itself.",
    );
  }
  if (text.every((part) => typeof part === "string")) return emitText(frame, text);
  const pieces = text.map((part) =>
    typeof part === "string" ? quote(part) : `{ value: ${emitPlaceholder(frame, part)} }`,
  );
  return frame.op(node, "filePath", `[${pieces.join(", ")}]`);
}
