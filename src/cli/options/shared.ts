// The options of `lamia run`, of which each other command takes some.
import type { Option } from "../command";

export const RUN_OPTIONS = {
  directory: {
    short: "C",
    value: "DIR",
    description: "Work in this folder instead of the current one",
  },
  config: {
    value: "FILE",
    description: "Read the settings from this file instead of config.yaml",
  },
  resume: { description: "Carry on from a run that stopped, without paying twice" },
  resend: { description: "With --resume: send again a POST that got no answer" },
  "assume-sent": { description: "With --resume: go on as if that POST had succeeded" },
  record: { value: "FILE", description: "Save the model and HTTP replies in this file" },
  replay: { value: "FILE", description: "Take every model and HTTP reply from this file" },
  "max-calls": { value: "N", description: "Stop before making more model calls than this" },
  "max-cost": { value: "USD", description: "Stop once the model calls have cost this much" },
  headed: { description: "Show the browser" },
  quiet: { short: "q", description: "Print only the script's own output, and errors" },
  debug: { description: "Show the JavaScript stack of a fault in lamia itself" },
  help: { short: "h", description: "Show this help" },
} satisfies Record<string, Option>;

export const BUDGETS = ["max-calls", "max-cost"] as const;
export const RECORDINGS = ["record", "replay"] as const;

export function runOptions(...names: (keyof typeof RUN_OPTIONS)[]): Record<string, Option> {
  return Object.fromEntries(names.map((name) => [name, RUN_OPTIONS[name]]));
}
