// The first pass: finds every scope and the names that it binds, and rejects misplaced statements.

import type * as ast from "../syntax/ast";
import { type Source, SourceError } from "../syntax/source";
import { toTemplate } from "../syntax/template";
import { annotate, bind, bindWalrus, checkBindable, declare, linkToEnclosing } from "./bindings";
import { mayWait, rootName, subexpressions, subpatterns } from "./children";
import { Scope, type ScopeKind } from "./scope";

export interface Resolution {
  root: Scope;
  /** The scope that each function, class or comprehension opens. */
  scopes: Map<ast.Span, Scope>;
  /** The string literals that are the path of a `File(...)`, read as templates. */
  filePaths: Map<ast.Expression, ast.Template>;
  /** A `-> File(...)` as a function of its def's parameters, since its path may use them. */
  fileTypes: Map<ast.FunctionDef, ast.Lambda>;
  /** Whether its functions may be run as tasks, which take turns at their actions. */
  mayOverlap: boolean;
  /** Whether it has an `except` anywhere. */
  catches: boolean;
  functionNames: Set<string>;
  /** The names that its class bodies bind. */
  classMembers: Set<string>;
}

/** Hears of each expression that is read and each name that is assigned, with the scope it is in. */
export type Observer = (node: ast.Expression, scope: Scope, isAssigned: boolean) => void;

export function resolveNames(
  body: ast.Statement[],
  source: Source,
  kind: ScopeKind,
  isMain: boolean = false,
  observe?: Observer,
): Resolution {
  const resolver = new Resolver(source, new Scope(kind, "<module>", null), isMain, observe);
  resolver.statements(body);
  for (const scope of resolver.scopes.values()) linkToEnclosing(scope);
  return resolver;
}

const COMPREHENSION_NAMES = {
  list: "<listcomp>",
  set: "<setcomp>",
  dict: "<dictcomp>",
  generator: "<genexpr>",
};

const COMPREHENSION_NOUNS: Record<string, string> = {
  "<listcomp>": "list comprehension",
  "<setcomp>": "set comprehension",
  "<dictcomp>": "dict comprehension",
  "<genexpr>": "generator expression",
};

/** Under these, an ordinary function may run as a task: a tool or a hook does too. */
const OVERLAPPING_NAMES = new Set(["parallel", "by", "llm", "Hook"]);

class Resolver implements Resolution {
  readonly scopes = new Map<ast.Span, Scope>();
  readonly filePaths = new Map<ast.Expression, ast.Template>();
  readonly fileTypes = new Map<ast.FunctionDef, ast.Lambda>();
  readonly functionNames = new Set<string>();
  readonly classMembers = new Set<string>();
  mayOverlap = false;
  catches = false;
  private scope: Scope;
  /** How many iterables of comprehensions enclose the expression being read. */
  private openIterables = 0;

  constructor(
    private readonly source: Source,
    readonly root: Scope,
    /** Only another file's actions can be overlapped by a `parallel` that is not in sight. */
    private readonly isMain: boolean,
    private readonly observe?: Observer,
  ) {
    this.scope = root;
  }

  statements(...blocks: ast.Statement[][]): void {
    for (const block of blocks) for (const node of block) this.statement(node);
  }

