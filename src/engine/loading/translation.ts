// Translates a script on the host, which has nothing else to do while the script's thread starts.
import { readFileSync } from "node:fs";
import { type Compiled, compile } from "../../compile/compile";
import { decodeSource } from "../../syntax/decode";
import { createSource, dialectOf, type Source } from "../../syntax/source";

export interface Translation {
  /** What was translated. The file may have changed since. */
  source: Source;
  compiled: Compiled;
  /** What V8 made of the JavaScript in an earlier run. */
  bytecode?: Uint8Array;
  /** Whether the script's thread is to keep it for the next run. */
  isWorthKeeping?: boolean;
}

/** A shorter script is translated by the time that its thread has started. */
const LEAST_WORTH_KEEPING = 4000;

function keptTranslation(source: Source): Translation | undefined {
  const cache: typeof import("./translation-cache") = require("./translation-cache");
  return cache.findTranslation(source);
}

/** Undefined if anything goes wrong. The script's thread then meets that too, and reports it. */
export function translateAhead(path: string): Translation | undefined {
  try {
    const source = createSource(path, decodeSource(readFileSync(path)), dialectOf(path));
    const isWorthKeeping = source.text.length >= LEAST_WORTH_KEEPING;
    const kept = isWorthKeeping ? keptTranslation(source) : undefined;
    if (kept !== undefined) return kept;
    const compiled = compile(source, { isExpression: false, hasLocals: false, isMain: true });
    return { source, compiled, isWorthKeeping };
  } catch {
    return undefined;
  }
}
