// Translates a script on the host, which has nothing else to do while the script's thread starts.
import { readFileSync } from "node:fs";
import { type Compiled, compile } from "../compile/compile";
import { decodeSource } from "../syntax/decode";
import { createSource } from "../syntax/source";

export interface Translation {
  /** The text that was translated. The file may have changed since. */
  text: string;
  compiled: Compiled;
}

/** Undefined if anything goes wrong. The script's thread then meets that too, and reports it. */
export function translateAhead(path: string): Translation | undefined {
  try {
    const dialect = /\.py$/.test(path) ? "python" : /\.lm$/.test(path) ? "lamia" : undefined;
    if (dialect === undefined) return undefined;
    const source = createSource(path, decodeSource(readFileSync(path)), dialect);
    const compiled = compile(source, { isExpression: false, hasLocals: false, isMain: true });
    return { text: source.text, compiled };
  } catch {
    return undefined;
  }
}