  private statement(node: ast.Statement): void {
    switch (node.kind) {
      case "ExpressionStatement":
      case "Return":
        this.read(node.value);
        break;
      case "Assign":
        if (node.value.kind === "Binary") this.noteUpdate(node.targets[0], node.value);
        this.read(node.value);
        for (const target of node.targets) this.write(target);
        break;
      case "AugmentedAssign":
        this.noteUpdate(node.target, node.value);
        this.read(node.target, node.value);
        this.write(node.target);
        break;
      case "AnnotatedAssign":
        this.scope.hasAnnotations = true;
        this.read(node.annotation, node.value);
        if (node.isSimple && node.target.kind === "Name") annotate(this.scope, node.target);
        if (node.isSimple || node.value !== null || node.target.kind !== "Name")
          this.write(node.target);
        break;
      case "Delete":
        for (const target of node.targets) {
          if (target.kind === "Name") checkBindable(target.id, target, "delete");
          this.write(target, true);
        }
        break;
      case "Raise":
        this.read(node.exception, node.cause);
        break;
      case "Assert":
        this.read(node.test, node.message);
        break;
      case "Declaration":
        for (const name of node.names) declare(this.scope, name, node.scope);
        break;
      case "Import":
        for (const { name, alias } of node.names)
          this.scope.imported.add(bind(this.scope, alias ?? name.split(".")[0], node));
        break;
      case "ImportFrom":
        for (const { name, alias } of node.names)
          if (name !== "*") bind(this.scope, alias ?? name, node);
        break;
      case "If":
      case "While":
        this.read(node.test);
        this.statements(node.body, node.orElse);
        break;
      case "For":
        this.read(node.iterable);
        this.write(node.target);
        this.statements(node.body, node.orElse);
        break;
      case "Try":
        this.statements(node.body);
        for (const handler of node.handlers) {
          this.catches = true;
          this.read(handler.type);
          this.write(handler.name, true);
          this.statements(handler.body);
        }
        this.statements(node.orElse, node.finalBody);
        break;
      case "With":
        for (const item of node.items) {
          this.read(item.manager, item.type);
          this.write(item.target);
        }
        this.statements(node.body);
        break;
      case "Match":
        this.read(node.subject);
        for (const { pattern, guard, body } of node.cases) {
          this.pattern(pattern);
          this.read(guard);
          this.statements(body);
        }
        break;
      case "FunctionDef":
        this.functionDef(node);
        break;
      case "ClassDef":
        this.read(
          ...node.decorators,
          ...node.bases,
          ...node.keywords.map((keyword) => keyword.value),
        );
        this.write(node.name);
        this.enter(node, "class", node.name.id, () => this.statements(node.body));
        break;
    }
  }

  private noteUpdate({ kind }: ast.Expression, value: ast.Expression): void {
    this.scope.updatesAcrossCall ||=
      (kind === "Attribute" || kind === "Subscript") && mayWait(value);
  }

  private functionDef(node: ast.FunctionDef): void {
    this.mayOverlap ||= node.action !== null && !this.isMain;
    this.functionNames.add(node.name.id);
    this.read(...node.decorators);
    if (node.returns !== null && this.isFileCall(node.returns)) {
      const parameters = node.parameters.map((each) => ({
        ...each,
        annotation: null,
        default: null,
      }));
      const { start, end } = node.returns;
      const lambda: ast.Lambda = { kind: "Lambda", start, end, parameters, body: node.returns };
      this.fileTypes.set(node, lambda);
      this.function(lambda, node.name.id, () => this.read(lambda.body));
    } else {
      this.read(node.returns);
    }
    this.write(node.name);
    this.function(node, node.name.id, () => {
      // An action's body only fills in its template, which never has to wait.
      this.scope.isAsync = node.isAsync && node.action === null;
      this.statements(node.body);
      if (node.action !== null) this.read(...subexpressions(node.action));
    });
  }

  private function(node: ast.FunctionDef | ast.Lambda, name: string, visitBody: () => void): void {
    for (const parameter of node.parameters) this.read(parameter.default, parameter.annotation);
    this.enter(node, "function", name, () => {
      for (const parameter of node.parameters)
        this.scope.parameters.push(bind(this.scope, parameter.name, parameter));
      visitBody();
    });
  }

  private enter(node: ast.Span, kind: ScopeKind, name: string, visit: () => void): void {
    const outer = this.scope;
    this.scope = new Scope(kind, name, outer);
    this.scopes.set(node, this.scope);
    visit();
    if (kind === "class") for (const member of this.scope.bound) this.classMembers.add(member);
    this.scope = outer;
  }

  private read(...nodes: (ast.Expression | null)[]): void {
    for (const node of nodes) if (node !== null) this.expression(node);
  }

