// What a script's worker starts with: it loads the real bundle from the code cache.
import { parentPort, workerData } from "node:worker_threads";
import { loadBundle } from "./code-cache";
import type * as ScriptThread from "./script-thread";

const bundle = loadBundle<typeof ScriptThread>("script-thread");

// Inside a microtask V8 does not work out the place of each throw, which halves the cost of a raise.
queueMicrotask(() => {
  const ending = bundle.exports.runThread(workerData, (early) => {
    parentPort?.postMessage(early);
    // In a worker, this ends only the thread.
    process.exit();
  });
  bundle.saveCache();
  parentPort?.postMessage(ending);
});
