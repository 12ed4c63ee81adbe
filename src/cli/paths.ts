// Finds the files and folders that a command line names.
import { readdirSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { closestName } from "../common/spelling";
import type { Command } from "./command";
import { UsageError } from "./usage-error";

export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** A name starts from where the command was typed, or failing that, from the working folder. */
function placesOf(name: string, workingFolder: string): string[] {
  return [resolve(name), resolve(workingFolder, name)];
}

export function findScript(name: string, workingFolder: string): string | undefined {
  return placesOf(name, workingFolder).find((path) => statusOf(path)?.isFile());
}

export function findFolder(name: string, workingFolder: string): string | undefined {
  return placesOf(name, workingFolder).find((path) => statusOf(path)?.isDirectory());
}

/** The absolute path of the file that `command` is to work on. */
export function fileFor(command: Command, name: string | undefined, workingFolder: string): string {
  if (name === undefined)
    throw new UsageError("which file is meant?", `Name it, as in: ${command.example}`);
  return findScript(name, workingFolder) ?? refuseScript(name);
}

function refuseScript(script: string): never {
  if (statusOf(script)?.isDirectory())
    throw new UsageError(`${script} is a folder`, "Name a script inside it.");
  const folder = dirname(script);
  const names = statusOf(folder)?.isDirectory() ? readdirSync(folder) : [];
  // Notepad saves "main.lm" as "main.lm.txt", and hides the ending.
  const meant =
    names.find((name) => name.startsWith(`${basename(script)}.`)) ??
    closestName(basename(script), names);
  throw new UsageError(
    `there is no script ${script}`,
    meant === undefined
      ? `It was looked for in ${resolve(folder)}. If it is in another folder, go there first with cd. A name with spaces needs quotes.`
      : `Did you mean '${join(folder, meant)}'?`,
  );
}
