import type * as ast from "../syntax/ast";
import { SourceError } from "../syntax/source";
import { emitDeferred } from "./actions";
import { emitCondition, emitExpression } from "./expressions";
import { Frame } from "./frame";
import { emitIterator, emitLoopHead } from "./loops";
import type { Scope } from "./scope";
import { emitAssignment } from "./targets";

const EMPTY = { list: "PyList", set: "PySet", dict: "PyDict" } as const;

/** A function of its own, called with the first iterator. `defers` is as for `emitDeferred`. */
export function emitComprehension(outer: Frame, node: ast.Comprehension, defers?: string): string {
  const scope = outer.unit.resolution.scopes.get(node) as Scope;
  const frame = new Frame(outer.unit, scope, node);
  frame.pauses = outer.pauses && scope.flavor === "plain";
  const first = emitIterator(outer, node.clauses[0]);

  if (scope.flavor === "generator") {
    const steps = `(${emitPuller(frame, node, defers)})(${first})`;
    return `new ${outer.use("PyGenerator")}(${steps}, ${frame.code})`;
  }

  const loops = node.clauses.map((clause, index) => {
    const iterator = `iterator${index}`;
    const start = index === 0 ? "" : `const ${iterator} = ${emitIterator(frame, clause)};\n`;
    return start + emitClause(frame, clause, iterator);
  });
  const body = `${loops.join("\n")}\n${emitElement(frame, node, defers)};\n${"}".repeat(loops.length)}`;

  if (node.form === "generator") {
    const type = outer.use("PyAsyncGenerator");
    return `new ${type}((${frame.wrap(["iterator0"], body)})(${first}), ${frame.code})`;
  }
  const build = `const result = new ${frame.use(EMPTY[node.form])}();\n${body}\nreturn result;`;
  const call = outer.invoke(node, `(${frame.wrap(["iterator0"], build)})`, [first]);
  if (!scope.isAsync) return frame.pauses ? `(yield* ${call})` : call;
  if (!outer.scope.isAsync)
    throw new SourceError("asynchronous comprehension outside of an asynchronous function", node);
  return `(yield* ${call})`;
}

/** Opens the loop of one `for`, with its conditions. The caller closes its brace. */
function emitClause(frame: Frame, clause: ast.ForClause, iterator: string): string {
  const head = emitLoopHead(frame, clause, iterator) + emitAssignment(frame, clause.target, "t");
  const filters = clause.conditions.map(
    (condition) => `\nif (!${emitCondition(frame, condition)}) continue;`,
  );
  return head + filters.join("");
}

/** A function from the first iterator to a function that gives the next item, or undefined. */
function emitPuller(frame: Frame, node: ast.Comprehension, defers: string | undefined): string {
  const { clauses } = node;
  const iterators = clauses.map((_, index) => (index === 0 ? "iterator0" : frame.temporary()));
  // Each call goes on with the innermost loop. One that ends hands over to the loop around it.
  const steps = clauses.map((clause, index) => {
    const [iterator, inner] = [iterators[index], clauses.at(index + 1)];
    const loop = emitClause(frame, clause, iterator);
    const body =
      inner === undefined
        ? emitElement(frame, node, defers)
        : `${iterators[index + 1]} = ${emitIterator(frame, inner)}; continue pull`;
    return `if (${iterator} !== undefined) {\n${loop}\n${body}; }\n${iterator} = undefined; }`;
  });
  return frame.wrapPuller(
    ["iterator0"],
    `pull: for (;;) {\n${steps.reverse().join("\n")}\nreturn undefined; }`,
  );
}

function emitElement(frame: Frame, node: ast.Comprehension, defers: string | undefined): string {
  const key = node.key === null ? [] : [emitExpression(frame, node.key)];
  const element =
    defers === undefined
      ? emitExpression(frame, node.element)
      : emitDeferred(frame, node.element, defers);
  switch (node.form) {
    case "list":
      return `${frame.use("checkItemCount")}(result.items.push(${element}))`;
    case "set":
      return frame.invoke(node, "result.add", [element]);
    case "dict":
      return frame.invoke(node, "result.set", [...key, element]);
    case "generator":
      return frame.scope.isAsync
        ? `yield new ${frame.use("AsyncYield")}(${element})`
        : `return ${element}`;
  }
}
