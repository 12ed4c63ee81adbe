// Carries out one task, on its worker.
import "../../runtime";
import { dirname } from "node:path";
import type { Ending } from "../../protocol/report";
import {
  addMembers,
  call,
  errors,
  findAttribute,
  isError,
  type PyException,
  PyList,
  toException,
} from "../../runtime/core";
import { runFinalizers } from "../../runtime/finalizers";
import { loader } from "../../runtime/modules/loader";
import { sysModule } from "../../runtime/modules/sys";
import { reportOf } from "../../runtime/report";
import { connect } from "../../runtime/system/channel";
import { folders } from "../../runtime/system/disk";
import { atExit, halting, runExitTasks } from "../../runtime/system/exit";
import { flushOutput, terminals } from "../../runtime/system/output";
import { PERFORMERS } from "../tasks";
import type { Task, TaskKind } from "../tasks/task";
import { exitStatus, failureStatus } from "./exit-status";
import { library } from "./library";
import { compilerSettings } from "./programs";
import type { ThreadSetup } from "./setup";

function prepare(setup: ThreadSetup): void {
  // The thread may have started before the `.env` files were read.
  for (const name of Object.keys(process.env)) if (!(name in setup.env)) delete process.env[name];
  Object.assign(process.env, setup.env);
  compilerSettings.translation = setup.translation;
  connect(setup.port, setup.signals);
  Object.assign(loader, library);
  Object.assign(terminals, setup.terminals);
  Object.assign(folders, { working: setup.workingFolder, script: dirname(setup.scriptPath) });
  addMembers(sysModule, { argv: new PyList(setup.argv), path: new PyList([folders.script]) });
}

/** Hands an uncaught exception to the script's own `sys.excepthook`. False if it has set none. */
function callExceptHook(error: PyException): boolean {
  const hook = findAttribute(sysModule, "excepthook");
  if (hook === undefined || hook === findAttribute(sysModule, "__excepthook__")) return false;
  call(hook, [error.type, error, error.traceback]);
  return true;
}

function perform<Kind extends TaskKind>(task: Task<Kind>, { scriptPath, port }: ThreadSetup): void {
  PERFORMERS[task.kind]()(scriptPath, task.order, (result) => port.postMessage({ result }));
}

function run(setup: ThreadSetup): Ending {
  const ending: Ending = { status: 0, errors: [] };
  const fail = (thrown: unknown): void => {
    if (isError(thrown, errors.SystemExit)) {
      ending.status = exitStatus(thrown);
      return;
    }
    ending.status ||= failureStatus(thrown);
    ending.errors.push(reportOf(toException(thrown)));
  };
  const failUncaught = (error: PyException): void => {
    try {
      if (!isError(error, errors.SystemExit) && callExceptHook(error))
        ending.status = failureStatus(error);
      else fail(error);
    } catch (thrownByHook) {
      fail(thrownByHook);
      if (!isError(thrownByHook, errors.SystemExit)) fail(error);
    }
  };

  atExit(flushOutput);
  atExit(runFinalizers);
  try {
    perform(setup.task, setup);
  } catch (thrown) {
    failUncaught(toException(thrown));
  }
  runExitTasks().forEach(fail);
  return ending;
}

/** `halt` reports an ending and stops the thread, from any depth of calls. */
export async function runThread(
  setup: ThreadSetup,
  halt: (ending: Ending) => never,
): Promise<Ending> {
  halting.halt = (status) => halt({ status, errors: [] });
  prepare(setup);
  if (setup.confinement !== undefined) {
    const { confine }: typeof import("../sandbox/confine") = require("../sandbox/confine");
    await confine(setup.confinement, setup.scriptPath, halt);
  }
  return run(setup);
}
