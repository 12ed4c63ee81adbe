// Translates a script on the host, which has nothing else to do while the script's thread starts.
import { readFileSync } from "node:fs";
import { type Compiled, compile } from "../../compile/compile";
import { decodeSource } from "../../syntax/decode";
import { createSource, type Source } from "../../syntax/source";

export interface Translation {
  /** The text that was translated. The file may have changed since. */
  text: string;
  compiled: Compiled;
}

/** A shorter script is translated by the time that its thread has started. */
const LEAST_WORTH_KEEPING = 4000;

function translate(source: Source): Compiled {
  return compile(source, { isExpression: false, hasLocals: false, isMain: true });
}

/** Undefined if anything goes wrong. The script's thread then meets that too, and reports it. */
export function translateAhead(path: string): Translation | undefined {
  try {
    const dialect = /\.py$/.test(path) ? "python" : /\.lm$/.test(path) ? "lamia" : undefined;
    if (dialect === undefined) return undefined;
    const source = createSource(path, decodeSource(readFileSync(path)), dialect);
    const { text } = source;
    if (text.length < LEAST_WORTH_KEEPING) return { text, compiled: translate(source) };
    const cache: typeof import("./translation-cache") = require("./translation-cache");
    return { text, compiled: cache.cachedTranslation(source, () => translate(source)) };
  } catch {
    return undefined;
  }
}
