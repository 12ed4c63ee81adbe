// What kind of source each action has, as far as the text of the script shows it.
import { classifyTemplate, classifyValue } from "../../actions/sources/classify";
import type { TemplatePart } from "../../actions/template";
import { isWrittenAsContent } from "../../compile/actions";
import { rootName } from "../../compile/children";
import { FORMATS } from "../../formats";
import type * as ast from "../../syntax/ast";
import type { FoundFunction, Inspection } from "./inspection";
import { calledName } from "./literals";
import type { ActionKind, ListedAction } from "./report";

export type Action = Pick<ListedAction, "kind" | "type" | "function"> & { at: ast.Span };

const NEVER_TEXT = new Set(["List", "Tuple", "Set", "Dict", "Comprehension", "Bytes", "Int"]);
/** Under these, what an ordinary function returns is content. */
const CHECKING_TYPES = new Set([...FORMATS.map(({ name }) => name), "TXT", "File"]);

export function actionsOf(inspection: Inspection): Action[] {
  const { script } = inspection;
  const typeOf = (node: ast.Expression | null): string => (node ? script.textOf(node) : "TEXT");
  const functions = script.all("FunctionDef").flatMap((node): Action[] => {
    const kind = functionKind({ script, node });
    return kind ? [{ at: node, kind, type: typeOf(node.returns), function: node.name.id }] : [];
  });
  const arrows = script.all("Arrow").map(
    (node): Action => ({
      at: node,
      kind: sourceKind(inspection, node.source),
      type: typeOf(node.type),
      function: null,
    }),
  );
  return [...functions, ...arrows].sort((a, b) => a.at.start - b.at.start);
}

/** Undefined for a function that is plain Python. */
export function functionKind({ script, node }: FoundFunction): ActionKind | undefined {
  const { dialect } = script.source;
  const isBy = (it: ast.Expression): boolean => it.kind === "Call" && calledName(it) === "by";
  if (dialect === "prompt" || node.decorators.some(isBy)) return "prompt";
  if (node.action !== null) return templateKind(node.action);
  const isChecked = node.returns !== null && CHECKING_TYPES.has(rootName(node.returns) ?? "");
  return dialect === "lamia" && isChecked ? "content" : undefined;
}

export function sourceKind(inspection: Inspection, node: ast.Arrow["source"]): ActionKind {
  if (node.kind === "Template") return templateKind(node);
  if (isWrittenAsContent(node)) return "content";
  const called = node.kind === "Call" ? inspection.functionOf(node.callee) : undefined;
  if (called !== undefined) return functionKind(called) ?? "unknown";
  const value = inspection.script.follow(node);
  if (value.kind === "Str") return classifyValue(value.value).kind;
  if (inspection.isCallOf(value, "Prompt")) return "prompt";
  return NEVER_TEXT.has(value.kind) ? "content" : "unknown";
}

/** The runtime is asked with a word and with a path in front. If its answers differ, the value decides. */
export function templateKind({ parts, isPrompt }: ast.Template): ActionKind {
  const opening = parts.findIndex((part) => typeof part !== "string" || part.trim() !== "");
  const [withWord, withPath] = ["1", "./1"].map((leadingValue) => {
    const template = parts.map((part, index): TemplatePart => {
      if (typeof part === "string") return part;
      if (part.kind === "FileReference") return { reference: "1" };
      return { value: index === opening ? leadingValue : "1" };
    });
    return classifyTemplate({ template, isPrompt }).kind;
  });
  return withWord === withPath ? withWord : "unknown";
}
