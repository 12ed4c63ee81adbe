/** An error that the script did not catch. Keys and typed passwords are hidden in all of it. */
export class ScriptError extends Error {
  override readonly name: "ScriptError" = "ScriptError";
  /** The name of the Python exception, such as "KeyError". */
  readonly kind: string;
  /** The absolute path of the file where it was raised, or "<source>" for source text. */
  readonly file: string | undefined;
  /** Counted from 1. */
  readonly line: number | undefined;
  /** The error as `lamia run` shows it, with the calls that led to it and a hint. */
  readonly text: string;
  /** The exit status that `lamia run` would have. */
  readonly status: number;

  constructor(
    details: Pick<ScriptError, "kind" | "message" | "file" | "line" | "text" | "status">,
  ) {
    super(details.message);
    this.kind = details.kind;
    this.file = details.file;
    this.line = details.line;
    this.text = details.text;
    this.status = details.status;
  }
}
