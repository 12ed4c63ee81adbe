// What the schedulers of the operating systems have in common.
import { spawnSync } from "node:child_process";

/** Something that the user can put right. */
export class ScheduleError extends Error {
  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

export interface Entry {
  name: string;
  cron: string;
  /** The program and its arguments. */
  command: string[];
}

/** Each method leaves alone every entry that is not lamia's. */
export interface Scheduler {
  /** As messages name it. */
  title: string;
  names(): string[];
  /** Replaces any entry of the same name. */
  install(entry: Entry): void;
  uninstall(name: string): void;
}

export interface ToolResult {
  succeeded: boolean;
  output: Buffer;
  /** What it said on stderr, or else how it ended. */
  complaint: string;
}

/** Long enough for the user to answer the permission dialog of macOS. */
const TOOL_TIMEOUT_MS = 120_000;

/** Runs a scheduler's own program, with messages in English where it can be told to. */
export function runTool(
  [program, ...args]: string[],
  env: NodeJS.ProcessEnv,
  whenMissing: string,
  input?: Buffer,
): ToolResult {
  const { error, status, signal, stdout, stderr } = spawnSync(program, args, {
    env: { ...env, LC_ALL: "C" },
    input,
    maxBuffer: Number.POSITIVE_INFINITY,
    timeout: TOOL_TIMEOUT_MS,
  });
  if (stdout === null) {
    const { code } = error as NodeJS.ErrnoException;
    const problem = code === "ENOENT" ? "was not found" : `could not be started (${code})`;
    throw new ScheduleError(`the program ${program} ${problem}`, whenMissing);
  }
  return {
    succeeded: status === 0 && error === undefined,
    output: stdout,
    complaint: stderr.toString().trim() || `it ended with ${signal ?? `status ${status}`}`,
  };
}
