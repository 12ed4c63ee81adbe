/** The flags of a pattern, with the values that `re` gives them, lowest first. */
export const Flag = {
  TEMPLATE: 1,
  IGNORECASE: 2,
  LOCALE: 4,
  MULTILINE: 8,
  DOTALL: 16,
  UNICODE: 32,
  VERBOSE: 64,
  DEBUG: 128,
  ASCII: 256,
} as const;

/** The flags that say which characters are letters and digits. At most one applies. */
export const ALPHABET_FLAGS = Flag.ASCII | Flag.LOCALE | Flag.UNICODE;

/** How `(?i)` and its like spell them. */
export const FLAG_LETTERS = new Map<string, number>([
  ["a", Flag.ASCII],
  ["i", Flag.IGNORECASE],
  ["L", Flag.LOCALE],
  ["m", Flag.MULTILINE],
  ["s", Flag.DOTALL],
  ["u", Flag.UNICODE],
  ["x", Flag.VERBOSE],
]);
