/** One call on the way to an error. */
export interface ReportedCall {
  path: string;
  /** Counted from 1. */
  line: number;
  lineText: string;
  /** The part of `lineText` to mark, in UTF-16 offsets. */
  column: number;
  endColumn: number;
  /** Null at the top level of a file. */
  functionName: string | null;
}

/** An uncaught error as data. The host draws it. */
export interface ErrorReport {
  type: string;
  message: string;
  notes: string[];
  hint?: string;
  /** The `repr` of each side of a comparison that an `assert` found false. */
  compared?: { left: string; right: string };
  /** Outermost first. */
  calls: ReportedCall[];
  /** The error that caused this one, or that was being handled when it was raised. */
  earlier?: { report: ErrorReport; isCause: boolean };
  /** The errors of an exception group. */
  members: ErrorReport[];
  nativeStack?: string;
}

/** How a script ended. */
export interface Ending {
  status: number;
  errors: ErrorReport[];
  /** The thread was stopped, or it crashed, so the script had no say in this. */
  isCutShort?: boolean;
}
