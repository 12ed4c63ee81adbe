// Runs the definitions of a file, and leaves the rest of it for an import to run.

import { splitDefinitions } from "../../compile/outline";
import { locate, type PyModule, state } from "../../runtime/core";
import { fileModule, runModuleFile } from "../../runtime/modules/files";
import { partlyRun } from "../../runtime/modules/partial";
import { loadedModules } from "../../runtime/modules/sys";
import { disk } from "../../runtime/system/disk";
import { note } from "../../runtime/system/effects";
import { decodeSource } from "../../syntax/decode";
import { parseModule } from "../../syntax/parse";
import { createSource, dialectOf } from "../../syntax/source";
import { isPromptFile, moduleName, shown } from "./file-names";

export function loadDefinitions(path: string): PyModule {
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
