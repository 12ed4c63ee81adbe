// Whether text that is being typed wants more lines.
import type { Statement } from "./ast";
import { parseModule } from "./parse";
import { type Source, SourceError } from "./source";

const COMPOUND: Statement["kind"][] = [
  ...(["If", "While", "For", "Try", "With", "Match"] as const),
  ...(["FunctionDef", "ClassDef"] as const),
];
/** CPython's words for a bracket or a long string that the text ends inside. */
const LEFT_OPEN = /was never closed$|^unterminated triple-quoted/;
const BLOCK_HEADER = /^[ \t]*(?:@|try\b)|:[ \t]*(?:#.*)?$/m;
const EMPTY_LAST_LINE = /\n[ \t]*$/;

/** A block lasts until an empty line, even one with a mistake, whose rest must not run by itself. */
export function isUnfinished(source: Source): boolean {
  const { text } = source;
  const mayContinueBlock = !EMPTY_LAST_LINE.test(text);
  try {
    const last = parseModule(source).body.at(-1);
    return mayContinueBlock && last !== undefined && COMPOUND.includes(last.kind);
  } catch (thrown) {
    if (!(thrown instanceof SourceError)) throw thrown;
    if (LEFT_OPEN.test(thrown.message) || text.endsWith("\\")) return true;
    return mayContinueBlock && BLOCK_HEADER.test(text);
  }
}
