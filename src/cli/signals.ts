// How every command that runs a script answers Ctrl-C, and being told to end.
import { closeSync } from "node:fs";
import { constants } from "node:os";
import { isatty } from "node:tty";

export interface Work {
  /** The exit status, once all is saved and closed. */
  readonly finished: Promise<number>;
  /** Ctrl-C, which the work may survive. */
  interrupt(): void;
  /** Ends the work where it is, and has it finish with this status. */
  stop(status: number): void;
}

/** Windows has no SIGTERM to catch. It sends SIGHUP when the console closes, and SIGBREAK for Ctrl-Break. */
const ENDING_SIGNALS: NodeJS.Signals[] =
  process.platform === "win32" ? ["SIGHUP", "SIGBREAK"] : ["SIGHUP", "SIGTERM"];

const TERMINALS = [0, 1, 2].filter((descriptor) => isatty(descriptor));

/** At its exit Node restores each terminal that is still open, and aborts if one has hung up. */
export function closeLostTerminals(): void {
  for (const descriptor of TERMINALS) if (!isatty(descriptor)) closeSync(descriptor);
}

/** Passes the process's signals on for as long as the work lasts. */
export async function underSignals(work: Work): Promise<number> {
  const interrupt = (): void => work.interrupt();
  const stop = (signal: NodeJS.Signals): void => {
    // Asked twice, the process ends at once. But a terminal that closes may well hang up twice.
    if (signal !== "SIGHUP") process.off(signal, stop);
    work.stop(128 + constants.signals[signal]);
  };
  process.on("SIGINT", interrupt);
  for (const signal of ENDING_SIGNALS) process.on(signal, stop);
  try {
    return await work.finished;
  } finally {
    process.off("SIGINT", interrupt);
    for (const signal of ENDING_SIGNALS) process.off(signal, stop);
  }
}
