// What the commands that list and clear stored things have in common.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { didYouMean } from "../common/spelling";
import { type Command, helpFor, type Option, readLeadingOptions } from "./command";
import { UsageError } from "./usage-error";

export const STORE_OPTIONS: Record<string, Option> = {
  directory: {
    short: "C",
    value: "DIR",
    description: "Look in this folder instead of the current one",
  },
  help: { short: "h", description: "Show this help" },
};

interface Verb {
  mostNames: number;
  /** Gives the lines to print. */
  run(workingFolder: string, names: string[]): Promise<string[]>;
}

export async function executeVerb(
  command: Command,
  args: string[],
  verbs: Record<"list" | "clear", Verb>,
): Promise<number> {
  const { values, words } = readOptionsAnywhere(command, args);
  if (values.has("help")) {
    process.stdout.write(helpFor(command));
    return 0;
  }
  const [verb = "list", ...names] = words;
  const usage = `Usage: ${command.usage}`;
  if (verb !== "list" && verb !== "clear") {
    const hint = didYouMean(verb, Object.keys(verbs)) ?? usage;
    throw new UsageError(`'lamia ${command.name}' can list or clear, but not '${verb}'`, hint);
  }
  const extra = names[verbs[verb].mostNames];
  if (extra !== undefined) throw new UsageError(`'${extra}' is one word too many`, usage);
  const folder = resolve(String(values.get("directory") ?? "."));
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`there is no folder ${folder}`, "Check the path after -C.");
  }
  const lines = await verbs[verb].run(folder, names).catch((error: NodeJS.ErrnoException) => {
    if (error.syscall === undefined) throw error;
    throw new UsageError(
      `${error.path} could not be used (${error.code})`,
      "Run this as the user who ran the script.",
    );
  });
  process.stdout.write(lines.map((line) => `${line}\n`).join(""));
  return 0;
}

function readOptionsAnywhere(
  command: Command,
  args: string[],
): { values: Map<string, string | true>; words: string[] } {
  const { values, rest } = readLeadingOptions(command, args);
  if (rest.length === 0) return { values, words: [] };
  const later = readOptionsAnywhere(command, rest.slice(1));
  return { values: new Map([...values, ...later.values]), words: [rest[0], ...later.words] };
}
