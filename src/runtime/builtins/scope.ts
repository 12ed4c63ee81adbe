// The builtins that look at the caller's variables.
import {
  attributesOf,
  compareStrings,
  directory,
  findAttribute,
  functions,
  mappingEntries,
  type PyDict,
  PyList,
  type PyObject,
  str,
  typeError,
  type Value,
} from "../core";
import { loadedModules } from "../modules/sys";
import { addBuiltins } from "./namespace";

export interface CallerScope {
  globals: PyObject;
  /** Undefined at the top of a module, where they are the globals. */
  locals: Value | undefined;
}

let current: CallerScope | undefined;

/** Compiled code has no frames to inspect, so it hands its scope over where it names such a builtin. */
export function withCallerScope(scope: CallerScope, run: () => Value): Value {
  const outer = current;
  current = scope;
  try {
    return run();
  } finally {
    current = outer;
  }
}

/** A builtin that is called under another name sees the script's globals. */
export function callerScope(): CallerScope {
  return current ?? { globals: loadedModules.get("__main__") as PyObject, locals: undefined };
}

function callerGlobals(): PyDict {
  return attributesOf(callerScope().globals);
}

function callerLocals(): Value {
  return callerScope().locals ?? callerGlobals();
}

addBuiltins(
  functions({
    "globals()": callerGlobals,
    "locals()": callerLocals,
    "vars(object?, /)": (object) => {
      const variables = object === undefined ? callerLocals() : findAttribute(object, "__dict__");
      if (variables === undefined) throw typeError("vars() argument must have __dict__ attribute");
      return variables;
    },
    "dir(object?, /)": (object) => {
      const names =
        object === undefined
          ? (mappingEntries(callerLocals()) ?? []).map(([name]) => str(name))
          : directory(object);
      return new PyList(names.sort(compareStrings));
    },
  }),
);
