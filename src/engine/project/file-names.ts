// What a file of the project is, and what messages and imports call it.

import { relative, sep } from "node:path";
import { folders } from "../../runtime/system/disk";
import { dialectOf } from "../../syntax/source";

export function isPromptFile(path: string): boolean {
  return dialectOf(path) === "prompt";
}

export function shown(path: string): string {
  return relative(folders.script, path);
}

export function moduleName(path: string): string {
  return shown(path)
    .replace(/(?:[/\\]__init__)?\.\w+$/, "")
    .replaceAll(sep, ".");
}
