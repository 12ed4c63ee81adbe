// What a rule finds, before it is given a line and a column.
import { PyException, type PyType } from "../../runtime/core";
import { reportOf } from "../../runtime/report";
import type { Span } from "../../syntax/ast";
import type { Finding } from "./report";

export interface Problem extends Pick<Finding, "severity" | "message" | "hint"> {
  at: Span;
  /** What a run would raise here, which the script may be written to catch. */
  raises?: PyType;
}

export function error(at: Span, message: string, hint: string, raises?: PyType): Problem {
  return { at, severity: "error", message, hint, raises };
}

export function warning(at: Span, message: string, hint: string): Problem {
  return { at, severity: "warning", message, hint };
}

/** The runtime's own error, in its own words. `advice` is for one that has no hint. */
export function raised(at: Span, thrown: unknown, advice: string = "Correct this line."): Problem {
  if (!(thrown instanceof PyException)) throw thrown;
  const { message, hint } = reportOf(thrown);
  return error(at, message, hint ?? advice, thrown.type);
}
