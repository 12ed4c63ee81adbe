// lamia run
import { readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { closestName } from "../common/spelling";
import { translateAhead } from "../engine/loading/translation";
import { Run } from "../engine/run";
import { type Command, helpFor, type LeadingOptions, readLeadingOptions } from "./command";
import { LAYER_OPTIONS, layerOptions } from "./layer-options";
import { underSignals } from "./signals";
import { UsageError } from "./usage-error";

export const runCommand: Command = {
  name: "run",
  summary: "Run a script.",
  usage: "lamia run [options] script.lm [arguments]",
  example: "lamia run --headed invoices.lm",
  options: {
    directory: {
      short: "C",
      value: "DIR",
      description: "Work in this folder instead of the current one",
    },
    config: {
      value: "FILE",
      description: "Read the settings from this file instead of config.yaml",
    },
    ...LAYER_OPTIONS,
    headed: { description: "Show the browser" },
    quiet: { short: "q", description: "Print only the script's own output, and errors" },
    debug: { description: "Show the JavaScript stack of a fault in lamia itself" },
    help: { short: "h", description: "Show this help" },
  },
  execute,
};

async function execute(args: string[]): Promise<number> {
  const leading = readLeadingOptions(runCommand, args);
  const [script, ...scriptArgs] = leading.rest;
  if (script === undefined && !leading.values.has("help")) {
    throw new UsageError("which script should be run?", "Name it, as in: lamia run script.lm");
  }
  const trailing = trailingOptions(script, scriptArgs, leading);
  const values = new Map([...leading.values, ...trailing.values]);
  if (values.has("help")) {
    process.stdout.write(helpFor(runCommand));
    return 0;
  }

  const workingFolder = folderOf(values);
  if (!statusOf(workingFolder)?.isDirectory())
    throw new UsageError(`there is no folder ${workingFolder}`, "Check the path after -C.");
  const config = values.get("config");
  const scriptPath = findScript(script, workingFolder) ?? refuseScript(script);
  const run = new Run({
    scriptPath,
    translation: translateAhead(scriptPath),
    argv: [script, ...trailing.rest],
    workingFolder,
    configPath: typeof config === "string" ? resolve(config) : undefined,
    headed: values.has("headed"),
    quiet: values.has("quiet"),
    debug: values.has("debug"),
    ...layerOptions(values, trailing.rest),
    env: process.env,
    streams: process,
  });
  return underSignals(run);
}

function folderOf(values: LeadingOptions["values"]): string {
  return resolve(String(values.get("directory") ?? "."));
}

/** Our options may follow a script that does not read its arguments. */
function trailingOptions(
  script: string | undefined,
  args: string[],
  leading: LeadingOptions,
): LeadingOptions {
  const untouched: LeadingOptions = { values: new Map(), rest: args };
  if (script?.toLowerCase().endsWith(".hu")) return promptFileOptions(args);
  if (script === undefined || !args[0]?.startsWith("-")) return untouched;
  const path = findScript(script, folderOf(leading.values));
  // Dropping the zero bytes makes UTF-16 searchable too.
  const text = path === undefined ? "" : readFileSync(path, "latin1").replaceAll("\0", "");
  return /argv|argparse/.test(text) ? untouched : readLeadingOptions(runCommand, args);
}

/** A prompt file is followed by `key=value` settings and our options, in any order. */
function promptFileOptions(args: string[]): LeadingOptions {
  const { values, rest } = readLeadingOptions(runCommand, args);
  const [setting, ...others] = rest;
  if (setting === undefined) return { values, rest };
  if (!/^[^=\s]+=/.test(setting)) {
    throw new UsageError(
      `'${setting}' is not of the form key=value`,
      'Put quotes around a value that has spaces, as in: topic="the sea"',
    );
  }
  const later = promptFileOptions(others);
  return { values: new Map([...values, ...later.values]), rest: [setting, ...later.rest] };
}

export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The script is named from where the command was typed, or failing that, from the working folder. */
export function findScript(script: string, workingFolder: string): string | undefined {
  return [resolve(script), resolve(workingFolder, script)].find((path) => statusOf(path)?.isFile());
}

export function refuseScript(script: string): never {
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
