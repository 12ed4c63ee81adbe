// Chooses the layers of one run. Most scripts need none of them, so each is loaded late.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { RequestKind } from "../../protocol/messages";
import type { Budget } from "../config/config";
import type { Layer } from "../layer";
import type { RunContext } from "../run-context";
import { JOURNAL_FOLDER } from "./folders";

/** What to do about a request that a stopped run sent, and that may have had its effect. */
export type Unanswered = "stop" | "resend" | "assume-sent";

export interface JournalOptions {
  /** With the script's path, they say which stopped runs are this one's. */
  args: string[];
  resume: boolean;
  unanswered: Unanswered;
}

export interface LayerOptions {
  /** Without it, no journal is kept. */
  journal?: JournalOptions;
  /** The absolute path of a recording to make. */
  record?: string;
  /** The absolute path of a recording that gives every reply. */
  replay?: string;
  /** Over the limits of `config.yaml`. */
  budget?: Budget;
}

const JOURNALLED: RequestKind[] = ["models.complete", "http.request", "journal.beginAppend"];
const BUDGETED: RequestKind[] = ["models.chain", "models.complete"];

/** Outermost first: a recording hears journalled replies too, and neither kind costs anything. */
export async function openLayers(
  run: RunContext,
  { journal, record, replay, budget = {} }: LayerOptions,
): Promise<Layer[]> {
  if (replay) return [new (await import("./recording/replayer")).Replayer(run, replay)];
  const layers: Layer[] = [];
  if (record) layers.push(new (await import("./recording/recorder")).Recorder(run, record));
  if (journal) {
    const open = async (): Promise<Layer> =>
      new (await import("./journal/journal")).Journal(run, journal);
    const hasPast = journal.resume || existsSync(join(run.workingFolder, JOURNAL_FOLDER));
    layers.push(hasPast ? await open() : onFirstUse(JOURNALLED, open));
  }
  layers.push(
    onFirstUse(BUDGETED, async () =>
      (await import("./budget")).openBudget(run, budget, journal !== undefined),
    ),
  );
  return layers;
}

function onFirstUse(kinds: RequestKind[], open: () => Promise<Layer>): Layer {
  let opening: Promise<Layer> | undefined;
  let layer: Layer | undefined;
  return {
    async serve(call, next): Promise<unknown> {
      if (!layer && kinds.includes(call.kind)) {
        opening ??= open();
        layer = await opening;
      }
      return layer ? layer.serve(call, next) : next(call);
    },
    close: (endedWell) => layer?.close?.(endedWell),
  };
}
