// Passes an exception to the caller without a throw, over which V8 takes microseconds. A statement
// whose value is a call gives `true` as one more argument. A compiled function that gets it leaves
// its exception in `state.raised` and returns undefined. Any other callee ignores it, and throws.
import type * as ast from "../syntax/ast";
import { calledName, emitCall, isDirectCall } from "./calls";
import { emitExpression } from "./expressions";
import type { Frame } from "./frame";

export function mayReturnErrors({ unit, scope }: Frame, node: ast.FunctionDef): boolean {
  return unit.resolution.catches && scope.flavor === "plain" && node.action === null;
}

/** Only a guess at where the longer code pays: either kind of call is right for any callee. */
export function isCheckable(frame: Frame, node: ast.Expression): node is ast.Call {
  return (
    (frame.isGuarded || frame.returnsErrors) &&
    node.kind === "Call" &&
    frame.unit.resolution.functionNames.has(calledName(node.callee)) &&
    isDirectCall(frame, node)
  );
}

/** The statements of `use`, which must evaluate the value that it is given before anything else. */
export function emitUse(
  frame: Frame,
  node: ast.Expression,
  use: (value: string) => string,
): string {
  if (!isCheckable(frame, node)) return use(emitExpression(frame, node));
  const passOn = frame.raise(`${frame.use("state")}.raised`);
  return `if ((t = ${emitCall(frame, node, "true")}) === undefined) ${passOn}\n${use("t")}`;
}