  private expression(node: ast.Expression): void {
    this.observe?.(node, this.scope, false);
    this.mayOverlap ||=
      node.kind === "Arrow" ? !this.isMain : node.kind === "Name" && OVERLAPPING_NAMES.has(node.id);
    if (node.kind === "Name") {
      this.scope.used.add(this.scope.mangle(node.id));
      if (node.id === "super" && this.scope.hasVariables) this.scope.used.add("__class__");
    } else if (node.kind === "Lambda") {
      this.function(node, "<lambda>", () => this.read(node.body));
    } else if (node.kind === "Comprehension") {
      this.comprehension(node);
    } else if (node.kind === "Walrus") {
      if (this.openIterables > 0)
        throw new SourceError(
          "assignment expression cannot be used in a comprehension iterable expression",
          node,
        );
      bindWalrus(this.scope, node.target);
    } else if (node.kind === "Yield" || node.kind === "YieldFrom") {
      if (this.scope.kind === "comprehension")
        throw new SourceError(`'yield' inside ${COMPREHENSION_NOUNS[this.scope.name]}`, node);
      if (this.scope.kind !== "function") throw new SourceError("'yield' outside function", node);
      this.scope.isGenerator = true;
    } else if (node.kind === "Await" && this.scope.kind === "comprehension") {
      this.scope.isAsync = true;
    } else if (node.kind === "Arrow" && this.scope.kind === "comprehension") {
      // An arrow in an async def lets other tasks run, unless a lazy generator stands in between.
      this.scope.isAsync ||= this.canWait(this.scope);
    } else if (this.isFileCall(node)) {
      this.filePath(node);
    }
    for (const child of subexpressions(node)) this.expression(child);
  }

  private canWait(scope: Scope): boolean {
    if (scope.kind !== "comprehension") return scope.isAsync;
    return !scope.isGenerator && this.canWait(scope.parent as Scope);
  }

  private comprehension(node: ast.Comprehension): void {
    this.iterable(node.clauses[0].iterable);
    this.enter(node, "comprehension", COMPREHENSION_NAMES[node.form], () => {
      this.scope.isGenerator = node.form === "generator";
      for (const [index, clause] of node.clauses.entries()) {
        this.scope.isAsync ||= clause.isAsync;
        this.write(clause.target);
        if (index > 0) this.iterable(clause.iterable);
        this.read(...clause.conditions);
      }
      this.read(node.key, node.element);
    });
    // The enclosing comprehension has to wait for this one, unless this one is lazy.
    const waits = this.scopes.get(node)?.isAsync && node.form !== "generator";
    if (waits && this.scope.kind === "comprehension") this.scope.isAsync = true;
  }

  private iterable(node: ast.Expression): void {
    this.openIterables++;
    this.read(node);
    this.openIterables--;
  }

  private isFileCall(node: ast.Expression): node is ast.Call {
    const isFile = node.kind === "Call" && node.callee.kind === "Name" && node.callee.id === "File";
    // A script's own class or function called File is none of ours.
    const isOwn = (): boolean => [...this.scopes.values()].some((scope) => scope.name === "File");
    return isFile && this.source.dialect === "lamia" && !isOwn();
  }

  private filePath({ args, keywords }: ast.Call): void {
    for (const node of [...args, ...keywords.map((keyword) => keyword.value)]) {
      if (node.kind !== "Str") continue;
      const template = toTemplate(node, this.source);
      this.filePaths.set(node, template);
      this.read(...subexpressions(template));
    }
  }

  private write(target: ast.Expression | null, mayUnbind: boolean = false): void {
    if (target?.kind === "Name") {
      this.observe?.(target, this.scope, true);
      const name = bind(this.scope, target.id, target);
      if (mayUnbind) this.scope.deleted.add(name);
    } else if (target?.kind === "Tuple" || target?.kind === "List" || target?.kind === "Starred") {
      for (const element of subexpressions(target)) this.write(element, mayUnbind);
    } else {
      if (target?.kind === "Attribute" && !mayUnbind) checkBindable(target.name, target);
      const root = target && rootName(target);
      if (root) this.scope.storedInto.add(this.scope.mangle(root));
      this.read(target);
    }
  }

  private pattern(node: ast.Pattern): void {
    if (node.kind === "ValuePattern") this.read(node.value);
    if (node.kind === "ClassPattern") this.read(node.cls);
    if (node.kind === "CapturePattern" || node.kind === "StarPattern") this.write(node.name);
    if (node.kind === "MappingPattern") {
      this.read(...node.entries.map((entry) => entry.key));
      this.write(node.rest);
    }
    for (const inner of subpatterns(node)) this.pattern(inner);
  }
}
