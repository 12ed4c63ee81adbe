// Finding and running the user's own modules.
import { basename, dirname, join } from "node:path";
import { builtinsModule } from "../builtins/namespace";
import { addMembers, attributesOf, PyList, PyModule, strValue, toArray, type Value } from "../core";
import { absolutePath, disk, folders } from "../system/disk";
import { loader, type ProgramText } from "./loader";

const EXTENSIONS = [".lm", ".py"];

function folderNames(searchPath: Value): string[] {
  return toArray(searchPath).flatMap((entry) => {
    const folder = strValue(entry);
    return folder === undefined ? [] : [absolutePath(folder)];
  });
}

/** The file of the module or package `name` in one of the folders of `searchPath`. */
export function findModuleFile(name: string, searchPath: Value): string | undefined {
  return folderNames(searchPath)
    .flatMap((folder) => [join(folder, name, "__init__"), join(folder, name)])
    .flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))
    .find((path) => disk.find(path)?.isFile());
}

/** Folders called `name` that hold code but no `__init__` file. A folder of data is no package. */
export function findPackageFolders(name: string, searchPath: Value): string[] {
  return folderNames(searchPath)
    .map((folder) => join(folder, name))
    .filter((folder) => disk.find(folder)?.isDirectory() && holdsCode(folder, 3));
}

function holdsCode(folder: string, depth: number): boolean {
  return disk
    .list(folder)
    .some((entry) =>
      entry.isDirectory()
        ? depth > 1 && holdsCode(join(folder, entry.name), depth - 1)
        : EXTENSIONS.some((extension) => entry.name.endsWith(extension)),
    );
}

/** For an import that failed because the dotted `name` is that of a prompt file. */
export function promptFileHint(name: string): string | undefined {
  return disk.find(`${join(folders.script, ...name.split("."))}.hu`) === undefined
    ? undefined
    : "A .hu file needs no import. Remove this line, and call it by its name.";
}

export function packageModule(name: string, folders: string[]): PyModule {
  return addMembers(new PyModule(name), { __package__: name, __path__: new PyList(folders) });
}

/** The module for a file, not yet run. */
export function fileModule(name: string, path: string): PyModule {
  const module = basename(path).startsWith("__init__.")
    ? packageModule(name, [dirname(path)])
    : addMembers(new PyModule(name), {
        __package__: name === "__main__" ? null : name.replace(/\.?[^.]+$/, ""),
      });
  module.hasAmbientNames = !path.toLowerCase().endsWith(".py");
  return addMembers(module, {
    __file__: path,
    __cached__: null,
    __builtins__: name === "__main__" ? builtinsModule : attributesOf(builtinsModule),
  });
}

export function runModuleFile(module: PyModule, path: string, part?: ProgramText["part"]): void {
  runModuleText(module, path, disk.readFile(path), part);
}

export function runModuleText(
  module: PyModule,
  path: string,
  content: ProgramText["content"],
  part?: ProgramText["part"],
): void {
  const hasActions = module.hasAmbientNames === true;
  loader.compile({
    path,
    content,
    hasActions,
    isExpression: false,
    isMain: module.name === "__main__",
    hasLocals: false,
    part,
  })(module);
}
