// Modules that are neither the user's files nor built in come from the user's own Python.
// docs/python-packages.md describes the result, and wire.ts what the two sides say.
import type { PythonStart } from "../../protocol/python";
import {
  didYouMean,
  directory,
  errors,
  findAttribute,
  isError,
  missingAttribute,
  type PyException,
  type PyModule,
  setOwn,
  strValue,
  type Value,
} from "../../runtime/core";
import { importError } from "../../runtime/modules/import";
import { sleepHooks } from "../../runtime/system/effects";
import { atExit } from "../../runtime/system/exit";
import { installAdvice, noPythonAdvice, REFUSED_MODULES } from "./advice";
import { attendThreads, callPython } from "./conversation";
import { collectProxies } from "./handles";
import { isPythonRunning, startPython } from "./link";
import { hasAbandonedThreads } from "./turns";

/** What these lack is about the running interpreter, so another one's would be no use. */
const SELF_CONTAINED = new Set([
  ...["__future__", "abc", "asyncio", "atexit", "builtins", "contextvars", "dataclasses", "gc"],
  ...[
    "importlib",
    "inspect",
    "logging",
    "logging.config",
    "sys",
    "traceback",
    "types",
    "warnings",
    "weakref",
  ],
]);
const PROCESS_FUNCTIONS =
  /^os\.(_?exit|abort|exec\w+|fork\w*|dup2?|pipe2?|register_at_fork|set\w*id)$/;

function connect(): PythonStart {
  const wasRunning = isPythonRunning();
  const python = startPython();
  if (isPythonRunning() && !wasRunning) {
    sleepHooks.push(attendThreads);
    atExit(() => {
      if (isPythonRunning() && !hasAbandonedThreads()) callPython("finish");
    });
  }
  return python;
}

export function importForeign(name: string): Value {
  const instead = REFUSED_MODULES.get(name);
  if (instead !== undefined) {
    const message = `'${name}' works on the Python interpreter itself, which does not run this script`;
    throw importError(errors.ImportError, message, name, instead);
  }
  const python = connect();
  if (!python.isRunning) {
    const advice = (): string => installAdvice(name, python);
    throw importError(errors.ModuleNotFoundError, `No module named '${name}'`, name, advice);
  }
  try {
    return callPython("import", name);
  } catch (thrown) {
    if (isError(thrown, errors.ModuleNotFoundError)) {
      // It may be one that the package itself needs.
      const missing = strValue(findAttribute(thrown, "name") ?? null) ?? name;
      thrown.hint = () => installAdvice(missing, python);
    }
    throw thrown;
  }
}

/** An attribute that a built-in standard module lacks, from the same module of the user's Python. */
export function borrowAttribute(module: PyModule, name: string): Value | undefined {
  const path = `${module.name}.${name}`;
  if (SELF_CONTAINED.has(module.name) || PROCESS_FUNCTIONS.test(path)) {
    throw lacking(module, name, `If Python has ${path}, lamia does not support it.`);
  }
  const python = connect();
  if (!python.isRunning) {
    const advice = `If Python has ${path}, it is not built into lamia. ${noPythonAdvice(python.reason)}.`;
    throw lacking(module, name, advice);
  }
  const value = findInPython(module.name, name);
  if (value !== undefined) setOwn(module, name, value);
  return value;
}

function findInPython(module: string, name: string): Value | undefined {
  try {
    return findAttribute(callPython("import", module), name);
  } catch (thrown) {
    // A few built-in modules, such as `yaml`, do not come with Python.
    if (isError(thrown, errors.ImportError)) return undefined;
    throw thrown;
  }
}

function lacking(module: PyModule, name: string, advice: string): PyException {
  const error = missingAttribute(module, name);
  error.hint = () => didYouMean(name, directory(module)) ?? advice;
  return error;
}

/** Lets go of the foreign objects that the script can no longer reach. Gives Python's count. */
export function collectForeign(): Value {
  if (!isPythonRunning()) return 0;
  collectProxies();
  return callPython("collect");
}
