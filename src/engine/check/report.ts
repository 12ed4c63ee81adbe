// What a check gives. `lamia check --json` prints it as it is, so its keys are kept for good.

export interface Place {
  /** From the working folder, if it is below that. */
  file: string;
  line: number;
  /** Counted from 1, in UTF-16 units, as editors do. */
  column: number;
}

export interface Finding extends Place {
  /** An error fails when its line is run. A warning runs, but probably not as it was meant. */
  severity: "error" | "warning";
  message: string;
  hint: string;
}

/** "unknown" means that a value decides, when the script runs. */
export type ActionKind = "prompt" | "file" | "url" | "content" | "unknown";

export interface ListedAction extends Place {
  kind: ActionKind;
  /** As it is written. */
  type: string;
  /** Null for an arrow. */
  function: string | null;
}

export interface CheckReport {
  files: string[];
  findings: Finding[];
  actions: ListedAction[];
}
