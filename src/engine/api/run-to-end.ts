import { Run } from "../run";
import { abortably, errorOf } from "./outcome";
import { checkOptions, RUN_RULES, settingsFor } from "./settings";
import type { RunOptions, ScriptSource } from "./surface";

export async function runToEnd(script: ScriptSource, options: RunOptions): Promise<void> {
  checkOptions(options, RUN_RULES);
  const { signal } = options;
  const { settings, text } = settingsFor(script, options);
  signal?.throwIfAborted();
  const run = new Run(settings, { kind: "run", order: text });
  const ending = await abortably(run.ended, run, signal);
  signal?.throwIfAborted();
  if (ending.status !== 0) throw errorOf(ending, run);
}
