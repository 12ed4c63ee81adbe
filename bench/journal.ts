// What the journal adds to a call of a model: the layer alone, over a model that answers at once.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Host } from "../src/host/host";
import { Journal } from "../src/host/runs/journal/journal";
import type { Completion, ModelRequest } from "../src/protocol/models";

const COMPLETION: Completion = {
  text: "A model-written reply. ".repeat(40),
  toolCalls: [],
  cutOff: false,
  usage: { input: 1000, output: 250, cacheRead: null, cacheWrite: null },
  cost: 0.001,
};

export interface JournalFigures {
  /** For a prompt of 4 kB and a reply of 1 kB. The target is well under 1. */
  addedMs: number;
  addedCpuMs: number;
}

export async function measureJournal(calls: number = 5000): Promise<JournalFigures> {
  const folder = fs.mkdtempSync(join(tmpdir(), "lamia-bench-"));
  const { run } = new Host({
    workingFolder: folder,
    scriptFolder: folder,
    scriptPath: join(folder, "main.lm"),
    env: {},
    headed: false,
    quiet: true,
    streams: process,
  });
  const journal = new Journal(run, { args: [], resume: false, unanswered: "stop" });
  const { signal } = new AbortController();
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  for (let n = 0; n < calls; n++) {
    const text = `Label item ${n}: ${"word ".repeat(800)}`;
    const payload: ModelRequest = {
      model: "openai:gpt-4o-mini",
      options: {},
      messages: [{ role: "user", content: [{ type: "text", text }] }],
    };
    await journal.serve({ kind: "models.complete", payload, signal }, async () => COMPLETION);
  }
  const { user, system } = process.cpuUsage(cpu);
  const addedMs = (performance.now() - start) / calls;
  journal.close(true);
  fs.rmSync(folder, { recursive: true });
  return { addedMs, addedCpuMs: (user + system) / 1000 / calls };
}

if (process.argv[1] === __filename) void measureJournal().then(console.log);
