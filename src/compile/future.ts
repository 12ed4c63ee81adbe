// `from __future__ import ...`, which speaks to the compiler.
import type * as ast from "../syntax/ast";
import { SourceError } from "../syntax/source";
import { docstringOf } from "./definitions";

/** Only `annotations` changes anything. The others have long been the default. */
const FEATURES = new Set([
  ...["absolute_import", "annotations", "division", "generator_stop", "generators"],
  ...["nested_scopes", "print_function", "unicode_literals", "with_statement"],
]);

export function isFutureImport(node: ast.Statement): boolean {
  return node.kind === "ImportFrom" && node.module === "__future__" && node.level === 0;
}

/** Those that open a module, which is the only place for them. */
export function futureImportsOf(body: ast.Statement[]): ast.ImportFrom[] {
  const statements = body.slice(docstringOf(body) === null ? 0 : 1);
  const end = statements.findIndex((node) => !isFutureImport(node));
  const imports = statements.slice(0, end < 0 ? undefined : end) as ast.ImportFrom[];
  for (const feature of imports.flatMap((node) => node.names)) {
    if (feature.name === "braces") throw new SourceError("not a chance", feature);
    if (!FEATURES.has(feature.name))
      throw new SourceError(`future feature ${feature.name} is not defined`, feature);
  }
  return imports;
}
