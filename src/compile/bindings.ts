// The rules for binding a name: `global`, `nonlocal`, `:=`, and names that cannot be bound.
import type * as ast from "../syntax/ast";
import { SourceError } from "../syntax/source";
import type { Scope } from "./scope";

export function checkBindable(name: string, at: ast.Span, verb: string = "assign to"): void {
  if (name === "__debug__") throw new SourceError(`cannot ${verb} __debug__`, at);
}

/** Gives the name as it is stored. */
export function bind(scope: Scope, written: string, at: ast.Span): string {
  checkBindable(written, at);
  const name = scope.mangle(written);
  if (scope.assignedOutside.has(name)) {
    throw new SourceError(
      `comprehension inner loop cannot rebind assignment expression target '${written}'`,
      at,
    );
  }
  scope.bound.add(name);
  return name;
}

/** Inside a comprehension, `:=` binds in the scope around it. */
export function bindWalrus(inner: Scope, target: ast.Name): void {
  const { container } = inner;
  const name = inner.mangle(target.id);
  for (let scope = inner; scope !== container; scope = scope.parent as Scope) {
    if (scope.bound.has(name)) {
      throw new SourceError(
        `assignment expression cannot rebind comprehension iteration variable '${target.id}'`,
        target,
      );
    }
    if (container.kind === "class") {
      throw new SourceError(
        "assignment expression within a comprehension cannot be used in a class body",
        target,
      );
    }
  }
  bind(container, target.id, target);
  if (inner !== container) inner.assignedOutside.add(name);
  inner.used.add(name);
}

export function declare(scope: Scope, node: ast.Name, as: "global" | "nonlocal"): void {
  const name = scope.mangle(node.id);
  const fail = (problem: string, hint?: string): SourceError =>
    new SourceError(`name '${node.id}' is ${problem}`, node, hint);
  const moveUp = `Move this '${as}' line to the top of the function.`;
  if (as === "nonlocal" && scope.parent === null)
    throw new SourceError("nonlocal declaration not allowed at module level", node);
  if (scope.parameters.includes(name)) throw fail(`parameter and ${as}`);
  if (scope.declared.has(name) && scope.declared.get(name)?.as !== as)
    throw fail("nonlocal and global");
  if (scope.used.has(name)) throw fail(`used prior to ${as} declaration`, moveUp);
  if (scope.annotated.has(name)) throw annotatedAndDeclared(node, as);
  if (scope.bound.has(name)) throw fail(`assigned to before ${as} declaration`, moveUp);
  scope.declared.set(name, { as, at: node });
  if (as === "global") scope.root.sharedGlobals.add(name);
}

export function annotate(scope: Scope, target: ast.Name): void {
  const name = scope.mangle(target.id);
  const declared = scope.declared.get(name);
  if (declared !== undefined && scope.parent !== null)
    throw annotatedAndDeclared(target, declared.as);
  scope.annotated.add(name);
}

function annotatedAndDeclared(node: ast.Name, as: string): SourceError {
  return new SourceError(
    `annotated name '${node.id}' can't be ${as}`,
    node,
    "Give the name its type where it is first assigned.",
  );
}

/** Once every scope is known, finds the variables that this one shares with those around it. */
export function linkToEnclosing(scope: Scope): void {
  for (const [name, { as, at }] of scope.declared) {
    if (as === "nonlocal" && scope.homeOf(name).kind === "global") {
      throw new SourceError(
        `no binding for nonlocal '${name}' found`,
        at,
        "For a variable at the top of the script, use 'global'.",
      );
    }
  }
  for (const name of [...scope.used, ...scope.declared.keys()]) {
    const home = scope.homeOf(name);
    if (home.kind === "global" || home.owner === scope) continue;
    for (let inner = scope; inner !== home.owner; inner = inner.parent as Scope)
      inner.free.add(name);
    home.owner.shared.add(name);
    if (scope.deleted.has(name)) home.owner.deleted.add(name);
    if (home.owner.kind === "class") home.owner.needsClassCell = true;
  }
}
