import type { Span } from "../syntax/ast";

/** "mapping" is the top level of `eval` or `exec` when it is given locals of its own. */
export type ScopeKind = "module" | "mapping" | "class" | "function" | "comprehension";

/** Where a name lives: a JavaScript variable of `owner`, or the module's globals. */
export type Home = { kind: "variable"; owner: Scope } | { kind: "global" };

/** The names of one module, class body, function or comprehension. All are already mangled. */
export class Scope {
  /** In order of first appearance, so parameters come first. */
  readonly bound = new Set<string>();
  readonly parameters: string[] = [];
  readonly used = new Set<string>();
  readonly declared = new Map<string, { as: "global" | "nonlocal"; at: Span }>();
  /** Names that may become unbound again, by `del` or at the end of an `except ... as`. */
  readonly deleted = new Set<string>();
  /** Names bound by `import`, which are taken to be modules. */
  readonly imported = new Set<string>();
  readonly annotated = new Set<string>();
  /** The names that `:=` in this comprehension binds in the scope around it. */
  readonly assignedOutside = new Set<string>();
  /** On the root: names that some scope declares `global`. They skip the locals of an `exec`. */
  readonly sharedGlobals = new Set<string>();
  readonly free = new Set<string>();
  /** Its own variables that inner scopes use. */
  readonly shared = new Set<string>();
  /** The names whose items or attributes it assigns, as `totals` in `totals[key] = 1`. */
  readonly storedInto = new Set<string>();
  /** Whether it has a statement like `tally.sum += f()`, which reads, calls and then writes. */
  updatesAcrossCall = false;
  isGenerator = false;
  isAsync = false;
  hasAnnotations = false;
  /** Whether a method of this class uses `super()` or `__class__`. */
  needsClassCell = false;

  constructor(
    readonly kind: ScopeKind,
    readonly name: string,
    readonly parent: Scope | null,
  ) {}

  get hasVariables(): boolean {
    return this.kind === "function" || this.kind === "comprehension";
  }

  get flavor(): "plain" | "generator" | "coroutine" | "asyncGenerator" {
    if (this.isAsync) return this.isGenerator ? "asyncGenerator" : "coroutine";
    return this.isGenerator ? "generator" : "plain";
  }

  get root(): Scope {
    return this.parent?.root ?? this;
  }

  /** The nearest scope that is not a comprehension. */
  get container(): Scope {
    return this.kind === "comprehension" ? (this.parent as Scope).container : this;
  }

  get locals(): string[] {
    return [...this.bound].filter((name) => !this.declared.has(name));
  }

  get qualname(): string {
    const { parent } = this;
    if (parent?.parent == null || parent.declared.get(this.name)?.as === "global") return this.name;
    return `${parent.qualname}${parent.kind === "function" ? ".<locals>" : ""}.${this.name}`;
  }

  /** Inside `class C`, the name `__x` means `_C__x`. */
  mangle(name: string): string {
    if (!name.startsWith("__") || name.endsWith("__")) return name;
    if (this.kind !== "class") return this.parent?.mangle(name) ?? name;
    const prefix = this.name.replace(/^_+/, "");
    return prefix === "" ? name : `_${prefix}${name}`;
  }

  /** Whether the name is stored in this scope's namespace mapping, as a class's attributes are. */
  usesMapping(name: string): boolean {
    if (this.kind === "mapping") return !this.sharedGlobals.has(name);
    return this.kind === "class" && !this.declared.has(name);
  }

  /** Where the name lives, apart from any namespace mapping. */
  homeOf(name: string): Home {
    const declared = this.declared.get(name)?.as;
    if (declared === "global") return { kind: "global" };
    if (declared === undefined && this.bound.has(name)) {
      return this.hasVariables ? { kind: "variable", owner: this } : { kind: "global" };
    }
    return this.parent?.homeForNested(name) ?? { kind: "global" };
  }

  /** A class's names are not visible to the functions inside it. */
  private homeForNested(name: string): Home {
    if (this.hasVariables) return this.homeOf(name);
    if (this.kind === "class" && name === "__class__") return { kind: "variable", owner: this };
    return this.parent?.homeForNested(name) ?? { kind: "global" };
  }
}
