// Passes an exception on without a throw, over which V8 takes microseconds. What is **checked** may
// leave its exception in `state.raised` and give undefined, and its statement then jumps to the
// catcher. A checked call gives `true` as one more argument, which a compiled function takes as
// leave to do that. Any other callee ignores it, and throws.
import type * as ast from "../syntax/ast";
import { calledName, callsMethod, emitCall, emitMethod, isDirectCall } from "./calls";
import { subexpressions } from "./children";
import { emitExpression } from "./expressions";
import type { Frame } from "./frame";
import type { SupportName } from "./support";

type Attempt = [name: SupportName, ...operands: ast.Expression[]];

/** How far into an expression the checked parts are looked for. */
const DEEPEST = 3;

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
function isChecked(frame: Frame, node: ast.Expression): boolean {
  return callsOwnFunction(frame, node) || attemptFor(frame, node) !== undefined;
}

/** The parts of `node`, if it evaluates them all, in this order, before it does anything else. */
function operandsOf(frame: Frame, node: ast.Expression): ast.Expression[] {
  const hasPlainOperands =
    node.kind === "Binary" ||
    (node.kind === "Subscript" && node.index.kind !== "Slice") ||
    (node.kind === "Call" && isDirectCall(frame, node));
  return hasPlainOperands ? subexpressions(node) : [];
}

/** Whether `node` or an operand within it is checked. */
export function hasChecks(frame: Frame, node: ast.Expression, depth: number = 0): boolean {
  const mayBeCaught = frame.unit.resolution.catches && (frame.isGuarded || frame.returnsErrors);
  if (!mayBeCaught || depth === DEEPEST) return false;
  return (
    isChecked(frame, node) ||
    operandsOf(frame, node).some((operand) => hasChecks(frame, operand, depth + 1))
  );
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
  depth: number = 0,
): string {
  if (!hasChecks(frame, node, depth)) return use(emitExpression(frame, node));
  return emitOperandsFirst(frame, node, depth + 1, () => {
    if (!isChecked(frame, node)) return use(emitExpression(frame, node));
    const passOn = frame.raise(`${frame.use("state")}.raised`);
    return `if ((t = ${emitChecked(frame, node)}) === undefined) ${passOn}\n${use("t")}`;
  });
}

/** Only a statement can jump. So each operand, up to the last that has checks, gets its own. */
function emitOperandsFirst(
  frame: Frame,
  node: ast.Expression,
  depth: number,
  emitRest: () => string,
): string {
  const operands = operandsOf(frame, node);
  const last = operands.findLastIndex((operand) => hasChecks(frame, operand, depth));
  const emitFrom = (index: number): string => {
    if (index > last) return emitRest();
    const operand = operands[index];
    const emitLater = (result: string): string =>
      frame.withEvaluated(operand, result, () => emitFrom(index + 1));
    return frame.holding((held) => {
      if (index > 0 || node.kind !== "Call" || !callsMethod(frame, node.callee))
        return `${emitUse(frame, operand, (value) => `${held} = ${value};`, depth)}\n${emitLater(held)}`;
      const lookup = `${held} = ${emitMethod(frame, node.callee)};`;
      return frame.holding(
        (receiver) => `${lookup} ${receiver} = u;\n${emitLater(`(u = ${receiver}, ${held})`)}`,
      );
    });
  };
  return emitFrom(0);
}
