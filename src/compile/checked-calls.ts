// Passes an exception on without a throw, over which V8 takes microseconds. What is **checked** may
// leave its exception in `state.raised` and give undefined, and its statement then jumps to the
// catcher. A checked call gives `true` as one more argument, which a compiled function takes as
// leave to do that. Any other callee ignores it, and throws.
import type * as ast from "../syntax/ast";
import { calledName, emitCall, isDirectCall } from "./calls";
import { emitExpression } from "./expressions";
import type { Frame } from "./frame";
import type { SupportName } from "./support";

type Attempt = [name: SupportName, ...operands: ast.Expression[]];

export function mayReturnErrors({ unit, scope }: Frame, node: ast.FunctionDef): boolean {
  return unit.resolution.catches && scope.flavor === "plain" && node.action === null;
}

/** The function of runtime/support/attempts.ts that does the same as `node`, if there is one. */
function attemptFor(frame: Frame, node: ast.Expression): Attempt | undefined {
  // A loop has quicker ways to do these, and a catcher outside it catches only once.
  if (frame.loopsWithinCatcher > 0) return undefined;
  if (node.kind === "Subscript" && node.index.kind !== "Slice")
    return ["attemptItem", node.object, node.index];
  if (node.kind === "Binary" && (node.operator === "/" || node.operator === "//"))
    return [
      node.operator === "/" ? "attemptDivision" : "attemptFloorDivision",
      node.left,
      node.right,
    ];
  if (node.kind !== "Call" || node.args.length !== 1 || !isDirectCall(frame, node))
    return undefined;
  const converts = node.callee.kind === "Name" && ["int", "float"].includes(node.callee.id);
  return converts ? ["attemptConversion", node.callee, node.args[0]] : undefined;
}

function callsOwnFunction(frame: Frame, node: ast.Expression): node is ast.Call {
  return (
    node.kind === "Call" &&
    frame.unit.resolution.functionNames.has(calledName(node.callee)) &&
    isDirectCall(frame, node)
  );
}

/** Only a guess at where the longer code pays: either kind is right for any operands. */
export function isChecked(frame: Frame, node: ast.Expression): boolean {
  const mayBeCaught = frame.unit.resolution.catches && (frame.isGuarded || frame.returnsErrors);
  return mayBeCaught && (callsOwnFunction(frame, node) || attemptFor(frame, node) !== undefined);
}

function emitChecked(frame: Frame, node: ast.Expression): string {
  if (callsOwnFunction(frame, node)) return emitCall(frame, node, "true");
  const [name, ...operands] = attemptFor(frame, node) as Attempt;
  return frame.op(node, name, ...operands.map((operand) => emitExpression(frame, operand)));
}

/** The statements of `use`, which must evaluate the value that it is given before anything else. */
export function emitUse(
  frame: Frame,
  node: ast.Expression,
  use: (value: string) => string,
): string {
  if (!isChecked(frame, node)) return use(emitExpression(frame, node));
  const passOn = frame.raise(`${frame.use("state")}.raised`);
  return `if ((t = ${emitChecked(frame, node)}) === undefined) ${passOn}\n${use("t")}`;
}
