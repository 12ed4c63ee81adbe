// `lamia` with no script, on a terminal.
import { isatty } from "node:tty";
import { readLeadingOptions, type Values } from "../options/reading";
import { settingsOf } from "../options/settings";
import { BUDGETS } from "../options/shared";
import { runCommand } from "../run";
import { underSignals } from "../signals";

/** Those of `lamia run` that mean something without a script. */
const OPTIONS = ["directory", "config", ...BUDGETS, "headed", "quiet", "debug"];

/** The options for the interactive prompt, if that is what `args` asks for. */
export function interactiveOptions(args: string[]): Values | undefined {
  if (!isatty(0) || !isatty(1)) return undefined;
  const { values, rest } = readLeadingOptions(runCommand, args);
  const isFit = rest.length === 0 && [...values.keys()].every((name) => OPTIONS.includes(name));
  return isFit ? values : undefined;
}

export async function interact(values: Values, version: string): Promise<number> {
  const settings = settingsOf(values);
  const { Session } = await import("./session");
  if (!settings.quiet) {
    process.stdout.write(
      `lamia ${version}. Type a line of a script, or exit() to leave. For the commands, run: lamia --help\n`,
    );
  }
  return underSignals(new Session(settings));
}
