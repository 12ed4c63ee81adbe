import type { OutputStream } from "./terminal";

/** Where a stream of a child leads: one of the run's own, a pipe to the script, or an open file. */
export type Wiring = "stdin" | OutputStream | "pipe" | "ignore" | { descriptor: number };

export interface ChildOptions {
  /** The program and its arguments, or a line for the shell. */
  command: string[] | { shellLine: string; shell?: string };
  folder: string;
  env: Record<string, string>;
  /** It may also be the output of another child. */
  stdin: Wiring | { child: number; stream: OutputStream };
  stdout: Wiring;
  /** "merge" sends it wherever stdout goes. */
  stderr: Wiring | "merge";
  isDetached: boolean;
}

/** A child is named by its process id. An exit code is negative when a signal ended it. */
export interface ProcessServices {
  /** Keeps the run's environment in step with `os.environ`. Null removes the variable. */
  "process.setVariable"(payload: { name: string; value: string | null }): null;
  "process.terminalSize"(payload: null): { columns: number; rows: number } | null;
  "process.start"(payload: ChildOptions): { pid: number } | { errorCode: string };
  /** False when the child no longer reads. */
  "process.write"(payload: { pid: number; data: Uint8Array }): boolean;
  /** Sends the last of the input, without waiting for the child to take it. */
  "process.endInput"(payload: { pid: number; data?: Uint8Array }): null;
  /** The next bytes of a pipe, or null at its end. */
  "process.read"(payload: { pid: number; stream: OutputStream }): Uint8Array | null;
  /** A copy of what has arrived on a pipe and is not yet read. */
  "process.peek"(payload: { pid: number; stream: OutputStream }): Uint8Array;
  "process.closeOutput"(payload: { pid: number; stream: OutputStream }): null;
  /** The exit code, or null when the time is up. `drains` also takes in its pipes to their ends. */
  "process.wait"(payload: { pid: number; timeoutMs?: number; drains: boolean }): number | null;
  "process.signal"(payload: { pid: number; signal: number }): null;
}
