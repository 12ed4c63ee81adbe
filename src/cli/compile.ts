// lamia compile
import { compileSpec } from "../engine/specs";
import type { Command } from "./command";
import { countOption, type Values, withOptions } from "./options/reading";
import { settingsOf } from "./options/settings";
import { BUDGETS, RECORDINGS, runOptions } from "./options/shared";
import { fileFor } from "./paths";
import { underSignals } from "./signals";
import { UsageError } from "./usage-error";

export const compileCommand: Command = {
  name: "compile",
  summary: "Have a model write functions from a spec, and check them against its examples.",
  usage: "lamia compile [options] spec.mrsh",
  example: "lamia compile -a 2 names.mrsh",
  options: {
    attempts: { short: "a", value: "N", description: "Start afresh up to N times (1)" },
    "n-parallel-executions": {
      short: "n",
      value: "N",
      description: "Work on N candidates at once (3)",
    },
    "quick-and-dirty": { short: "q", description: "Save the first reply, and run no example" },
    stats: { short: "s", description: "Save the statistics to spec.stats.md" },
    debug: { short: "d", description: "Show every prompt and reply" },
    "time-limit": { value: "N", description: "Give each example N seconds (10)" },
    force: { description: "Compile even an unchanged spec, and replace edited files" },
    ...runOptions("directory", "config", ...RECORDINGS, ...BUDGETS, "help"),
  },
  execute: (args) => withOptions(compileCommand, args, execute),
};

async function execute(values: Values, words: string[]): Promise<number> {
  if (words.length > 1)
    throw new UsageError("only one spec can be compiled at a time", "Run the command for each.");
  const settings = settingsOf(values);
  const specPath = fileFor(compileCommand, words[0], settings.workingFolder);
  if (/\.(?:lm|py|hu)$/i.test(specPath)) {
    throw new UsageError(
      `${words[0]} is a script, and needs no compiling`,
      `Run it with: lamia run ${words[0]}`,
    );
  }
  const interruption = new AbortController();
  const finished = compileSpec({
    ...settings,
    specPath,
    attempts: countOption(values, "attempts", 1),
    parallel: countOption(values, "n-parallel-executions", 3),
    seconds: countOption(values, "time-limit", 10),
    isQuick: values.has("quick-and-dirty"),
    savesStats: values.has("stats"),
    force: values.has("force"),
    signal: interruption.signal,
  });
  let stoppedWith: number | undefined;
  return underSignals({
    finished: finished.then((status) => stoppedWith ?? status),
    interrupt: () => interruption.abort(),
    stop: (status) => {
      stoppedWith = status;
      interruption.abort();
    },
  });
}
