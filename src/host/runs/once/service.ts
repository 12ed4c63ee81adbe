import { existsSync, realpathSync } from "node:fs";
import { relative } from "node:path";
import { countedLarge } from "../../../common/counted";
import type { OnceKey, OnceServices } from "../../../protocol/runs";
import { HostError } from "../../failure";
import { errorCode } from "../../private-files";
import type { RunContext } from "../../run-context";
import type { Service } from "../../service";
import { idOf, labelOf, OnceStore, shortId, textOf } from "./store";

/** Text that every shell passes on unchanged, and that is not taken for an option. */
const PLAIN_WORD = /^\w[\w@./:-]*$/;

export function onceService(run: RunContext): Service<keyof OnceServices> {
  if (!existsSync(run.scriptPath)) {
    throw new HostError(
      "ConfigurationError",
      "once() keeps its keys beside the script's file, and this code is in no file",
      "Save the code in a .lm file, and run that.",
    );
  }
  const store = new OnceStore(realpathSync.native(run.scriptPath));
  const shown = (key: OnceKey): string => labelOf(run.secrets.redact(textOf(key)));
  /** The keys whose blocks the script is in, by id. */
  const claimed = new Map<string, OnceKey>();
  let skipped = 0;

  function onDisk<Result>(key: OnceKey, work: () => Result): Result {
    try {
      return work();
    } catch (thrown) {
      throw new HostError(
        "OSError",
        `once(${shown(key)}) cannot keep its record in ${store.folder} (${errorCode(thrown)})`,
        "Keep the script in a folder that you may write to, on a disk that has room.",
      );
    }
  }

  function forgetCommand(key: OnceKey): string {
    const word = PLAIN_WORD.test(shown(key)) && shown(key) === key ? key : shortId(idOf(key));
    const script = relative(".", run.scriptPath);
    return `lamia once forget ${word} ${PLAIN_WORD.test(script) ? script : `"${script}"`}`;
  }

  return {
    handlers: {
      "once.enter": ({ key }) => {
        const earlier = onDisk(key, () => store.claim(idOf(key), shown(key)));
        if (earlier === undefined) claimed.set(idOf(key), key);
        else if (earlier.state === "done") skipped++;
        else if (earlier.state === "running")
          run.note(`once(${shown(key)}) is skipped: its block is running at this moment`);
        else {
          run.warn(
            `once(${shown(key)}) is skipped: an earlier run was cut off inside it, so it may have happened. Check, and if it did not, run: ${forgetCommand(key)}`,
          );
        }
        return earlier === undefined;
      },
      "once.leave": ({ key, outcome }) => {
        claimed.delete(idOf(key));
        onDisk(key, () => {
          if (outcome === "raised") store.forget(idOf(key));
          else store.settle(idOf(key), shown(key), outcome === "done" ? "done" : "started");
        });
        return null;
      },
    },
    async close(): Promise<void> {
      // The process may outlive a run that was stopped, and its keys would pass for running.
      for (const [id, key] of claimed) onDisk(key, () => store.settle(id, shown(key), "started"));
      if (skipped > 0)
        run.note(`skipped ${countedLarge(skipped, "once block")} as done; see 'lamia once list'`);
    },
  };
}
