// Runs what is typed at the interactive prompt, an entry at a time, in one module.
import type { ErrorReport } from "../../protocol/report";
import { call, errors, getOwn, isError, type PyModule, toException } from "../../runtime/core";
import { fileModule } from "../../runtime/modules/files";
import { loader } from "../../runtime/modules/loader";
import { loadedModules } from "../../runtime/modules/sys";
import { reportOf } from "../../runtime/report";
import { flushOutput } from "../../runtime/system/output";
import { createSource } from "../../syntax/source";
import { isUnfinished } from "../../syntax/unfinished";
import { takeSteps } from "./steps";
import type { Performer } from "./task";

const FAREWELLS = ["exit", "quit"];
const SHELL_COMMAND = /^\s*(?:lamia|npm|pip3?|python3?|cd|ls)\s+[\w.~/-]/;

export const interact: Performer<"interact"> = (path) => {
  const main = fileModule("__main__", path);
  // Nothing is known of the entries to come, so any name may be another file's.
  main.boundNames = new Set();
  loadedModules.set("__main__", main);
  let entries = 0;
  takeSteps<"interact">((text) => {
    try {
      if (isUnfinished(createSource(path, text, "lamia"))) return "unfinished";
      runEntry(main, `<entry ${++entries}>`, text);
      return "done";
    } catch (thrown) {
      const error = toException(thrown);
      if (isError(error, errors.SystemExit)) throw error;
      const report = reportOf(error);
      return { error: { ...report, hint: hintFor(report, text) } };
    }
  });
};

/** What to try is not always what it would be in a file. */
function hintFor({ type, hint }: ErrorReport, entry: string): string | undefined {
  if (type === "SyntaxError" && SHELL_COMMAND.test(entry))
    return "That is a command for the terminal. Type exit() first, to get back there.";
  const namesSettings = /\.env\b|config\.yaml/.test(hint ?? "");
  return namesSettings
    ? `${hint}\nA change to the settings holds once you start lamia again.`
    : hint;
}

function runEntry(main: PyModule, path: string, content: string): void {
  const word = content.trim();
  if (FAREWELLS.includes(word) && getOwn(main, word) === undefined) throw call(errors.SystemExit);
  const options = { hasActions: true, isExpression: false, hasLocals: false, isTyped: true };
  loader.compile({ path, content, ...options })(main);
  flushOutput();
}
