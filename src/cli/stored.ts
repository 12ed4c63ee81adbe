// What the commands that list and clear stored things have in common.
import { didYouMean } from "../common/spelling";
import type { Command, Option } from "./command";
import { withOptions } from "./options/reading";
import { workingFolderOf } from "./options/settings";
import { runOptions } from "./options/shared";
import { UsageError } from "./usage-error";

export const STORE_OPTIONS: Record<string, Option> = {
  directory: {
    short: "C",
    value: "DIR",
    description: "Look in this folder instead of the current one",
  },
  ...runOptions("help"),
};

interface Verb {
  mostNames: number;
  /** Gives the lines to print. */
  run(workingFolder: string, names: string[]): Promise<string[]>;
}

type Verbs = Record<"list" | "clear", Verb>;

export function executeVerb(command: Command, args: string[], verbs: Verbs): Promise<number> {
  return withOptions(command, args, async (values, [verb = "list", ...names]) => {
    const usage = `Usage: ${command.usage}`;
    if (verb !== "list" && verb !== "clear") {
      const hint = didYouMean(verb, Object.keys(verbs)) ?? usage;
      throw new UsageError(`'lamia ${command.name}' can list or clear, but not '${verb}'`, hint);
    }
    const extra = names[verbs[verb].mostNames];
    if (extra !== undefined) throw new UsageError(`'${extra}' is one word too many`, usage);
    const lines = await verbs[verb].run(workingFolderOf(values), names);
    process.stdout.write(lines.map((line) => `${line}\n`).join(""));
    return 0;
  });
}
