// What a script's worker starts with: it loads the real bundle from the code cache.
import { parentPort, workerData } from "node:worker_threads";
import type { Ending } from "../protocol/report";
import { loadBundle } from "./code-cache";
import type * as ScriptThread from "./script-thread";

function halt(ending: Ending): never {
  parentPort?.postMessage(ending);
  // In a worker, this ends only the thread.
  process.exit();
}

const bundle = loadBundle<typeof ScriptThread>("script-thread");

// Inside a microtask V8 does not work out the place of each throw, which halves the cost of a raise.
queueMicrotask(async () => {
  const ending = await bundle.exports.runThread(workerData, halt);
  bundle.saveCache();
  parentPort?.postMessage(ending);
});
