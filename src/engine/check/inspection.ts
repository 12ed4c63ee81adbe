// A script in its project: what its names mean, in the order in which a run looks for them.
import { join } from "node:path";
import { AMBIENT_NAMES, LAMIA_MODULES } from "../../actions/ambient";
import { definitionsIn } from "../../compile/outline";
import { builtinsModule } from "../../runtime/builtins/namespace";
import { getOwn, PyException, PyList } from "../../runtime/core";
import { findModuleFile } from "../../runtime/modules/files";
import type * as ast from "../../syntax/ast";
import { listCodeFiles } from "../project/code-files";
import type { Binder, Script } from "./script";
import type { Start, Workspace } from "./workspace";

export type Meaning =
  | { kind: "own"; binders: Binder[] }
  | { kind: "builtin" }
  /** One of lamia's names, with or without an import. */
  | { kind: "library"; name: string }
  /** It comes from another file of the project, with or without an import. */
  | { kind: "elsewhere"; path: string; name: string }
  | { kind: "ambiguous"; error: PyException }
  | { kind: "unknown" };

export interface FoundFunction {
  script: Script;
  node: ast.FunctionDef;
}

export class Inspection {
  readonly scriptFolders: string[];
  private knownNeighbours: Inspection[] | undefined;

  constructor(
    readonly script: Script,
    readonly workspace: Workspace,
  ) {
    this.scriptFolders = workspace.scriptFoldersOf(script.source.path);
  }

  /** A script may be run from its own folder as well as from where the check was started. */
  get starts(): Start[] {
    const { workingFolder } = this.workspace;
    return this.scriptFolders.flatMap((script) =>
      [...new Set([script, workingFolder])].map((working) => ({ script, working })),
    );
  }

  get hasAmbientNames(): boolean {
    return this.script.source.dialect !== "python";
  }

  meaningOf(node: ast.Name): Meaning {
    const { id: name } = node;
    const binders = this.script.bindersOf(name, node);
    if (binders.length > 0) return this.imported(binders) ?? { kind: "own", binders };
    if (getOwn(builtinsModule, name) !== undefined) return { kind: "builtin" };
    if (!this.hasAmbientNames) return { kind: "unknown" };
    return AMBIENT_NAMES.has(name) ? { kind: "library", name } : this.offered(name);
  }

  /** Whether the name has a value before the script gives it one. */
  isPredefined(name: string): boolean {
    const isAmbient = this.hasAmbientNames && AMBIENT_NAMES.has(name);
    return isAmbient || getOwn(builtinsModule, name) !== undefined;
  }

  /** Which of lamia's names an expression is, if it is one. */
  libraryName(node: ast.Expression): string | undefined {
    const meaning = node.kind === "Name" ? this.meaningOf(node) : undefined;
    return meaning?.kind === "library" ? meaning.name : undefined;
  }

  isCallOf(node: ast.Expression, ...names: string[]): boolean {
    return node.kind === "Call" && names.includes(this.libraryName(node.callee) ?? "");
  }

  callsOf(...names: string[]): ast.Call[] {
    return this.script.all("Call").filter((call) => this.isCallOf(call, ...names));
  }

  /** The `def` or prompt file that an expression is sure to mean. */
  functionOf(node: ast.Expression): FoundFunction | undefined {
    const meaning = node.kind === "Name" ? this.meaningOf(node) : undefined;
    if (meaning?.kind === "own" && meaning.binders.length === 1) {
      const [binder] = meaning.binders;
      const owner = this.script.parentOf(binder);
      const isDefined = owner?.kind === "FunctionDef" && owner.name === binder;
      return isDefined ? { script: this.script, node: owner } : undefined;
    }
    if (meaning?.kind !== "elsewhere") return undefined;
    const script = this.workspace.scriptAt(meaning.path);
    const found = definitionsIn(script?.body ?? []).filter(({ name }) => name.id === meaning.name);
    const [first] = found;
    const isDefined = script !== undefined && found.length === 1 && first.kind === "FunctionDef";
    return isDefined ? { script, node: first } : undefined;
  }

  /** The user's own file for a dotted module name. */
  moduleFile(name: string): string | undefined {
    return findModuleFile(join(...name.split(".")), new PyList(this.scriptFolders));
  }

  /** The files of the project that a run of this one would load. */
  usedFiles(): string[] {
    const { script } = this;
    const modules = [
      ...script.all("Import").flatMap(({ names }) => names.map(({ name }) => name)),
      ...script.all("ImportFrom").flatMap(({ module, level }) => (level === 0 ? module : [])),
    ];
    const hooks = this.moduleFile("hooks");
    const meanings = script.reads.map((node) => this.meaningOf(node));
    return [
      ...modules.flatMap((name) => this.moduleFile(name) ?? []),
      ...(hooks?.endsWith(".lm") ? [hooks] : []),
      ...meanings.flatMap((meaning) => (meaning.kind === "elsewhere" ? meaning.path : [])),
    ];
  }

  /** The files that may take part in the same run: the project's scripts, and what this one uses. */
  get neighbours(): Inspection[] {
    this.knownNeighbours ??= this.findNeighbours();
    return this.knownNeighbours;
  }

  private findNeighbours(): Inspection[] {
    const { paths } = listCodeFiles(this.scriptFolders.at(-1) as string);
    const scripts = paths.filter((path) => /\.lm$/i.test(path));
    return [...new Set([...scripts, ...this.usedFiles()])]
      .flatMap((path) => this.workspace.scriptAt(path) ?? [])
      .filter((script) => script !== this.script)
      .map((script) => new Inspection(script, this.workspace));
  }

  private imported([binder, ...others]: Binder[]): Meaning | undefined {
    const statement = this.script.parentOf(binder);
    if (others.length > 0 || statement?.kind !== "ImportFrom" || statement.level > 0)
      return undefined;
    const { name } = binder as ast.ImportedName;
    if (Object.hasOwn(LAMIA_MODULES, statement.module)) return { kind: "library", name };
    const path = this.moduleFile(statement.module);
    return path === undefined ? undefined : { kind: "elsewhere", path, name };
  }

  private offered(name: string): Meaning {
    try {
      for (const folder of this.scriptFolders) {
        const path = this.workspace.lookupFrom(folder).fileOffering(name);
        if (path !== undefined) return { kind: "elsewhere", path, name };
      }
      return { kind: "unknown" };
    } catch (error) {
      if (error instanceof PyException) return { kind: "ambiguous", error };
      throw error;
    }
  }
}
