import type { Span } from "../ast";
import { SourceError } from "../source";

/** The parser and the compiler both recurse once a level, and must not run out of stack. */
export const MAX_NESTING = 200;

export function nestedTooDeeply({ start, end }: Span): SourceError {
  return new SourceError(
    "too many levels of nesting",
    { start, end },
    "Split this into steps: give an inner part a name of its own, and use that name here.",
  );
}
