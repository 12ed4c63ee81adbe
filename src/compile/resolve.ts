// The first pass: finds every scope and the names that it binds, and rejects misplaced statements.
import type * as ast from "../syntax/ast";
import { type Source, SourceError } from "../syntax/source";
import { toTemplate } from "../syntax/template";
import { subexpressions, subpatterns } from "./children";
import { Scope, type ScopeKind } from "./scope";

export interface Resolution {
  root: Scope;
  /** The scope that each function, class or comprehension opens. */
  scopes: Map<ast.Span, Scope>;
  /** The string literals that are the path of a `File(...)`, read as templates. */
  filePaths: Map<ast.Expression, ast.Template>;
  /** A `-> File(...)` as a function of its def's parameters, since its path may use them. */
  fileTypes: Map<ast.FunctionDef, ast.Lambda>;
}

export function resolveNames(body: ast.Statement[], source: Source, kind: ScopeKind): Resolution {
  const resolver = new Resolver(source, new Scope(kind, "<module>", null));
  resolver.statements(body);
  for (const scope of resolver.scopes.values()) linkToEnclosing(scope);
  return resolver;
}

function linkToEnclosing(scope: Scope): void {
  for (const [name, { as, at }] of scope.declared) {
    if (as === "nonlocal" && scope.homeOf(name).kind === "global") {
      throw new SourceError(
        `no binding for nonlocal '${name}' found`,
        at,
        "For a variable at the top of the script, use 'global'.",
      );
    }
  }
  for (const name of [...scope.used, ...scope.declared.keys()]) {
    const home = scope.homeOf(name);
    if (home.kind === "global" || home.owner === scope) continue;
    for (let inner = scope; inner !== home.owner; inner = inner.parent as Scope)
      inner.free.add(name);
    if (scope.deleted.has(name)) home.owner.deleted.add(name);
    if (home.owner.kind === "class") home.owner.needsClassCell = true;
  }
}

const COMPREHENSION_NAMES = {
  list: "<listcomp>",
  set: "<setcomp>",
  dict: "<dictcomp>",
  generator: "<genexpr>",
};

class Resolver implements Resolution {
  readonly scopes = new Map<ast.Span, Scope>();
  readonly filePaths = new Map<ast.Expression, ast.Template>();
  readonly fileTypes = new Map<ast.FunctionDef, ast.Lambda>();
  private scope: Scope;

  constructor(
    private readonly source: Source,
    readonly root: Scope,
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
        this.read(node.value);
        for (const target of node.targets) this.write(target);
        break;
      case "AugmentedAssign":
        this.read(node.target, node.value);
        this.write(node.target);
        break;
      case "AnnotatedAssign":
        this.scope.hasAnnotations = true;
        this.read(node.annotation, node.value);
        if (node.isSimple || node.value !== null || node.target.kind !== "Name")
          this.write(node.target);
        break;
      case "Delete":
        for (const target of node.targets) this.write(target, true);
        break;
      case "Raise":
        this.read(node.exception, node.cause);
        break;
      case "Assert":
        this.read(node.test, node.message);
        break;
      case "Declaration":
        for (const name of node.names) this.declare(name, node.scope);
        break;
      case "Import":
        for (const { name, alias } of node.names)
          this.scope.imported.add(this.bind(alias ?? name.split(".")[0]));
        break;
      case "ImportFrom":
        for (const { name, alias } of node.names) if (name !== "*") this.bind(alias ?? name);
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

  private functionDef(node: ast.FunctionDef): void {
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
        this.scope.parameters.push(this.bind(parameter.name));
      visitBody();
    });
  }

  private enter(node: ast.Span, kind: ScopeKind, name: string, visit: () => void): void {
    const outer = this.scope;
    this.scope = new Scope(kind, name, outer);
    this.scopes.set(node, this.scope);
    visit();
    this.scope = outer;
  }

  private read(...nodes: (ast.Expression | null)[]): void {
    for (const node of nodes) if (node !== null) this.expression(node);
  }

  private expression(node: ast.Expression): void {
    if (node.kind === "Name") {
      this.scope.used.add(this.scope.mangle(node.id));
      if (node.id === "super" && this.scope.hasVariables) this.scope.used.add("__class__");
    } else if (node.kind === "Lambda") {
      this.function(node, "<lambda>", () => this.read(node.body));
    } else if (node.kind === "Comprehension") {
      this.comprehension(node);
    } else if (node.kind === "Walrus") {
      this.walrus(node.target);
    } else if (node.kind === "Yield" || node.kind === "YieldFrom") {
      if (this.scope.kind === "comprehension")
        throw new SourceError("'yield' inside a comprehension", node);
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
    this.read(node.clauses[0].iterable);
    this.enter(node, "comprehension", COMPREHENSION_NAMES[node.form], () => {
      this.scope.isGenerator = node.form === "generator";
      for (const [index, clause] of node.clauses.entries()) {
        this.scope.isAsync ||= clause.isAsync;
        this.write(clause.target);
        this.read(index > 0 ? clause.iterable : null, ...clause.conditions);
      }
      this.read(node.key, node.element);
    });
    // The enclosing comprehension has to wait for this one, unless this one is lazy.
    const waits = this.scopes.get(node)?.isAsync && node.form !== "generator";
    if (waits && this.scope.kind === "comprehension") this.scope.isAsync = true;
  }

  /** Inside a comprehension, `:=` binds in the scope around it. */
  private walrus(target: ast.Name): void {
    const { container } = this.scope;
    const name = this.scope.mangle(target.id);
    for (let scope = this.scope; scope !== container; scope = scope.parent as Scope) {
      if (scope.bound.has(name)) {
        throw new SourceError(
          `assignment expression cannot rebind comprehension iteration variable '${target.id}'`,
          target,
        );
      }
      if (container.kind === "class") {
        throw new SourceError(
          "assignment expression within a comprehension cannot be used in a class body",
          target,
        );
      }
    }
    container.bound.add(name);
    this.scope.used.add(name);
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
      const name = this.bind(target.id);
      if (mayUnbind) this.scope.deleted.add(name);
    } else if (target?.kind === "Tuple" || target?.kind === "List" || target?.kind === "Starred") {
      for (const element of subexpressions(target)) this.write(element, mayUnbind);
    } else {
      this.read(target);
    }
  }

  private bind(written: string): string {
    const name = this.scope.mangle(written);
    this.scope.bound.add(name);
    return name;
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

  private declare(node: ast.Name, as: "global" | "nonlocal"): void {
    const { scope } = this;
    const name = scope.mangle(node.id);
    const fail = (problem: string, hint?: string): SourceError =>
      new SourceError(`name '${node.id}' is ${problem}`, node, hint);
    const moveUp = `Move this '${as}' line to the top of the function.`;
    if (as === "nonlocal" && scope.parent === null)
      throw new SourceError("nonlocal declaration not allowed at module level", node);
    if (scope.parameters.includes(name)) throw fail(`parameter and ${as}`);
    if (scope.declared.has(name) && scope.declared.get(name)?.as !== as)
      throw fail("nonlocal and global");
    if (scope.used.has(name)) throw fail(`used prior to ${as} declaration`, moveUp);
    if (scope.bound.has(name)) throw fail(`assigned to before ${as} declaration`, moveUp);
    scope.declared.set(name, { as, at: node });
  }
}
