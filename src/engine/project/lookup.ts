// Finds a name that a `.lm` file does not define in the other files of its project.
import { relative, sep } from "node:path";
import { splitDefinitions } from "../../compile/outline";
import {
  callMethod,
  errors,
  getOwn,
  locate,
  PyModule,
  state,
  toArray,
  type Value,
} from "../../runtime/core";
import { fileModule, runModuleFile } from "../../runtime/modules/files";
import { importError } from "../../runtime/modules/import";
import type { Project } from "../../runtime/modules/loader";
import { partlyRun } from "../../runtime/modules/partial";
import { loadedModules } from "../../runtime/modules/sys";
import { disk, folders } from "../../runtime/system/disk";
import { note } from "../../runtime/system/effects";
import { decodeSource } from "../../syntax/decode";
import { parseModule } from "../../syntax/parse";
import { createSource } from "../../syntax/source";
import { dialectOf } from "../thread/programs";
import { Catalogue } from "./catalogue";

export class ProjectLookup implements Project {
  private readonly catalogue = new Catalogue(folders.script);
  private readonly homes = new Map<string, PyModule>();

  find(name: string): Value | undefined {
    const home = this.homes.get(name) ?? this.loadHome(name);
    const value = home === undefined ? undefined : getOwn(home, name);
    if (value !== undefined) this.homes.set(name, home as PyModule);
    return value;
  }

  names(): string[] {
    return this.catalogue.likelyNames();
  }

  explainMiss(name: string): string | undefined {
    const [path] = this.catalogue.filesOffering(name);
    if (path !== undefined)
      return `${shown(path)} defines '${name}', but that line has not run. Move it up, or to a file of its own.`;
    return this.catalogue.isComplete
      ? undefined
      : `The script's folder is too large to search in full. If another file defines '${name}', import it, or give the project a folder of its own.`;
  }

  /** Runs nothing. Raises `ImportError` if several files offer the name. */
  fileOffering(name: string): string | undefined {
    const paths = this.catalogue.filesOffering(name);
    if (paths.length > 1) {
      const code = paths.find((path) => !isPromptFile(path));
      const choice = code && `, or choose one: from ${moduleName(code)} import ${name}`;
      throw importError(
        errors.ImportError,
        `'${name}' is defined in more than one file: ${paths.map(shown).join(", ")}`,
        name,
        `Rename all but one of them${choice ?? "."}`,
      );
    }
    return paths[0];
  }

  private loadHome(name: string): PyModule | undefined {
    const path = this.fileOffering(name);
    return path === undefined ? undefined : (loadedModuleOf(path) ?? loadDefinitions(path));
  }
}

function isPromptFile(path: string): boolean {
  return dialectOf(path, true) === "prompt";
}

function shown(path: string): string {
  return relative(folders.script, path);
}

function moduleName(path: string): string {
  return shown(path)
    .replace(/(?:[/\\]__init__)?\.\w+$/, "")
    .replaceAll(sep, ".");
}

function loadedModuleOf(path: string): PyModule | undefined {
  return toArray(callMethod(loadedModules, "values"))
    .filter((module) => module instanceof PyModule)
    .find((module) => getOwn(module, "__file__") === path);
}

function loadDefinitions(path: string): PyModule {
  // The module is listed in sys.modules, where quoted types are looked up. No import means a path.
  const isImportable = !isPromptFile(path) && loadedModules.get(moduleName(path)) === undefined;
  const module = fileModule(isImportable ? moduleName(path) : shown(path), path);
  const { taskLocals } = state;
  loadedModules.set(module.name, module);
  // The `with files(...)` blocks that happen to be open at the first use are not the file's own.
  state.taskLocals = new Map();
  try {
    runDefinitions(module, path, `import ${moduleName(path)}`);
  } catch (thrown) {
    loadedModules.delete(module.name);
    throw thrown;
  } finally {
    state.taskLocals = taskLocals;
  }
  return module;
}

/** `remedy` is what the user can add to have the rest of the file run too. */
export function runDefinitions(module: PyModule, path: string, remedy: string): void {
  runModuleFile(module, path, "definitions");
  partlyRun.set(path, module);
  warnOfMissedChanges(module, path, remedy);
}

/** A table that a loop fills would otherwise just be empty. */
function warnOfMissedChanges(module: PyModule, path: string, remedy: string): void {
  const dialect = dialectOf(path, module.hasAmbientNames === true);
  const source = createSource(path, decodeSource(disk.readFile(path)), dialect);
  const { missedChanges } = splitDefinitions(parseModule(source).body, source);
  for (const [name, at] of new Map(missedChanges.map((change) => [change.name, change.at]))) {
    const { line } = locate(source.text, at.start, at.end);
    note(`${shown(path)}:${line} changes '${name}', but runs only if you add: ${remedy}`);
  }
}
