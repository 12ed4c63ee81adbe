// `try` and `with`.

import type * as ast from "../syntax/ast";
import { emitExpression, requireAsync } from "./expressions";
import type { Frame } from "./frame";
import { quote } from "./literals";
import { assignName, deleteName, storeName } from "./names";
import { emitBlock, emitStatements } from "./statements";
import { emitAssignment } from "./targets";

/** What a skipped `with` block still runs. */
const DEFINITIONS = new Set<ast.Statement["kind"]>([
  "FunctionDef",
  "ClassDef",
  "Import",
  "ImportFrom",
]);

/** Runs `body` with `error`, unless it is null, as the exception being handled. */
function whileHandling(frame: Frame, error: string, body: string): string {
  const state = frame.use("state");
  return [
    `{ const outer = ${state}.handling; ${state}.handling = ${error} ?? outer;`,
    `try {\n${body}\n} finally { ${state}.handling = outer; } }`,
  ].join("\n");
}

export function emitTry(frame: Frame, node: ast.Try): string {
  const emitGuarded = (): string =>
    node.handlers.length === 0 ? emitBlock(frame, node.body) : emitTryExcept(frame, node);
  if (node.finalBody.length === 0) return emitGuarded();
  const error = frame.unit.uniqueName("error");
  return [
    `{ let ${error} = null;`,
    `try {\n${frame.catching(emitGuarded, (caught) => `${error} = ${caught};`)}\n} finally {`,
    whileHandling(frame, error, emitBlock(frame, node.finalBody)),
    `if (${error} !== null) ${frame.raiseAgain(error)} } }`,
  ].join("\n");
}

function emitTryExcept(frame: Frame, node: ast.Try): string {
  const [label, error] = [frame.unit.uniqueName("attempt"), frame.unit.uniqueName("error")];
  const emitClauses = node.isGroup ? emitGroupHandlers : emitHandlers;
  const attempt = frame.catching(
    () => emitBlock(frame, node.body),
    (caught) => {
      const clauses = whileHandling(frame, error, emitClauses(frame, node.handlers, error));
      return `const ${error} = ${caught};\n${clauses}\nbreak ${label};`;
    },
  );
  return `${label}: { ${attempt}\n${emitBlock(frame, node.orElse)} }`;
}

function emitHandlers(frame: Frame, handlers: ast.Handler[], error: string): string {
  const branches = handlers.map((handler) => {
    const { type } = handler;
    const matches =
      type === null
        ? "true"
        : frame.op(type, "matchesException", error, emitExpression(frame, type));
    return `if (${matches}) {\n${emitHandlerBody(frame, handler, error)}\n} else `;
  });
  return branches.join("") + frame.raiseAgain(error);
}

/** Each `except*` takes its share of the group. What is left, and what they raise, is raised after. */
function emitGroupHandlers(frame: Frame, handlers: ast.Handler[], error: string): string {
  const branches = handlers.map((handler) => {
    const take = frame.invoke(handler, "group.take", [
      emitExpression(frame, handler.type as ast.Expression),
    ]);
    frame.loopExits.push(null);
    const body = frame.catching(
      () => whileHandling(frame, "share", emitHandlerBody(frame, handler, "share")),
      (caught) => `group.add(${caught});`,
    );
    frame.loopExits.pop();
    return `{ const share = ${take};\nif (share !== null) { ${body} } }`;
  });
  return [
    `const group = new ${frame.use("GroupHandler")}(${error});`,
    ...branches,
    `if ((t = group.unhandled()) !== null) ${frame.raiseAgain("t")}`,
  ].join("\n");
}

function emitHandlerBody(frame: Frame, { name, body }: ast.Handler, error: string): string {
  if (name === null) return emitBlock(frame, body);
  const bind = assignName(frame, name, name.id, error);
  // The body may have deleted the name already, so it is set again before it goes.
  const unbind = `${storeName(frame, name, name.id, "null")}; u = L; ${deleteName(frame, name, name.id)}; L = u;`;
  return `${bind}\ntry {\n${emitBlock(frame, body)}\n} finally { ${unbind} }`;
}

export function emitWith(frame: Frame, node: ast.With): string {
  if (node.isAsync) requireAsync(frame, node, "async with");
  return frame.conditionally(() => emitItems(frame, node, []));
}

/** Nests the items from the left. `managers` holds those already entered. */
function emitItems(frame: Frame, node: ast.With, managers: string[]): string {
  const item = node.items.at(managers.length);
  if (item === undefined) return emitWithBody(frame, node.body, managers);
  const site = item.manager;
  const [manager, context, failed] = ["manager", "context", "failed"].map((name) =>
    frame.unit.uniqueName(name),
  );
  const settle = (result: string, method: string): string =>
    node.isAsync ? `(yield* ${frame.op(site, "awaitContext", result, quote(method))})` : result;
  const exit = (...args: string[]): string =>
    settle(frame.invoke(site, `${context}.exit.call3`, args), "__aexit__");
  const emitBody = (): string => {
    const binding = item.target === null ? "" : emitAssignment(frame, item.target, "entered");
    return `${binding}\n${emitItems(frame, node, [...managers, manager])}`;
  };
  const emitFailure = (caught: string): string => {
    const isHandled = `${frame.use("isTruthy")}(${exit("error.type", "error", "error.traceback")})`;
    const passOn = whileHandling(frame, "error", `if (!${isHandled}) ${frame.raiseAgain("error")}`);
    return `${failed} = true; const error = ${caught};\n${passOn}`;
  };

  const lines = [`{ const ${manager} = ${emitExpression(frame, site)};`];
  if (item.type !== null)
    lines.push(`${frame.op(item.type, "expectType", manager, emitExpression(frame, item.type))};`);
  lines.push(
    `const ${context} = ${frame.op(site, "enterContext", manager, `${node.isAsync}`)};`,
    `const entered = ${settle(`${context}.entered`, "__aenter__")};`,
    `let ${failed} = false;`,
    `try { ${frame.catching(emitBody, emitFailure)}`,
    `} finally { if (!${failed}) ${exit("null", "null", "null")}; } }`,
  );
  return lines.join("\n");
}

/** Any manager may turn out to be a `BlockGuard` that skips the block. */
function emitWithBody(frame: Frame, body: ast.Statement[], managers: string[]): string {
  const runs = frame.unit.uniqueName("runs");
  const skips = managers.map((manager) => `${frame.use("skipsBlock")}(${manager})`).join(" || ");
  frame.unit.openManagers.push(...managers);
  const statements = body.map((node) =>
    DEFINITIONS.has(node.kind)
      ? emitStatements(frame, [node])
      : `if (${runs}) {\n${emitBlock(frame, [node])}\n}`,
  );
  frame.unit.openManagers.length -= managers.length;
  return [`const ${runs} = !(${skips});`, ...statements].join("\n");
}
