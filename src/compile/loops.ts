import type * as ast from "../syntax/ast";
import { SourceError } from "../syntax/source";
import { constantMembersOf } from "./constants";
import { emitCondition, emitExpression, requireAsync } from "./expressions";
import { Frame } from "./frame";
import { emitBlock } from "./statements";
import { emitAssignment } from "./targets";

type Iteration = Pick<ast.For, "iterable" | "isAsync">;

export function emitIterator(frame: Frame, { iterable, isAsync }: Iteration): string {
  const source = constantMembersOf(frame.unit, iterable) ?? emitExpression(frame, iterable);
  return frame.op(iterable, isAsync ? "asyncIterator" : "iterate", source);
}

/** Opens a loop that leaves each item in `t`. The caller closes its brace. */
export function emitLoopHead(
  frame: Frame,
  { iterable, isAsync }: Iteration,
  iterator: string,
): string {
  const next = isAsync ? `yield* ${frame.use("asyncNext")}(${iterator})` : `${iterator}.next()`;
  return `while (${frame.mark(iterable)}, (t = ${next}) !== undefined) {\n${pollInterrupt(frame)}\n`;
}

/** Lets Ctrl-C into a busy loop. Cell 1 is the protocol's interrupt signal. */
function pollInterrupt(frame: Frame): string {
  const signals = frame.unit.constant(`${frame.use("state")}.signals`);
  return `if (${signals}[1] !== 0) ${frame.use("checkInterrupt")}();`;
}

/**
 * A loop at a module's top level becomes a function of its own, as all its variables are globals. V8
 * would otherwise optimise the code around it again for each later loop, and run slowly meanwhile.
 */
export function emitLoop(outer: Frame, node: ast.For | ast.While): string {
  const { unit, scope } = outer;
  const emit = (frame: Frame): string =>
    node.kind === "For" ? emitFor(frame, node) : emitWhile(frame, node);
  // An `else` may break out of the loop around it.
  if (scope.kind !== "module" || node.orElse.length > 0) return emit(outer);
  const frame = new Frame(unit, scope, node, outer.code);
  frame.isLoop = true;
  const loop = unit.constant(frame.wrap(unit.openManagers, emit(frame)));
  // The loop adds the module to a traceback itself.
  return `L = 0; ${loop}(${unit.openManagers});`;
}

function emitFor(frame: Frame, node: ast.For): string {
  if (node.isAsync) requireAsync(frame, node, "async for");
  const iterator = frame.unit.uniqueName("iterator");
  const start = `const ${iterator} = ${emitIterator(frame, node)};\n`;
  return emitWithElse(
    frame,
    node,
    () => start + emitLoopHead(frame, node, iterator) + emitAssignment(frame, node.target, "t"),
  );
}

function emitWhile(frame: Frame, node: ast.While): string {
  return emitWithElse(
    frame,
    node,
    () => `while (${emitCondition(frame, node.test)}) {\n${pollInterrupt(frame)}`,
  );
}

/** The loop and its `else` share a labelled block, which `break` leaves. */
function emitWithElse(frame: Frame, node: ast.For | ast.While, emitHead: () => string): string {
  const label = frame.unit.uniqueName("loop");
  frame.loopExits.push(`break ${label};`);
  const loop = frame.conditionally(() => `${emitHead()}\n${emitBlock(frame, node.body)}\n}`);
  frame.loopExits.pop();
  return `${label}: {\n${loop}\n${emitBlock(frame, node.orElse)}\n}`;
}

export function emitJump(frame: Frame, node: ast.Break | ast.Continue): string {
  const exit = frame.loopExits.at(-1);
  if (exit === null) throw leavesGroupHandler(node);
  if (exit !== undefined) return node.kind === "Break" ? exit : "continue;";
  throw new SourceError(
    node.kind === "Break" ? "'break' outside loop" : "'continue' not properly in loop",
    node,
    "This only works inside a 'for' or 'while' loop. Check its indentation.",
  );
}

export function leavesGroupHandler(node: ast.Span): SourceError {
  return new SourceError(
    "'break', 'continue' and 'return' cannot appear in an except* block",
    node,
  );
}
