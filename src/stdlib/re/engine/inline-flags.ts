// The flags in `(?im)` and `(?i-s:...)`.
import type { PyException } from "../../../runtime/core";
import { isAlpha } from "../../../runtime/types/str/characters";
import type { Cursor } from "./cursor";
import { ALPHABET_FLAGS, FLAG_LETTERS, Flag } from "./flags";

export interface InlineFlags {
  added: number;
  removed: number;
  /** Whether they hold for the whole pattern, and not for a body that follows. */
  isGlobal: boolean;
}

function unexpected(cursor: Cursor, wanted: string): PyException {
  return cursor.error(isAlpha(cursor.peek()) ? "unknown flag" : `missing ${wanted}`);
}

function problemAdding(flag: number, added: number, isBytes: boolean): string | undefined {
  if (flag === Flag.LOCALE && !isBytes) return "cannot use 'L' flag with a str pattern";
  if (flag === Flag.UNICODE && isBytes) return "cannot use 'u' flag with a bytes pattern";
  if (flag & ALPHABET_FLAGS && added & ALPHABET_FLAGS & ~flag)
    return "flags 'a', 'u' and 'L' are incompatible";
  return undefined;
}

function readLetters(
  cursor: Cursor,
  problemWith: (flag: number, earlier: number) => string | undefined,
): number {
  let flags = 0;
  while (FLAG_LETTERS.has(cursor.peek())) {
    const flag = FLAG_LETTERS.get(cursor.take()) as number;
    const problem = problemWith(flag, flags);
    if (problem !== undefined) throw cursor.error(`bad inline flags: ${problem}`);
    flags |= flag;
  }
  return flags;
}

/** Reads from after `(?` to the `)` or `:`. */
export function readInlineFlags(cursor: Cursor): InlineFlags {
  const added = readLetters(cursor, (flag, earlier) =>
    problemAdding(flag, earlier, cursor.isBytes),
  );
  if (cursor.accept(")")) return { added, removed: 0, isGlobal: true };
  if (cursor.accept(":")) return { added, removed: 0, isGlobal: false };
  if (!cursor.accept("-")) throw unexpected(cursor, "-, : or )");

  const removed = readLetters(cursor, (flag) =>
    flag & ALPHABET_FLAGS ? "cannot turn off flags 'a', 'u' and 'L'" : undefined,
  );
  if (removed === 0) throw unexpected(cursor, "flag");
  if (cursor.peek() !== ":") throw unexpected(cursor, ":");
  if (added & removed) throw cursor.error("bad inline flags: flag turned on and off");
  cursor.take();
  return { added, removed, isGlobal: false };
}

export function applyFlags(flags: number, { added, removed }: InlineFlags): number {
  const kept = added & ALPHABET_FLAGS ? flags & ~ALPHABET_FLAGS : flags;
  return (kept | added) & ~removed;
}
