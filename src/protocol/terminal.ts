export type OutputStream = "stdout" | "stderr";

export interface Progress {
  /** Chosen by the script, to tell apart bars that are open at once. */
  id: number;
  label: string;
  /** With the failed ones. */
  done: number;
  failed?: number;
  /** Null while it is not known. */
  total: number | null;
  /** Takes the bar away. */
  finished?: boolean;
}

export interface TerminalServices {
  "terminal.write"(payload: { stream: OutputStream; data: string | Uint8Array }): null;
  /** Tells the user what lamia did on their behalf. Goes to stderr, unless the run is quiet. */
  "terminal.note"(payload: { text: string }): null;
  /** Shows or moves a bar on stderr, unless the run is quiet. Cheap enough to send for every item. */
  "terminal.progress"(payload: Progress): null;
  /** The next bytes of standard input, or null at its end. */
  "terminal.read"(payload: null): Uint8Array | null;
}
