import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { onTestFinished } from "vitest";
import type * as Api from "../../src/engine/api";
import { type Files, type Project, project, ROOT } from "../support/project";

/** The built package, in this process. */
export const lamia: typeof Api = createRequire(import.meta.url)(ROOT);

/** Options that keep a script in its project, away from this process's environment. */
export function inside(folder: Project) {
  return { cwd: folder.folder, env: folder.wholeEnv };
}

export async function loaded(source: string, options: Api.LoadOptions = {}) {
  const script = await lamia.load({ source }, { ...inside(project({})), ...options });
  onTestFinished(() => script.close());
  return script;
}

/** A project that has the package installed. `node` rejects unless the program ends well, by itself. */
export function consumer(files: Files, env?: Record<string, string>) {
  const folder = project(files, env);
  fs.mkdirSync(folder.path("node_modules"));
  fs.symlinkSync(ROOT, folder.path("node_modules/lamia-ts"), "junction");
  const node = (...args: string[]) =>
    promisify(execFile)(process.execPath, args, { ...inside(folder), timeout: 50_000 });
  return { folder, node };
}
