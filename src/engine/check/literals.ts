// Reads what a script spells out.
import type * as ast from "../../syntax/ast";
import type { Script } from "./script";

export type TextLiteral = ast.Str | ast.FString;

export function isTextLiteral(node: ast.Expression | ast.Template | null): node is TextLiteral {
  return node?.kind === "Str" || node?.kind === "FString";
}

/** The text, with `{}` for each value and reference. */
export function wordingOf(node: TextLiteral | ast.Template): string {
  if (node.kind === "Str") return node.value;
  return node.parts.map((part) => (typeof part === "string" ? part : "{}")).join("");
}

/** The items of a list or tuple, or else the value itself. Variables are followed. */
export function itemsOf(script: Script, node: ast.Expression): ast.Expression[] {
  const value = script.follow(node);
  const isList = value.kind === "List" || value.kind === "Tuple";
  return isList ? value.elements.map((element) => script.follow(element)) : [value];
}

export function keywordValue({ keywords }: ast.Call, name: string): ast.Expression | undefined {
  return keywords.find((keyword) => keyword.name === name)?.value;
}

/** The last name of what is called: `write` for both `write(...)` and `file.write(...)`. */
export function calledName({ callee }: ast.Call): string {
  if (callee.kind === "Name") return callee.id;
  return callee.kind === "Attribute" ? callee.name : "";
}
