import type * as ast from "./ast";

export type AnyNode =
  | ast.Statement
  | ast.Expression
  | ast.Pattern
  | ast.Parameter
  | ast.Keyword
  | ast.ImportedName
  | ast.Handler
  | ast.Case
  | ast.Template
  | ast.Placeholder
  | ast.FileReference;

/** Every node in a tree or a list of trees, parents first, whatever scope it is in. */
export function* nodesIn(tree: unknown): Generator<AnyNode> {
  if (typeof tree !== "object" || tree === null || tree instanceof Uint8Array) return;
  if ("kind" in tree) yield tree as AnyNode;
  for (const child of Object.values(tree)) yield* nodesIn(child);
}
