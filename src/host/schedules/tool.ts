import { spawnSync } from "node:child_process";
import { ScheduleError } from "./scheduler";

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
