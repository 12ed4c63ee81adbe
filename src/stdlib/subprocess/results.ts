// CompletedProcess, and the errors of subprocess.

import { constants } from "node:os";
import {
  call,
  defineMethods,
  defineProperties,
  errors,
  exceptionType,
  getAttribute,
  isTruthy,
  type PyException,
  repr,
  setAttribute,
  str,
  tuple,
  type Value,
} from "../../runtime/core";
import { setAttributes } from "../support/attributes";
import { libraryClass } from "../support/classes";

export const subprocessError = exceptionType("subprocess.SubprocessError", errors.Exception);
export const calledProcessError = exceptionType("subprocess.CalledProcessError", subprocessError);
export const timeoutExpired = exceptionType("subprocess.TimeoutExpired", subprocessError);
export const completedProcessType = libraryClass("subprocess.CompletedProcess");

function ending(code: Value): string {
  if (typeof code !== "number" || code >= 0) return `returned non-zero exit status ${str(code)}`;
  const name = Object.entries(constants.signals).find(([, number]) => number === -code)?.[0];
  return name ? `died with <Signals.${name}: ${-code}>` : `died with unknown signal ${-code}`;
}

/** Raises CalledProcessError unless the process ended well. */
export function checkReturnCode(result: Value): void {
  const fields = ["returncode", "args", "stdout", "stderr"].map((name) =>
    getAttribute(result, name),
  );
  if (!isTruthy(fields[0])) return;
  const error = call(calledProcessError, fields) as PyException;
  error.args = tuple(fields[0], fields[1]);
  if (isTruthy(fields[3])) error.hint = "What the command said is in the error's .stderr.";
  throw error;
}

defineMethods(calledProcessError, {
  "__init__(returncode, cmd, output?, stderr?)": (
    self,
    returncode,
    cmd,
    output = null,
    stderr = null,
  ) => setAttributes(self, { returncode, cmd, output, stderr }),
  "__str__()": (self) =>
    `Command '${str(getAttribute(self, "cmd"))}' ${ending(getAttribute(self, "returncode"))}.`,
});
defineMethods(timeoutExpired, {
  "__init__(cmd, timeout, output?, stderr?)": (self, cmd, timeout, output = null, stderr = null) =>
    setAttributes(self, { cmd, timeout, output, stderr }),
  "__str__()": (self) =>
    `Command '${str(getAttribute(self, "cmd"))}' timed out after ${str(getAttribute(self, "timeout"))} seconds`,
});
for (const type of [calledProcessError, timeoutExpired]) {
  defineProperties(type, {
    stdout: {
      get: (self) => getAttribute(self, "output"),
      set: (self, value) => setAttribute(self, "output", value),
    },
  });
}

defineMethods(completedProcessType, {
  "__init__(args, returncode, stdout?, stderr?)": (
    self,
    args,
    returncode,
    stdout = null,
    stderr = null,
  ) => setAttributes(self, { args, returncode, stdout, stderr }),
  "check_returncode()": checkReturnCode,
  "__repr__()": (self) => {
    const fields = ["args", "returncode", "stdout", "stderr"].flatMap((name) => {
      const value = getAttribute(self, name);
      return value === null ? [] : `${name}=${repr(value)}`;
    });
    return `${self.type.name}(${fields.join(", ")})`;
  },
});
