import type * as ast from "../syntax/ast";
import { emitDeferred } from "./actions";
import { makesCall } from "./children";
import { emitExpression } from "./expressions";
import type { Frame } from "./frame";
import { property, quote, variable } from "./literals";
import { currentLocals, peekName } from "./names";

const MOST_DIRECT_ARGUMENTS = 4;
/** Builtins that read the caller's variables, and the most arguments with which they do. */
const SCOPE_READERS = new Map([
  ["globals", 0],
  ["locals", 0],
  ["vars", 0],
  ["dir", 0],
  ["eval", 3],
  ["exec", 3],
]);
/** Functions that may run their arguments concurrently. Whether one does is asked at run time. */
const SCHEDULERS = new Set([
  "gather",
  "create_task",
  "ensure_future",
  "wait_for",
  "wait",
  "as_completed",
  "shield",
  "run",
  "run_until_complete",
  "parallel",
]);

/** Functions of `logging`, `warnings`, `sys` and `inspect` that report where they were called. */
const PLACE_READERS = new Set([
  ...["debug", "info", "warning", "error", "exception", "critical", "fatal", "log", "warn"],
  ...["_getframe", "currentframe"],
]);

type Arguments = Pick<ast.Call, "args" | "keywords"> & ast.Span;

export function calledName(callee: ast.Expression): string {
  return callee.kind === "Name" ? callee.id : callee.kind === "Attribute" ? callee.name : "";
}

/** Which calls need more than their callee and arguments. */
function specialForm({
  callee,
  args,
  keywords,
}: ast.Call): "scope" | "super" | "scheduler" | undefined {
  const name = calledName(callee);
  if (callee.kind === "Name" && args.length <= (SCOPE_READERS.get(name) ?? -1)) return "scope";
  if (callee.kind === "Name" && name === "super" && args.length + keywords.length === 0)
    return "super";
  return SCHEDULERS.has(name) && args.some(mayDefer) ? "scheduler" : undefined;
}

export function isPlainCall(node: ast.Call): boolean {
  return specialForm(node) === undefined;
}

/** Whether the call is certain to build no list of arguments. */
export function isDirectCall(frame: Frame, node: ast.Call): boolean {
  const isShort = node.keywords.length === 0 && node.args.length < MOST_DIRECT_ARGUMENTS;
  return isShort && isPlainCall(node) && !mayReadPlace(node) && !hasSpread(node) && !frame.pauses;
}

/** A direct call gets `extra` after its arguments. */
export function emitCall(frame: Frame, node: ast.Call, ...extra: string[]): string {
  const { callee, args, keywords } = node;
  switch (specialForm(node)) {
    case "scope":
      return frame.op(node, "callInScope", emitPendingCall(frame, node), "G", currentLocals(frame));
    case "super":
      return frame.op(node, "callSuper", ...superArguments(frame, node));
    case "scheduler":
      return emitSchedulerCall(frame, node, (pending) => emitCallWith(frame, node, pending));
  }
  if (mayReadPlace(node))
    return frame.op(node, "callFrom", emitPendingCall(frame, node), frame.code, "L");
  if (hasSpread(node) || frame.pauses)
    return emitCallWith(frame, node, emitPendingCall(frame, node));

  const isMethod = callsMethod(frame, callee);
  const target = isMethod
    ? (frame.evaluated.get(callee) ?? emitMethod(frame, callee))
    : `${frame.use("callable")}(${emitExpression(frame, callee)})`;
  const values = [...args, ...keywords.map((keyword) => keyword.value)].map((arg) =>
    emitExpression(frame, arg),
  );
  if (isMethod) values.unshift("u");
  if (keywords.length === 0 && values.length <= MOST_DIRECT_ARGUMENTS) {
    return frame.invoke(node, `${target}.call${values.length}`, [...values, ...extra]);
  }
  return frame.invoke(node, `${target}.call`, [
    `[${values.join(", ")}]`,
    keywordNames(frame, keywords),
  ]);
}

function emitCallWith(frame: Frame, node: ast.Call, pending: string): string {
  return frame.pauses
    ? `(yield* ${frame.op(node, "callPausing", pending, "P")})`
    : frame.op(node, "callWith", pending);
}

/** While `defers` is true, a call of an action or of `parallel` gives a coroutine. */
export function emitDeferredCall(frame: Frame, node: ast.Call, defers: string): string {
  const emit = (pending: string): string => frame.op(node, "callOrDefer", pending, defers);
  const form = specialForm(node);
  if (form === "scheduler") return emitSchedulerCall(frame, node, emit);
  return form === undefined ? emit(emitPendingCall(frame, node)) : emitCall(frame, node);
}

