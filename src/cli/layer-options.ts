// The options of `lamia run` that save money: resuming, recordings and budgets.
import { resolve } from "node:path";
import type { LayerOptions } from "../engine/run";
import type { LeadingOptions, Option } from "./command";
import { UsageError } from "./usage-error";

type Values = LeadingOptions["values"];

export const LAYER_OPTIONS: Record<string, Option> = {
  resume: { description: "Carry on from a run that stopped, without paying twice" },
  resend: { description: "With --resume: send again a POST that got no answer" },
  "assume-sent": { description: "With --resume: go on as if that POST had succeeded" },
  record: { value: "FILE", description: "Save the model and HTTP replies in this file" },
  replay: { value: "FILE", description: "Take every model and HTTP reply from this file" },
  "max-calls": { value: "N", description: "Stop before making more model calls than this" },
  "max-cost": { value: "USD", description: "Stop once the model calls have cost this much" },
};

const EXCLUSIVE = [
  ["record", "replay"],
  ["resume", "replay"],
  ["resend", "assume-sent"],
];

export function layerOptions(values: Values, args: string[]): LayerOptions {
  for (const [one, other] of EXCLUSIVE) {
    if (values.has(one) && values.has(other))
      throw new UsageError(`--${one} and --${other} cannot be used together`, "Leave one out.");
  }
  const unanswered = (["resend", "assume-sent"] as const).find((name) => values.has(name));
  if (unanswered && !values.has("resume"))
    throw new UsageError(`--${unanswered} is for a resumed run`, "Add --resume.");
  return {
    journal: { args, resume: values.has("resume"), unanswered: unanswered ?? "stop" },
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
  const text = values.get(name);
  if (typeof text !== "string") return undefined;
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
  const text = values.get(name);
  if (typeof text !== "string") return undefined;
  if (form.test(text)) return Number(text);
  throw new UsageError(
    `--${name} needs ${wanted}, not '${text}'`,
    `Write it as: --${name} ${example}`,
  );
}
