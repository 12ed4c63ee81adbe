// The script's stdout and stderr. Both go through the host, in the order that they were written.
import type { OutputStream } from "../../protocol/terminal";
import { send, waitFor } from "./channel";
import { unwrap } from "./failures";
import { flushFiles } from "./pending-writes";

const BUFFER_LENGTH = 1 << 16;

/** Which of the standard streams are terminals. */
export const terminals = { stdin: false, stdout: false, stderr: false };

let pending = "";

/** As in CPython, stdout is held back until a line is complete, or off a terminal, a block. */
export function writeOutput(stream: OutputStream, data: string | Uint8Array): void {
  if (stream === "stdout" && typeof data === "string") {
    pending += data;
    if (pending.length >= BUFFER_LENGTH || (terminals.stdout && data.includes("\n"))) flushOutput();
  } else {
    flushOutput();
    transmit(stream, data);
  }
}

/** Runs before every host request and sleep, so that output never lags behind what happens. */
export function flushOutput(): void {
  flushFiles();
  if (pending === "") return;
  const data = pending;
  pending = "";
  transmit("stdout", data);
}

function transmit(stream: OutputStream, data: string | Uint8Array): void {
  // Ctrl-C waits its turn, or it would be unknown whether the text was written.
  unwrap(waitFor(send({ kind: "terminal.write", payload: { stream, data } }), false));
}
