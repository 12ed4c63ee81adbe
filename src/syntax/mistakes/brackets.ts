import type { IToken } from "chevrotain";
import { lineNumberAt } from "../../common/lines";
import { spanOf } from "../lexer/tokens";
import { SourceError } from "../source";

export const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

export function unclosedBracket(opener: IToken): SourceError {
  return new SourceError(
    `'${opener.image}' was never closed`,
    spanOf(opener),
    `Add a ${CLOSERS[opener.image]} where this part ends.`,
  );
}

export function unmatchedBracket(closer: IToken): SourceError {
  return new SourceError(
    `unmatched '${closer.image}'`,
    spanOf(closer),
    `Remove this ${closer.image} or add the bracket that opens it.`,
  );
}

export function mismatchedBracket(text: string, opener: IToken, closer: IToken): SourceError {
  const line = lineNumberAt(text, closer.startOffset);
  const where = line === lineNumberAt(text, opener.startOffset) ? "" : ` on line ${line}`;
  return new SourceError(
    `closing parenthesis '${closer.image}'${where} does not match ` +
      `opening parenthesis '${opener.image}'`,
    spanOf(opener),
    `Close this ${opener.image} with a ${CLOSERS[opener.image]} before the ${closer.image}` +
      `${where}, or in place of it.`,
  );
}
