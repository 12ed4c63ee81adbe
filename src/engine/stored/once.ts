// The keys of `once` blocks, for the command that lists and forgets them.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ONCE_FOLDER } from "../../host/runs/folders";

export { idOf, type KeyStatus, OnceStore, shortId } from "../../host/runs/once/store";

/** How many folders down the scripts are looked for. */
const SEARCH_DEPTH = 2;
const SKIPPED_FOLDER = /^\.|^node_modules$/;

/** A script's keys are in a folder that is named after it, and so outlast the script itself. */
export function scriptsWithKeys(folder: string, depth: number = SEARCH_DEPTH): string[] {
  const here = foldersIn(join(folder, ONCE_FOLDER)).map((name) => join(folder, name));
  const below = depth === 0 ? [] : foldersIn(folder);
  return [...here, ...below.flatMap((name) => scriptsWithKeys(join(folder, name), depth - 1))];
}

function foldersIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !SKIPPED_FOLDER.test(entry.name))
      .map(({ name }) => name);
  } catch {
    // Most folders have no keys, and some are not ours to read.
    return [];
  }
}
