// Reads the bits of Python that a spec holds.
import { resolveNames } from "../../compile/resolve";
import type { Expression, Statement } from "../../syntax/ast";
import { parseExpression } from "../../syntax/parse";
import { createSource, type Source, SourceError } from "../../syntax/source";

export interface Parsed {
  node: Expression;
  globals: Set<string>;
}

/** Undefined if the text is no expression of plain Python. */
export function parsed(text: string): Parsed | undefined {
  try {
    const source = createSource("<example>", text, "python");
    const node = parseExpression(source);
    const { used } = globalsOf([{ ...node, kind: "ExpressionStatement", value: node }], source);
    return { node, globals: used };
  } catch (thrown) {
    if (thrown instanceof SourceError) return undefined;
    throw thrown;
  }
}

export function isName(text: string): boolean {
  const node = parsed(text)?.node;
  return node?.kind === "Name" && node.id === text;
}

export function globalsOf(
  body: Statement[],
  source: Source,
): { used: Set<string>; bound: Set<string> } {
  const { root, scopes } = resolveNames(body, source, "module");
  const used = [root, ...scopes.values()].flatMap((scope) =>
    [...scope.used].filter((name) => scope.homeOf(name).kind === "global"),
  );
  return { used: new Set(used), bound: new Set([...root.bound, ...root.sharedGlobals]) };
}