/** Only a guess, as either kind of call is right. `math.log(x)` must stay on the fast one. */
function mayReadPlace({ callee, args }: ast.Call): boolean {
  const name = calledName(callee);
  return PLACE_READERS.has(name) && (name !== "log" || args.length > 1);
}

export function callsMethod(frame: Frame, callee: ast.Expression): callee is ast.Attribute {
  return callee.kind === "Attribute" && !isModule(frame, callee.object);
}

/** Finds a method without binding it, and leaves the receiver in `u`. */
export function emitMethod(frame: Frame, node: ast.Attribute): string {
  const name = frame.scope.mangle(node.name);
  const { object } = node;
  if (object.kind === "Call" && specialForm(object) === "super") {
    const [callee, cls, self] = superArguments(frame, object);
    return `(t = ${frame.op(node, "findSuperMethod", callee, cls, self, quote(name))}, u = ${self}, t)`;
  }
  const cached = `${frame.use("exemplar")}(u = ${emitExpression(frame, node.object)}).type.methods${property(name)}`;
  return `(${cached} ?? ${frame.op(node, "findMethod", "u", quote(name))})`;
}

/** Only a guess that picks the faster code: either kind of call is right for any object. */
function isModule(frame: Frame, node: ast.Expression): boolean {
  if (node.kind === "Attribute") return isModule(frame, node.object) && node.name === "path";
  return (
    node.kind === "Name" &&
    (frame.scope.imported.has(node.id) || frame.scope.root.imported.has(node.id))
  );
}

function hasSpread({ args, keywords }: Arguments): boolean {
  return (
    args.some((arg) => arg.kind === "Starred") || keywords.some((keyword) => keyword.name === null)
  );
}

function keywordNames(frame: Frame, keywords: ast.Keyword[]): string {
  return keywords.length === 0
    ? "undefined"
    : frame.unit.constant(JSON.stringify(keywords.map(({ name }) => name)));
}

/** A `{ callee, args, names }` with everything evaluated, for support code that makes the call. */
export function emitPendingCall(frame: Frame, node: ast.Call): string {
  return emitArguments(frame, node, emitExpression(frame, node.callee));
}

export function emitArguments(
  frame: Frame,
  node: Arguments,
  callee: string,
  emitPositional: (arg: ast.Expression) => string = (arg) => emitExpression(frame, arg),
): string {
  const written = [...node.args, ...node.keywords.map(({ value }) => value)];
  const lastCall = hasSpread(node) ? written.findLastIndex(makesCall) : -1;
  const positional = node.args.map((arg, index) => {
    if (arg.kind !== "Starred") return emitPositional(arg);
    const value = emitPositional(arg.value);
    // A lone starred argument is unpacked after the keywords, as in CPython.
    return index < lastCall && node.args.length > 1 ? frame.op(arg, "itemsNow", value) : value;
  });
  const named = node.keywords.map((keyword, index) => {
    const value = emitExpression(frame, keyword.value);
    const mayChange = keyword.name === null && positional.length + index < lastCall;
    return mayChange ? frame.op(keyword, "entriesNow", value) : value;
  });
  const values = `[${[...positional, ...named].join(", ")}]`;
  if (!hasSpread(node))
    return `({ callee: ${callee}, args: ${values}, names: ${keywordNames(frame, node.keywords)} })`;
  const roles = [
    ...node.args.map((arg) => (arg.kind === "Starred" ? "*" : "")),
    ...node.keywords.map(({ name }) => name ?? "**"),
  ];
  return frame.op(
    node,
    "spreadArguments",
    callee,
    values,
    frame.unit.constant(JSON.stringify(roles)),
  );
}

function superArguments(frame: Frame, node: ast.Call): [callee: string, cls: string, self: string] {
  const method = frame.scope.container;
  const isInClass = frame.scope.hasVariables && frame.scope.homeOf("__class__").kind === "variable";
  const cls = isInClass ? peekName(frame, "__class__") : "undefined";
  const self = method.parameters.length > 0 ? variable(method.parameters[0]) : "undefined";
  return [emitExpression(frame, node.callee), cls, self];
}

function mayDefer(node: ast.Expression): boolean {
  return ["Call", "Arrow", "Comprehension", "Starred", "List", "Tuple", "Set"].includes(node.kind);
}

/** `gather(f(1), f(2))`: actions among the arguments become coroutines, if the callee takes them. */
function emitSchedulerCall(
  frame: Frame,
  node: ast.Call,
  emitMade: (pending: string) => string,
): string {
  const [callee, defers] = [frame.temporary(), frame.temporary()];
  const prepare = `${callee} = ${emitExpression(frame, node.callee)}, ${defers} = ${frame.use("takesDeferred")}(${callee})`;
  const pending = emitArguments(frame, node, callee, (arg) => emitDeferred(frame, arg, defers));
  return `(${prepare}, ${emitMade(pending)})`;
}
