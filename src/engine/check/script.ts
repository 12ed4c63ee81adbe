// One file's tree, indexed so that a rule can look outwards from a node and follow a variable.
import { type Resolution, resolveNames } from "../../compile/resolve";
import type { Scope } from "../../compile/scope";
import type * as ast from "../../syntax/ast";
import { parseModule } from "../../syntax/parse";
import type { Source } from "../../syntax/source";
import type { AnyNode } from "../../syntax/walk";

export type NodeOf<Kind extends AnyNode["kind"]> = Extract<AnyNode, { kind: Kind }>;

/** What gives a name its value. A `Name` is a target, or the name of a `def` or `class`. */
export type Binder = ast.Name | ast.Parameter | ast.ImportedName;

export class Script {
  readonly body: ast.Statement[];
  readonly resolution: Resolution;
  /** The names that are read, placeholders included. */
  readonly reads: ast.Name[] = [];
  private readonly nodes = new Map<string, AnyNode[]>();
  private readonly mentions = new Map<string, (ast.Name | ast.Attribute)[]>();
  private readonly parents = new Map<ast.Span, AnyNode | undefined>();
  private readonly scopes = new Map<ast.Span, Scope>();
  private readonly binders = new Map<Scope, Map<string, Binder[]>>();

  /** Throws `SourceError`. */
  constructor(readonly source: Source) {
    const assigned: [ast.Name, Scope][] = [];
    this.body = parseModule(source).body;
    this.resolution = resolveNames(this.body, source, "module", true, (node, scope, isAssigned) => {
      this.scopes.set(node, scope);
      if (node.kind === "Walrus") assigned.push([node.target, scope.container]);
      else if (node.kind === "Name" && isAssigned) assigned.push([node, scope]);
      else if (node.kind === "Name") this.reads.push(node);
    });
    this.index(this.body, undefined);
    for (const [path, template] of this.resolution.filePaths) this.index(template, path);

    for (const node of this.reads) append(this.mentions, node.id, node);
    for (const node of this.all("Attribute")) append(this.mentions, node.name, node);
    for (const [name, scope] of assigned) this.addBinder(name.id, scope, name);
    for (const node of this.all("ImportedName"))
      this.addBinder(node.alias ?? node.name.split(".")[0], this.scopeOf(node), node);
    for (const [node, scope] of this.resolution.scopes)
      for (const parameter of (node as Partial<ast.Lambda>).parameters ?? [])
        this.addBinder(parameter.name, scope, parameter);
  }

  all<Kind extends AnyNode["kind"]>(kind: Kind): NodeOf<Kind>[] {
    return (this.nodes.get(kind) ?? []) as NodeOf<Kind>[];
  }

  /** Where a word is read, as a variable or after a dot, in any scope. */
  mentionsOf(name: string): (ast.Name | ast.Attribute)[] {
    return this.mentions.get(name) ?? [];
  }

  parentOf(node: ast.Span): AnyNode | undefined {
    return this.parents.get(node);
  }

  /** Innermost first. */
  ancestorsOf(node: ast.Span): AnyNode[] {
    const parent = this.parentOf(node);
    return parent === undefined ? [] : [parent, ...this.ancestorsOf(parent)];
  }

  scopeOf(node: ast.Span): Scope {
    const parent = this.parentOf(node);
    if (parent === undefined) return this.resolution.root;
    return this.scopes.get(node) ?? this.resolution.scopes.get(parent) ?? this.scopeOf(parent);
  }

  textOf({ start, end }: ast.Span): string {
    return this.source.text.slice(start, end).replace(/\s*\n\s*/g, " ");
  }

  /** Everything in this file that sets the variable which `name` means at `place`. */
  bindersOf(name: string, place: ast.Span): Binder[] {
    const scope = this.scopeOf(place);
    return this.binders.get(ownerOf(name, scope))?.get(scope.mangle(name)) ?? [];
  }

  namesVisibleAt(place: ast.Span): string[] {
    const scope = this.scopeOf(place);
    const names = [...scope.bound];
    for (let outer = scope.parent; outer !== null; outer = outer.parent)
      if (outer.kind !== "class") names.push(...outer.bound);
    return names;
  }

  /** The expression that a binder gives its name, where that is written out. */
  valueGivenBy(binder: Binder): ast.Expression | undefined {
    const parent = this.parentOf(binder);
    if (parent?.kind === "Tuple") return this.unpackedInto(parent, binder);
    const isAssignment = ["Assign", "AnnotatedAssign", "Walrus"].includes(parent?.kind ?? "");
    return isAssignment ? ((parent as ast.AnnotatedAssign).value ?? undefined) : undefined;
  }

  /** Sees through a variable that is set only once. */
  follow(node: ast.Expression): ast.Expression {
    const binders = node.kind === "Name" ? this.bindersOf(node.id, node) : [];
    return (binders.length === 1 ? this.valueGivenBy(binders[0]) : undefined) ?? node;
  }

  /** In `a, b = 1, 2`, the item that goes to one of the targets. */
  private unpackedInto(targets: ast.Tuple, binder: Binder): ast.Expression | undefined {
    const statement = this.parentOf(targets);
    if (statement?.kind !== "Assign" || statement.value.kind !== "Tuple") return undefined;
    const { elements } = statement.value;
    if ([...targets.elements, ...elements].some(({ kind }) => kind === "Starred")) return undefined;
    return elements[targets.elements.indexOf(binder as ast.Name)];
  }

  private index(tree: unknown, parent: AnyNode | undefined): void {
    if (typeof tree !== "object" || tree === null || tree instanceof Uint8Array) return;
    const node = "kind" in tree ? (tree as AnyNode) : undefined;
    if (node !== undefined) {
      this.parents.set(node, parent);
      append(this.nodes, node.kind, node);
    }
    for (const child of Object.values(tree)) this.index(child, node ?? parent);
  }

  private addBinder(name: string, scope: Scope, binder: Binder): void {
    const owner = ownerOf(name, scope);
    const names = this.binders.get(owner) ?? new Map<string, Binder[]>();
    this.binders.set(owner, names);
    append(names, scope.mangle(name), binder);
  }
}

function ownerOf(written: string, scope: Scope): Scope {
  const name = scope.mangle(written);
  if (scope.usesMapping(name) && scope.bound.has(name)) return scope;
  const home = scope.homeOf(name);
  return home.kind === "variable" ? home.owner : scope.root;
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}
