// What a script has in the user's terminal, and would lack when a scheduler starts it.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { decodeText } from "../../common/text-encoding";
import { loadEnvironment } from "../../host/config/environment";
import { CONFIG_NAMES } from "../../host/config/load";
import { KNOWN_PROVIDERS } from "../../host/models/providers";
import type { Job } from "../../host/schedules/store";

/** They find programs and set the language, and none can hold a secret. */
const KEPT = [
  ...["HOME", "USER", "PATH", "LANG", "LC_ALL", "LC_CTYPE", "TZ"],
  ...["LAMIA_BROWSER", "PLAYWRIGHT_BROWSERS_PATH"],
  ...["LAMIA_PYTHON", "VIRTUAL_ENV", "CONDA_PREFIX", "PYTHONPATH"],
];
const READ_BY_LAMIA = /^(?:(?:https?|no)_proxy|BYLLM_\w+)$/i;
/** As in os.getenv("NAME") and ${NAME}. */
const MENTION = /["'](\w+)["']|\$\{(\w+)/g;

export function variablesToKeep(shell: NodeJS.ProcessEnv): Record<string, string> {
  return Object.fromEntries(KEPT.flatMap((name) => (shell[name] ? [[name, shell[name]]] : [])));
}

/** The names of those that may matter to the job, and that no `.env` file would give it. */
export function variablesLeftBehind(
  job: Pick<Job, "script" | "workingFolder" | "configPath">,
  shell: NodeJS.ProcessEnv,
): string[] {
  const scheduled = loadEnvironment(variablesToKeep(shell), job.workingFolder);
  const settings = [job.workingFolder, dirname(job.script)].flatMap((folder) =>
    CONFIG_NAMES.map((name) => join(folder, name)),
  );
  const wanted = new Set([
    ...[job.script, ...(job.configPath ? [job.configPath] : settings)].flatMap(mentionsIn),
    ...[...KNOWN_PROVIDERS.values()].flatMap((each) => [
      ...each.keyVariables,
      each.baseUrlVariable,
    ]),
  ]);
  return Object.keys(shell)
    .filter((name) => wanted.has(name) || READ_BY_LAMIA.test(name))
    .filter((name) => name !== "_" && shell[name] && shell[name] !== scheduled[name]);
}

function mentionsIn(path: string): string[] {
  if (!existsSync(path)) return [];
  const { text } = decodeText(readFileSync(path));
  return Array.from(text.matchAll(MENTION), ([, quoted, braced]) => quoted ?? braced);
}

/** Node and lamia. Homebrew and Snap delete a version's folder when they update, but keep a link. */
export function lastingPrograms(): string[] {
  const linked = process.execPath
    .replace(/\/Cellar\/(node[^/]*)\/[^/]+\//, "/opt/$1/")
    .replace(/^\/snap\/node\/\d+\//, "/snap/node/current/");
  return [existsSync(linked) ? linked : process.execPath, join(__dirname, "lamia.js")];
}
