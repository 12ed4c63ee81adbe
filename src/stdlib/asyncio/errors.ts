// asyncio's exceptions, and the report of one that nobody is there to catch.
import { errors, exceptionType, isError, type PyException } from "../../runtime/core";
import { reportOf } from "../../runtime/report";
import { writeOutput } from "../../runtime/system/output";

export const cancelledError = exceptionType(
  "asyncio.exceptions.CancelledError",
  errors.BaseException,
);
export const invalidStateError = exceptionType(
  "asyncio.exceptions.InvalidStateError",
  errors.Exception,
);

export const brokenBarrierError = exceptionType(
  "asyncio.exceptions.BrokenBarrierError",
  errors.RuntimeError,
);

/** These end the whole loop, and not only the task that raised them. */
export function isFatal(error: unknown): error is PyException {
  return isError(error, errors.KeyboardInterrupt) || isError(error, errors.SystemExit);
}

export function reportStray(heading: string, error: PyException): void {
  const { calls, type, message } = reportOf(error);
  const lines = [
    heading,
    "Traceback (most recent call last):",
    ...calls.map(
      ({ path, line, functionName, lineText }) =>
        `  File "${path}", line ${line}, in ${functionName ?? "<module>"}\n    ${lineText.trim()}`,
    ),
    message === "" ? type : `${type}: ${message}`,
  ];
  writeOutput("stderr", `${lines.join("\n")}\n`);
}
