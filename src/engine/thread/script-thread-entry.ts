// What a script's worker starts with: it loads the runtime, and waits to be told what to do.
import { parentPort } from "node:worker_threads";
import type { Ending } from "../../protocol/report";
import { saveCaches } from "../loading/code-cache";
import { loadEntry } from "../loading/packs";
import type * as ScriptThread from "./script-thread";
import type { ThreadSetup } from "./setup";

function halt(ending: Ending): never {
  parentPort?.postMessage(ending);
  // In a worker, this ends only the thread.
  process.exit();
}

const { runThread } = loadEntry<typeof ScriptThread>("script-thread");

async function carryOut(setup: ThreadSetup): Promise<void> {
  const ending = await runThread(setup, halt);
  saveCaches();
  parentPort?.postMessage(ending);
}

// Inside a microtask V8 does not work out the place of each throw, which halves the cost of a raise.
parentPort?.once("message", (setup: ThreadSetup) => queueMicrotask(() => carryOut(setup)));
