// Backslash escapes, by the character after the backslash.

export const CONTROL_ESCAPES: ReadonlyMap<string, string> = new Map([
  ["a", "\x07"],
  ["b", "\b"],
  ["f", "\f"],
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["v", "\v"],
]);

/** Those of a Python literal that are one character long. */
export const LITERAL_ESCAPES: ReadonlyMap<string, string> = new Map([
  ...CONTROL_ESCAPES,
  ["\n", ""],
  ["\\", "\\"],
  ["'", "'"],
  ['"', '"'],
]);

/** How many digits follow the letter. */
export const HEX_ESCAPE_DIGITS: Record<string, number> = { x: 2, u: 4, U: 8 };

/** Matches just this code point in a JavaScript pattern with the `u` flag, in a set or outside. */
export function patternEscape(code: number): string {
  return `\\u{${code.toString(16)}}`;
}
