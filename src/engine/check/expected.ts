// A script may count on an error, as in `try: ... except FileReferenceError:`.
import { errors, type PyType } from "../../runtime/core";
import type * as ast from "../../syntax/ast";
import { type AnyNode, nodesIn } from "../../syntax/walk";
import type { Problem } from "./problem";
import type { Script } from "./script";

/** These catch a slip as readily as what they were written for, and so are no sign of intent. */
const CATCH_ALLS: PyType[] = [errors.Exception, errors.BaseException];

/** Whether the error is caught by name: around its line, or around a call of its function. */
export function isExpected(script: Script, { at, raises }: Problem): boolean {
  if (raises === undefined) return false;
  const classes = raises.mro.filter((type) => type.isSubtypeOf(errors.BaseException));
  const names = classes.filter((type) => !CATCH_ALLS.includes(type)).map(({ name }) => name);
  const isCaught = (node: ast.Span): boolean =>
    script
      .ancestorsOf(node)
      .flatMap((outer) => [...nodesIn(catchersOf(outer, node))])
      .some((part) => part.kind === "Name" && names.includes(part.id));

  const owner = script.ancestorsOf(at).find((outer) => outer.kind === "FunctionDef");
  const calls = owner === undefined ? [] : script.mentionsOf(owner.name.id);
  return isCaught(at) || (calls.length > 0 && calls.every(isCaught));
}

/** The handlers of a `try`, or a manager such as `suppress(...)`, whose block holds the node. */
function catchersOf(outer: AnyNode, node: ast.Span): (ast.Expression | null)[] {
  if (outer.kind === "With") return outer.items.map(({ manager }) => manager);
  if (outer.kind !== "Try" || node.start >= (outer.body.at(-1) as ast.Span).end) return [];
  return outer.handlers.map(({ type }) => type);
}
