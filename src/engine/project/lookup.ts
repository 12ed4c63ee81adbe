// Finds a name that a `.lm` file does not define in the other files of its project.
import { callMethod, errors, getOwn, PyModule, toArray, type Value } from "../../runtime/core";
import { importError } from "../../runtime/modules/import";
import type { Project } from "../../runtime/modules/loader";
import { loadedModules } from "../../runtime/modules/sys";
import { folders } from "../../runtime/system/disk";
import { Catalogue } from "./catalogue";
import { loadDefinitions } from "./definitions";
import { isPromptFile, moduleName, shown } from "./file-names";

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

function loadedModuleOf(path: string): PyModule | undefined {
  return toArray(callMethod(loadedModules, "values"))
    .filter((module) => module instanceof PyModule)
    .find((module) => getOwn(module, "__file__") === path);
}
