// lamia run
import { readFileSync } from "node:fs";
import { translateAhead } from "../engine/loading/translation";
import { Run } from "../engine/run";
import { dialectOf } from "../syntax/source";
import { type Command, helpFor } from "./command";
import { type LeadingOptions, readLeadingOptions, textOption } from "./options/reading";
import { settingsOf } from "./options/settings";
import { RUN_OPTIONS } from "./options/shared";
import { fileFor, findScript } from "./paths";
import { underSignals } from "./signals";
import { UsageError } from "./usage-error";

export const runCommand: Command = {
  name: "run",
  summary: "Run a script.",
  usage: "lamia run [options] script.lm [arguments]",
  example: "lamia run --headed invoices.lm",
  options: RUN_OPTIONS,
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

  const settings = settingsOf(values, trailing.rest);
  const scriptPath = fileFor(runCommand, script, settings.workingFolder);
  const translation = translateAhead(scriptPath);
  const argv = [script, ...trailing.rest];
  return underSignals(new Run({ ...settings, scriptPath, translation, argv }));
}

/** Our options may follow a script that does not read its arguments. */
function trailingOptions(
  script: string | undefined,
  args: string[],
  leading: LeadingOptions,
): LeadingOptions {
  const untouched: LeadingOptions = { values: new Map(), rest: args };
  if (script !== undefined && dialectOf(script) === "prompt") return promptFileOptions(args);
  if (script === undefined || !args[0]?.startsWith("-")) return untouched;
  const path = findScript(script, textOption(leading.values, "directory") ?? ".");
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
