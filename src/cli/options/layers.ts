// Reads the options that save money: resuming, recordings and budgets.
import { resolve } from "node:path";
import type { LayerOptions } from "../../engine/run";
import { UsageError } from "../usage-error";
import { refuseRivals, textOption, type Values } from "./reading";

const RIVALS: [string, string][] = [
  ["record", "replay"],
  ["resume", "replay"],
  ["resend", "assume-sent"],
];

export function layerOptions(values: Values, args: string[] | undefined): LayerOptions {
  refuseRivals(values, RIVALS);
  const unanswered = (["resend", "assume-sent"] as const).find((name) => values.has(name));
  if (unanswered && !values.has("resume"))
    throw new UsageError(`--${unanswered} is for a resumed run`, "Add --resume.");
  return {
    journal: args && { args, resume: values.has("resume"), unanswered: unanswered ?? "stop" },
    record: pathOf(values, "record"),
    replay: pathOf(values, "replay"),
    budget: {
      maxCalls: numberOf(values, "max-calls", /^\d+$/, "a whole number", "100"),
      maxCost: numberOf(
        values,
        "max-cost",
        /^(\d+\.?\d*|\.\d+)$/,
        "a number of US dollars",
        "0.50",
      ),
    },
  };
}

function pathOf(values: Values, name: string): string | undefined {
  const text = textOption(values, name);
  if (text === undefined) return undefined;
  if (text !== "" && !text.startsWith("-")) return resolve(text);
  throw new UsageError(`--${name} needs the name of a file`, `Write it as: --${name} tape.json`);
}

function numberOf(
  values: Values,
  name: string,
  form: RegExp,
  wanted: string,
  example: string,
): number | undefined {
  const text = textOption(values, name);
  if (text === undefined) return undefined;
  if (form.test(text)) return Number(text);
  throw new UsageError(
    `--${name} needs ${wanted}, not '${text}'`,
    `Write it as: --${name} ${example}`,
  );
}
