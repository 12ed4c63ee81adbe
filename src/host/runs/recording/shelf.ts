// Finds the recorded exchange for a request, or says how the request differs from the nearest.
import { countedLarge } from "../../../common/counted";
import { editDistance } from "../../../common/spelling";
import { canonicalJson } from "../digest";
import { HIDDEN } from "./scrubber";

/** How much of two texts is shown before and after the place where they part. */
const BEFORE = 40;
const AFTER = 80;
/** Enough of what differs to rank by, and little enough to compare with a thousand requests. */
const COMPARED = 200;
/** A recorded secret stands for any other, or for none, but never for a whole passage. */
const ANY_SECRET = /^[^\s"&/]*$/;

export class Shelf<Exchange extends { request: unknown }> {
  /** The exchanges that are not yet used, by the text of their request. */
  private readonly unused = new Map<string, Exchange[]>();
  private readonly totals = new Map<string, number>();

  constructor(exchanges: Exchange[]) {
    for (const exchange of exchanges) {
      const text = canonicalJson(exchange.request);
      const same = this.unused.get(text) ?? [];
      this.unused.set(text, same);
      this.totals.set(text, same.push(exchange));
    }
  }

  /** Each exchange is given once. `choose` gives the index of one among those that fit. */
  take(request: unknown, choose: (fitting: Exchange[]) => number = () => 0): Exchange | undefined {
    const text = canonicalJson(request);
    const fitting = this.unused.get(text) ?? this.withOtherSecrets(text);
    return fitting?.splice(choose(fitting), 1)[0];
  }

  /** Ends the sentence "this request ...". */
  whyNot(request: unknown): string {
    const text = canonicalJson(request);
    const total = this.totals.get(text);
    if (total) return `was recorded ${countedLarge(total, "time")}, and is now made once more`;
    const [nearest] = [...this.totals.keys()]
      .map((recorded) => ({ recorded, ...difference(recorded, text) }))
      .sort((a, b) => a.size - b.size);
    if (!nearest) return `was not recorded, nor was any other of its kind:\n  ${excerpt(text, 0)}`;
    return [
      "was not recorded. This is where it differs from the nearest one:",
      `  recorded: ${excerpt(nearest.recorded, nearest.start)}`,
      `  now:      ${excerpt(text, nearest.start)}`,
    ].join("\n");
  }

  /** A stand-in for a secret may be too short, or too plainly named, to have been scrubbed. */
  private withOtherSecrets(text: string): Exchange[] | undefined {
    for (const [recorded, exchanges] of this.unused) {
      if (exchanges.length > 0 && recorded.includes(HIDDEN) && fits(recorded.split(HIDDEN), text))
        return exchanges;
    }
    return undefined;
  }
}

/** Whether `text` is these parts, with a word at most between each and the next. */
function fits([first, ...others]: string[], text: string): boolean {
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const part of others) {
    const found = text.indexOf(part, at);
    if (found < 0 || !ANY_SECRET.test(text.slice(at, found))) return false;
    at = found + part.length;
  }
  return at === text.length;
}

function difference(a: string, b: string): { start: number; size: number } {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (end < shorter - start && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  const [left, right] = [a, b].map((text) => text.slice(start, text.length - end));
  const uncompared = Math.max(left.length, right.length, COMPARED) - COMPARED;
  return {
    start,
    size: editDistance(left.slice(0, COMPARED), right.slice(0, COMPARED)) + uncompared,
  };
}

function excerpt(text: string, at: number): string {
  const start = Math.max(0, at - BEFORE);
  const end = start + BEFORE + AFTER;
  return `${start > 0 ? "..." : ""}${text.slice(start, end)}${end < text.length ? "..." : ""}`;
}
