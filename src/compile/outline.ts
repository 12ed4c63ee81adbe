// What a file offers to the rest of its project, and which of its statements that takes.
import type * as ast from "../syntax/ast";
import type { Source } from "../syntax/source";
import { type AnyNode, nodesIn } from "../syntax/walk";
import { rootName } from "./children";
import { resolveNames } from "./resolve";

export interface Split {
  /** The imports, the definitions, and the assignments that they need. */
  definitions: ast.Statement[];
  rest: ast.Statement[];
  /** Where the rest sets or changes a variable that the definitions use. */
  missedChanges: { name: string; at: ast.Span }[];
}

const CHANGING_METHODS = new Set(
  "add append clear extend insert pop remove setdefault sort update".split(" "),
);

/** A statement at the top of a file, or in a top-level `if`, `try` or `with`. */
interface Leaf {
  node: ast.Statement;
  /** The conditions, handlers and `files(...)` calls that run with it. */
  headers: ast.Expression[];
  /** Whether it is in a `with` block that a lookup does not enter, such as a login. */
  isManaged: boolean;
}

export type Definition = ast.FunctionDef | ast.ClassDef;

export function definitionsIn(body: ast.Statement[]): Definition[] {
  return [...leavesOf(body)].map(({ node }) => node).filter(isDefinition);
}

export function offeredNames(body: ast.Statement[]): string[] {
  return definitionsIn(body).map(({ name }) => name.id);
}

export function splitDefinitions(body: ast.Statement[], source: Source): Split {
  const leaves = [...leavesOf(body)];
  const kept = new Set<ast.Statement>();
  const needed = new Set(offeredNames(body));
  const isWanted = ({ node, isManaged }: Leaf): boolean =>
    isDefinition(node) ||
    node.kind === "Import" ||
    node.kind === "ImportFrom" ||
    (!isManaged && assignedNames(node).some((name) => needed.has(name)));
  for (let before = -1; kept.size > before; ) {
    before = kept.size;
    for (const leaf of leaves) {
      if (kept.has(leaf.node) || !isWanted(leaf)) continue;
      kept.add(leaf.node);
      for (const name of globalsUsed(leaf, source)) needed.add(name);
    }
  }
  const missedChanges = leaves
    .flatMap(({ node }) => (kept.has(node) ? [] : [...nodesIn(node)]))
    .flatMap((node) => changedNames(node).map((name) => ({ name, at: node })))
    .filter(({ name }) => needed.has(name));
  return {
    definitions: pruned(body, (node) => kept.has(node), isFilesBlock),
    rest: pruned(
      body,
      (node) => !kept.has(node),
      () => true,
    ),
    missedChanges,
  };
}

function isDefinition(node: ast.Statement): node is ast.FunctionDef | ast.ClassDef {
  return node.kind === "FunctionDef" || node.kind === "ClassDef";
}

/** A prompt defined in `with files(...)` needs the block, and entering one does nothing else. */
function isFilesBlock({ items }: ast.With): boolean {
  return items.every(({ manager }) => ["files", "FilesContext"].includes(rootName(manager) ?? ""));
}

function isMainGuard({ test }: ast.If): boolean {
  return (
    test.kind === "Compare" && rootName(test.left) === "__name__" && test.links[0].operator === "=="
  );
}

function* leavesOf(
  body: ast.Statement[],
  headers: ast.Expression[] = [],
  isManaged: boolean = false,
): Generator<Leaf> {
  for (const node of body) {
    if (node.kind === "If") {
      const inner = isMainGuard(node) ? node.orElse : [...node.body, ...node.orElse];
      yield* leavesOf(inner, [...headers, node.test], isManaged);
    } else if (node.kind === "Try") {
      const handlers = node.handlers.flatMap((handler) => handler.body);
      const inner = [...node.body, ...handlers, ...node.orElse, ...node.finalBody];
      const types = node.handlers.flatMap(({ type }) => type ?? []);
      yield* leavesOf(inner, [...headers, ...types], isManaged);
    } else if (node.kind !== "With") {
      yield { node, headers, isManaged };
    } else if (isFilesBlock(node)) {
      const managers = node.items.map(({ manager }) => manager);
      yield* leavesOf(node.body, [...headers, ...managers], isManaged);
    } else {
      yield* leavesOf(node.body, headers, true);
    }
  }
}

/** `body` with only the leaves that it `keeps`. A block left empty goes, its header too. */
function pruned(
  body: ast.Statement[],
  keeps: (leaf: ast.Statement) => boolean,
  enters: (block: ast.With) => boolean,
): ast.Statement[] {
  const prune = (block: ast.Statement[]): ast.Statement[] => pruned(block, keeps, enters);
  return body.flatMap((node): ast.Statement[] => {
    if (node.kind === "If") {
      const [body, orElse] = [prune(node.body), prune(node.orElse)];
      return body.length + orElse.length > 0 ? [{ ...node, body, orElse }] : [];
    }
    if (node.kind === "Try") {
      const [body, orElse, finalBody] = [node.body, node.orElse, node.finalBody].map(prune);
      const isEmpty = body.length + orElse.length + finalBody.length === 0;
      // The handlers stay whole: with its `raise` or `print` gone, one would hide the error.
      return isEmpty ? [] : [{ ...node, body, orElse, finalBody }];
    }
    if (node.kind !== "With") return keeps(node) ? [node] : [];
    const inner = prune(node.body);
    return inner.length > 0 && enters(node) ? [{ ...node, body: inner }] : inner;
  });
}

/** The variables that an assignment sets, or sets an item or attribute of. */
function assignedNames(node: AnyNode): string[] {
  if (node.kind === "Assign") return node.targets.flatMap(targetNames);
  const hasTarget = node.kind === "AnnotatedAssign" || node.kind === "AugmentedAssign";
  return hasTarget ? targetNames(node.target) : [];
}

function targetNames(target: ast.Expression): string[] {
  if (target.kind === "Tuple" || target.kind === "List")
    return target.elements.flatMap(targetNames);
  const name = rootName(target.kind === "Starred" ? target.value : target);
  return name === undefined ? [] : [name];
}

function changedNames(node: AnyNode): string[] {
  if (node.kind !== "Call" || node.callee.kind !== "Attribute") return assignedNames(node);
  return CHANGING_METHODS.has(node.callee.name) ? targetNames(node.callee) : [];
}

function globalsUsed({ node, headers }: Leaf, source: Source): string[] {
  const statements = headers.map(
    (value): ast.Statement => ({ ...value, kind: "ExpressionStatement", value }),
  );
  const { root, scopes } = resolveNames([...statements, node], source, "module");
  const read = [root, ...scopes.values()].flatMap((scope) =>
    [...scope.used].filter((name) => scope.homeOf(name).kind === "global"),
  );
  return [...read, ...[...nodesIn(node)].flatMap(namesInText)];
}

/** The names in a quoted type, and the variable that `{@name}` may stand for. */
function namesInText(node: AnyNode): string[] {
  if (node.kind === "FileReference") return node.name.filter((part) => typeof part === "string");
  const isAnnotated = node.kind === "Parameter" || node.kind === "AnnotatedAssign";
  const type = isAnnotated ? node.annotation : node.kind === "FunctionDef" ? node.returns : null;
  // The text in `File("report.txt")` is a path.
  if (type?.kind === "Call") return [];
  return [...nodesIn(type)].flatMap((part) =>
    part.kind === "Str" ? (part.value.match(/\p{ID_Continue}+/gu) ?? []) : [],
  );
}
