import type { Secrets } from "../secrets";

/** A shorter entry, such as "7", is hidden only where it stands alone. */
const SHORTEST_PART = 4;

/** All that a run has typed. Pages repeat it, as in "Results for ...", and it must go no further. */
export class TypedText {
  private readonly patterns = new Map<string, RegExp>();

  constructor(private readonly secrets: Secrets) {}

  add(text: string): void {
    // A page may show each line of a message in an element of its own.
    for (const line of text.split("\n")) {
      const entry = line.replace(/\s+/g, " ").trim();
      if (entry !== "") this.patterns.set(entry, patternFor(entry));
    }
  }

  readonly conceal = (text: string): string =>
    [...this.patterns]
      // Longest first, so that an entry which contains another is hidden whole.
      .sort(([a], [b]) => b.length - a.length)
      .reduce((rest, [, pattern]) => rest.replace(pattern, "***"), this.secrets.redact(text));
}

/** Allows for the way that sites space out card and phone numbers. */
function patternFor(entry: string): RegExp {
  const literal = /^[\d ()+-]*\d$/.test(entry)
    ? [...entry.replace(/\D/g, "")].join("[ ()-]*")
    : entry.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const isShort = entry.length < SHORTEST_PART;
  return new RegExp(isShort ? `(?<![\\p{L}\\p{N}])${literal}(?![\\p{L}\\p{N}])` : literal, "giu");
}
