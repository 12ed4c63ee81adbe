// A call that is indented under its own prompt makes that prompt a docstring, and nothing runs.
import type * as ast from "../../../syntax/ast";
import { nodesIn } from "../../../syntax/walk";
import type { Inspection } from "../inspection";
import { type Problem, warning } from "../problem";
import type { Script } from "../script";
import { hasUnfilledPlaceholder, isBareText } from "./unsent";

const SIMPLE_STATEMENTS = new Set(["ExpressionStatement", "Assign", "AnnotatedAssign"]);
const BRANCHES = new Set(["Conditional", "Logical", "Comprehension", "Lambda"]);

/** Recursion under a docstring looks the same, so it takes two signs out of three. */
export function* checkIndentedCalls(inspection: Inspection): Generator<Problem> {
  const { script } = inspection;
  for (const node of script.all("FunctionDef")) {
    const [first, ...rest] = node.body;
    if (rest.length === 0 || !isBareText(first) || rest.some(isBareText)) continue;
    const call = [...nodesIn(rest)].find(
      (each) => each.kind === "Call" && inspection.functionOf(each.callee)?.node === node,
    );
    if (call === undefined) continue;
    const text = (first as ast.ExpressionStatement).value as ast.Str | ast.FString;
    const signs = [
      text.kind === "FString" || hasUnfilledPlaceholder(script, text),
      isAlwaysReached(script, call, rest),
      !isUsedOutside(inspection, node),
    ];
    if (signs.filter(Boolean).length < 2) continue;
    yield warning(
      call,
      `this call is indented inside ${node.name.id}() itself, so the text above it is never sent`,
      "Move the lines after the text to the left, in line with 'def'.",
    );
  }
}

function isAlwaysReached(script: Script, call: ast.Span, body: ast.Statement[]): boolean {
  const upToIt = body.filter(({ start }) => start <= call.start);
  return (
    upToIt.every(({ kind }) => SIMPLE_STATEMENTS.has(kind)) &&
    !script.ancestorsOf(call).some(({ kind }) => BRANCHES.has(kind))
  );
}

function isUsedOutside({ script, neighbours }: Inspection, node: ast.FunctionDef): boolean {
  const name = node.name.id;
  return (
    node.decorators.length > 0 ||
    script.mentionsOf(name).some((mention) => !script.ancestorsOf(mention).includes(node)) ||
    neighbours.some(
      (other) =>
        other.script.mentionsOf(name).length > 0 &&
        !other.script.all("FunctionDef").some((own) => own.name.id === name),
    )
  );
}
