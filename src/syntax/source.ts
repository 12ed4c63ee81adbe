import type { Span } from "./ast";

/** `.lm` files have the action forms, `.py` files are plain Python, and `.hu` files one prompt. */
export type Dialect = "lamia" | "python" | "prompt";

/** `hasActions` is given where the name does not tell, as for the text of an `eval`. */
export function dialectOf(path: string, hasActions: boolean = !/\.py$/i.test(path)): Dialect {
  if (!hasActions) return "python";
  return /\.hu$/i.test(path) ? "prompt" : "lamia";
}

export interface Source {
  path: string;
  /** Has no byte-order mark, and every line ends in `\n` alone. */
  text: string;
  dialect: Dialect;
}

export function createSource(path: string, text: string, dialect: Dialect): Source {
  return { path, text: text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"), dialect };
}

export type SyntaxErrorName = "SyntaxError" | "IndentationError" | "TabError";

/** A mistake in a script's text, found by the parser or the compiler. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly span: Span,
    /** What to try, in words for someone who is not a programmer. */
    readonly hint?: string,
    readonly pythonName: SyntaxErrorName = "SyntaxError",
  ) {
    super(message);
  }
}

/** `prompts/weekly-report.hu` is called as `weekly_report()`. */
export function promptName(path: string): string {
  const stem = path.replace(/^.*[/\\]|\.hu$/gi, "");
  return stem.normalize("NFKC").replace(/\P{ID_Continue}/gu, "_");
}
