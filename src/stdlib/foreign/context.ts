// Keeps Python's working folder, environment, `sys.path` and log levels the same as the script's.
import { call, findAttribute, strValue, toArray, type Value } from "../../runtime/core";
import { loadedModules, sysModule } from "../../runtime/modules/sys";
import { folders } from "../../runtime/system/disk";
import { terminals } from "../../runtime/system/output";
import { levelsForPackages } from "../logging/registry";
import { environ } from "../os/environ";
import { standardMember } from "./values";
import type { Context } from "./wire";

/** Each part as Python last had it, in JSON. */
const agreed: Partial<Record<keyof Context, string>> = {};
const agreedEnvironment = new Map<string, string>();

function textsOf(name: string): string[] {
  return toArray(findAttribute(sysModule, name) ?? "").flatMap((item) => strValue(item) ?? []);
}

function environmentChanges(): Context["environment"] {
  const changes: [string, string | null][] = [];
  for (const [name, value] of environ.entries() as Iterable<[string, string]>) {
    if (agreedEnvironment.get(name) !== value) changes.push([name, value]);
  }
  if (changes.length === 0 && agreedEnvironment.size === environ.size) return undefined;
  for (const name of agreedEnvironment.keys()) {
    if (!environ.has(name)) changes.push([name, null]);
  }
  for (const [name, value] of changes) agreeOnVariable(name, value);
  return Object.fromEntries(changes);
}

function agreeOnVariable(name: string, value: string | null): void {
  if (value === null) agreedEnvironment.delete(name);
  else agreedEnvironment.set(name, value);
}

/** The parts that have changed since the last message. */
export function contextChanges(): Context | undefined {
  const current: Context = {
    folder: folders.working,
    path: textsOf("path"),
    argv: textsOf("argv"),
    logLevels: levelsForPackages(),
  };
  if (agreed.folder === undefined) {
    current.script = strValue(
      findAttribute(loadedModules.get("__main__") ?? null, "__file__") ?? null,
    );
    current.terminals = Object.entries(terminals).flatMap(([name, isOne]) => (isOne ? name : []));
  }
  const changed = Object.entries(current).filter(([key, part]) => {
    const before = agreed[key as keyof Context];
    agreed[key as keyof Context] = JSON.stringify(part);
    return agreed[key as keyof Context] !== before;
  });
  const environment = environmentChanges();
  if (environment !== undefined) changed.push(["environment", environment]);
  return changed.length === 0 ? undefined : Object.fromEntries(changed);
}

/** Takes on what foreign code has changed, as `load_dotenv()` does. */
export function adoptContext({ folder, environment = {} }: Context): void {
  if (folder !== undefined) {
    call(standardMember("os", "chdir") as Value, [folder]);
    agreed.folder = JSON.stringify(folders.working);
  }
  for (const [name, value] of Object.entries(environment)) {
    if (value === null) environ.delete(name);
    else environ.set(name, value);
    agreeOnVariable(name, value);
  }
}
