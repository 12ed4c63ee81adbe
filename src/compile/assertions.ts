// `assert`.
import type * as ast from "../syntax/ast";
import { emitCondition, emitExpression, emitLink } from "./expressions";
import type { Frame } from "./frame";

export function emitAssert(frame: Frame, node: ast.Assert): string {
  const error = (): string => {
    const message = node.message === null ? "undefined" : emitExpression(frame, node.message);
    return frame.op(node, "assertionError", message);
  };
  const emitCheck = (test: ast.Expression): string => {
    if (frame.unit.keepsComparedValues) {
      if (test.kind === "Compare") return emitComparisonCheck(frame, test, error);
      if (test.kind === "Logical" && test.operator === "and")
        return test.operands.map(emitCheck).join("\n");
    }
    return `if (!${emitCondition(frame, test)}) ${frame.raise(error())}`;
  };
  return emitCheck(node.test);
}

/** Each operand is evaluated once, into a variable that the error then reads. */
function emitComparisonCheck(frame: Frame, test: ast.Compare, error: () => string): string {
  let left = frame.temporary();
  const lines = [`${left} = ${emitExpression(frame, test.left)};`];
  for (const link of test.links) {
    const right = frame.temporary();
    lines.push(`${right} = ${emitExpression(frame, link.right)};`);
    const holds = frame.op(test, "isTruthy", emitLink(frame, test, link.operator, left, right));
    lines.push(
      `if (!${holds}) ${frame.raise(frame.op(test, "failedComparison", left, right, error()))}`,
    );
    left = right;
  }
  return lines.join("\n");
}
