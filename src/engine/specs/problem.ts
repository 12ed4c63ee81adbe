import type { ErrorReport, ReportedCall } from "../../protocol/report";

/** One line of a spec. */
export interface Line {
  path: string;
  /** Counted from 1. */
  number: number;
  text: string;
}

/** Why a spec cannot be compiled. */
export class Problem extends Error {
  constructor(
    readonly type: string,
    message: string,
    readonly hint?: string,
    readonly line?: Line,
  ) {
    super(message);
  }

  get report(): ErrorReport {
    const { type, message, hint, line } = this;
    return { type, message, hint, notes: [], members: [], calls: line ? [placeOf(line)] : [] };
  }
}

export function mistake(line: Line, message: string, hint: string | undefined): Problem {
  return new Problem("SpecError", message, hint, line);
}

function placeOf({ path, number, text }: Line): ReportedCall {
  const [column, endColumn] = [0, text.trimEnd().length];
  return { path, line: number, lineText: text, column, endColumn, functionName: null };
}
