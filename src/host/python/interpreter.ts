// Which Python is the user's.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { HostOptions } from "../run-context";

const IS_WINDOWS = process.platform === "win32";
const ENVIRONMENT_FOLDERS = [".venv", "venv", "env"];

function interpreterIn(environment: string): string | undefined {
  const places = IS_WINDOWS ? ["Scripts/python.exe", "python.exe"] : ["bin/python"];
  return places.map((place) => join(environment, place)).find(existsSync);
}

/** The folder, and those above it as far as the root of its repository, if it is in one. */
function projectFolders(start: string): string[] {
  const folders = [start];
  for (let folder = start; !existsSync(join(folder, ".git")); folder = dirname(folder)) {
    if (dirname(folder) === folder) return [start];
    folders.push(dirname(folder));
  }
  return folders;
}

/** The commands to try, in order. */
export function interpreterCandidates({ env, scriptFolder, workingFolder }: HostOptions): string[] {
  if (env.LAMIA_PYTHON) return [env.LAMIA_PYTHON];
  const projectEnvironments = [scriptFolder, workingFolder]
    .flatMap(projectFolders)
    .flatMap((folder) => ENVIRONMENT_FOLDERS.map((name) => join(folder, name)))
    .filter((folder) => existsSync(join(folder, "pyvenv.cfg")));
  // Conda's base environment is active in every shell, so it says less than the project's own.
  const found = [env.VIRTUAL_ENV, ...projectEnvironments, env.CONDA_PREFIX]
    .map((environment) => (environment ? interpreterIn(environment) : undefined))
    .find((interpreter) => interpreter !== undefined);
  if (found !== undefined) return [found];
  return IS_WINDOWS ? ["py", "python"] : ["python3", "python"];
}
