// The exit status that an uncaught exception leads to.
import { INTERRUPTED } from "../../common/exit-status";
import { errors, getAttribute, intValue, isError, type PyException, str } from "../../runtime/core";
import { writeOutput } from "../../runtime/system/output";

/** As in CPython, a code that is not a number is printed. */
export function exitStatus(exit: PyException): number {
  const code = getAttribute(exit, "code");
  const status = code === null ? 0 : intValue(code);
  if (status !== undefined) return Number(BigInt.asUintN(8, BigInt(status)));
  writeOutput("stderr", `${str(code)}\n`);
  return 1;
}

export function failureStatus(thrown: unknown): number {
  return isError(thrown, errors.KeyboardInterrupt) ? INTERRUPTED : 1;
}
