// What to say about quotes and backslashes that do not work.

import { lineBefore, lineNumberAt } from "../../common/lines";
import type { Span } from "../ast";
import type { Opening } from "../lexer/strings";
import { SourceError } from "../source";

export const APOSTROPHE_HINT =
  "An apostrophe ends text that is in single quotes. " +
  `Put double quotes around it instead: "it's here"`;

const PATH_HINT =
  "A backslash starts a special character. In a Windows path use forward slashes, " +
  'as in "C:/Users/me", or put an r before the quotes, as in r"C:\\Users\\me".';

/** `stop` is the end of the line or file, where the search for the closing quote gave up. */
export function unclosedString(text: string, opening: Opening, stop: number): SourceError {
  const { start, end, quote } = opening;
  const detected = `(detected at line ${lineNumberAt(text, Math.min(stop, text.length - 1))})`;
  if (quote.length === 3) {
    return new SourceError(
      `unterminated triple-quoted string literal ${detected}`,
      { start, end },
      `Add ${quote} where the text ends.`,
    );
  }
  const hint = closingHint(lineBefore(text, start), text.slice(end, stop), quote);
  return new SourceError(`unterminated string literal ${detected}`, { start, end: stop }, hint);
}

function closingHint(before: string, content: string, quote: string): string {
  if (quote === "'" && /'.*\w'\w/.test(`${before}'${content}`)) return APOSTROPHE_HINT;
  if (content.includes(`\\${quote}`)) {
    return (
      `A backslash before ${quote} keeps the text open. ` +
      "If this is a folder, remove the last backslash or use forward slashes."
    );
  }
  const curly = /[“”‘’](?=[\s)\]},:]*(?:->.*)?$)/.exec(content)?.[0];
  if (curly) return `Replace the curly quote ${curly} at the end with a straight one: ${quote}`;
  return (
    `Add ${quote} where the text ends. ` +
    `For text of several lines, put ${quote.repeat(3)} at both ends.`
  );
}

export function unclosedField(start: number): SourceError {
  return new SourceError(
    "f-string: expecting '}'",
    { start, end: start + 1 },
    "Close this { with a }. To show a brace, write it twice: {{",
  );
}

/** `written` is a literal's content, which starts at `base`, and `at` is a backslash in it. */
export function badEscape(
  written: string,
  at: number,
  base: number,
  digits: number,
  digitsNeeded: number,
): SourceError {
  const form = `\\${written[at + 1]}${"X".repeat(digitsNeeded)}`;
  const problem = digits < digitsNeeded ? `truncated ${form} escape` : "illegal Unicode character";
  const span = { start: base + at, end: base + at + 2 + digits };
  return undecodable(problem, span, base, PATH_HINT);
}

function undecodable(problem: string, span: Span, base: number, hint: string): SourceError {
  const position = `${span.start - base}-${span.end - base - 1}`;
  return new SourceError(
    `(unicode error) 'unicodeescape' codec can't decode bytes in position ${position}: ${problem}`,
    span,
    hint,
  );
}

/** `written` is the whole escape, if it has the right form. */
export function badNamedEscape(at: number, base: number, written?: string): SourceError {
  const start = base + at;
  const span = { start, end: start + (written?.length ?? 2) };
  if (written === undefined) {
    return undecodable("malformed \\N character escape", span, base, PATH_HINT);
  }
  return undecodable(
    "unknown Unicode character name",
    span,
    base,
    "Paste the character itself, or write its number, as in \\u20ac for €.",
  );
}
