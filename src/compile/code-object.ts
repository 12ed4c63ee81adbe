// The constant facts of a function, class body or module: see `CodeInfo` in the runtime.
import type { Parameter, Span } from "../syntax/ast";
import type { Scope } from "./scope";
import type { UnitWriter } from "./unit-writer";

/** Gives the constant that holds the code object. */
export function emitCodeObject(
  unit: UnitWriter,
  scope: Scope,
  node: Span,
  parameters: Parameter[] = [],
  doc: string | null = null,
): string {
  const count = (wanted: Parameter["role"]): number =>
    parameters.filter(({ role }) => role === wanted).length;
  const positionalOnly = count("positionalOnly");
  const info = {
    parameters: scope.parameters,
    positionalOnly,
    positional: positionalOnly + count("positional"),
    hasVarArgs: count("varArgs") > 0,
    hasVarKeywords: count("varKeywords") > 0,
    name: scope.name,
    qualname: scope.qualname,
    flavor: scope.flavor,
    doc,
    site: unit.site(node),
    locals: scope.hasVariables ? scope.locals : [],
    free: [...scope.free],
    shared: scope.shared.size === 0 ? undefined : [...scope.shared],
  };
  return unit.constant(`new ${unit.use("PyCode")}(${JSON.stringify(info)}, unit)`);
}
