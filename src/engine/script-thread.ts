// Runs a script, on its worker.
import "../runtime";
import { dirname } from "node:path";
import type { Ending } from "../protocol/report";
import {
  addMembers,
  errors,
  getAttribute,
  intValue,
  isError,
  type PyException,
  PyList,
  str,
  toException,
} from "../runtime/core";
import { fileModule, runModuleFile } from "../runtime/modules/files";
import { loader } from "../runtime/modules/loader";
import { loadedModules, sysModule } from "../runtime/modules/sys";
import { reportOf } from "../runtime/report";
import { connect } from "../runtime/system/channel";
import { folders } from "../runtime/system/disk";
import { atExit, runExitTasks } from "../runtime/system/exit";
import { flushOutput, terminals, writeOutput } from "../runtime/system/output";
import { library } from "./library";
import { askPromptFile } from "./project/prompt-script";
import type { ThreadSetup } from "./thread-setup";

const INTERRUPTED = 130;

function prepare(setup: ThreadSetup): void {
  connect(setup.port, setup.signals);
  Object.assign(loader, library);
  Object.assign(terminals, setup.terminals);
  Object.assign(folders, { working: setup.workingFolder, script: dirname(setup.scriptPath) });
  addMembers(sysModule, { argv: new PyList(setup.argv), path: new PyList([folders.script]) });
}

function exitStatus(exit: PyException): number {
  const code = getAttribute(exit, "code");
  const status = code === null ? 0 : intValue(code);
  if (status !== undefined) return Number(BigInt.asUintN(8, BigInt(status)));
  writeOutput("stderr", `${str(code)}\n`);
  return 1;
}

function run({ scriptPath, argv }: ThreadSetup): Ending {
  const ending: Ending = { status: 0, errors: [] };
  const fail = (thrown: unknown): void => {
    if (isError(thrown, errors.SystemExit)) {
      ending.status = exitStatus(thrown);
      return;
    }
    ending.status ||= isError(thrown, errors.KeyboardInterrupt) ? INTERRUPTED : 1;
    ending.errors.push(reportOf(toException(thrown)));
  };

  atExit(flushOutput);
  try {
    const main = fileModule("__main__", scriptPath);
    loadedModules.set("__main__", main);
    runModuleFile(main, scriptPath);
    if (/\.hu$/i.test(scriptPath)) askPromptFile(main, scriptPath, argv.slice(1));
  } catch (thrown) {
    fail(thrown);
  }
  runExitTasks().forEach(fail);
  return ending;
}

export function runThread(setup: ThreadSetup): Ending {
  prepare(setup);
  return run(setup);
}
