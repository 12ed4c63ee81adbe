export type OutputStream = "stdout" | "stderr";

export interface TerminalServices {
  "terminal.write"(payload: { stream: OutputStream; data: string | Uint8Array }): null;
  /** Tells the user what lamia did on their behalf. Goes to stderr, unless the run is quiet. */
  "terminal.note"(payload: { text: string }): null;
  /** The next bytes of standard input, or null at its end. */
  "terminal.read"(payload: null): Uint8Array | null;
}
