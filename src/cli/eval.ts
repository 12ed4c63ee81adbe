// lamia eval
import { Run } from "../engine/run";
import type { CompareOrder, CompareResult, Trial } from "../engine/tasks/task";
import type { Command } from "./command";
import { countOption, textOption, type Values, withOptions } from "./options/reading";
import { settingsOf } from "./options/settings";
import { BUDGETS, runOptions } from "./options/shared";
import { fileFor } from "./paths";
import { scoreboard } from "./scoreboard";
import { underSignals } from "./signals";
import { UsageError } from "./usage-error";

const USUAL_LIMIT = 20;

export const evalCommand: Command = {
  name: "eval",
  summary: "Find the cheapest model that answers a script's typed prompts.",
  usage: "lamia eval script.lm --models a,b,c [options] [-- arguments]",
  example: "lamia eval invoices.lm --models gpt-4o-mini,gpt-4o --runs 3",
  options: {
    models: { value: "A,B", description: "The models to try" },
    runs: { value: "N", description: "Put each prompt to each model N times (1)" },
    limit: { value: "N", description: `Stop the script after N typed prompts (${USUAL_LIMIT})` },
    "allow-effects": { description: "Let the script save, send and browse, once, as in a run" },
    ...runOptions("directory", "config", ...BUDGETS, "headed", "quiet", "debug", "help"),
  },
  execute: (args) => withOptions(evalCommand, args, execute),
};

async function execute(values: Values, words: string[]): Promise<number> {
  const settings = settingsOf(values);
  const scriptPath = fileFor(evalCommand, words[0], settings.workingFolder);
  const listed = textOption(values, "models") ?? "";
  const order: CompareOrder = {
    models: listed.split(",").map((name) => name.trim()),
    runs: countOption(values, "runs", 1),
    limit: countOption(values, "limit", USUAL_LIMIT),
    allowsEffects: values.has("allow-effects"),
  };
  if (order.models.includes("")) {
    throw new UsageError(
      "which models should be tried?",
      `List them with commas and no spaces, as in: ${evalCommand.example}`,
    );
  }

  const rounds: Trial[][] = [];
  const remarks: string[] = [];
  const onResult = (result: CompareResult): void => {
    if ("trials" in result) rounds.push(result.trials);
    else remarks.push(stopRemark(result, order));
  };
  // stdout is for the comparison.
  const streams = { stdin: process.stdin, stdout: process.stderr, stderr: process.stderr };
  const options = { ...settings, streams, scriptPath, argv: words };
  const run = new Run(options, { kind: "compare", order }, onResult);
  const status = await underSignals(run);

  if (rounds.length === 0) {
    const advice = 'Only a prompt with a type can pass or fail, as in: "Rate {text}" -> int';
    const lines = ["lamia: no typed prompt was tried", ...(remarks.length ? remarks : [advice])];
    if (status === 0) process.stderr.write(run.redact(`${lines.join("\n")}\n`));
    return status || 1;
  }
  if (status !== 0) remarks.push("The script ended early, so later prompts were not tried.");
  const { text, hasWinner } = scoreboard(rounds, remarks);
  process.stdout.write(run.redact(text));
  return status || Number(!hasWinner);
}

function stopRemark(
  result: Exclude<CompareResult, { trials: unknown }>,
  { limit }: CompareOrder,
): string {
  return "stoppedAt" in result
    ? `The script was stopped when it tried to ${result.stoppedAt}. To let it go on, add --allow-effects.`
    : `The script was stopped at --limit ${limit}. Raise that to try more of its prompts.`;
}
