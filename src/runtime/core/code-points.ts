// A str is a JavaScript string, which counts UTF-16 units. Python counts code points.

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/;
const LOW_SURROGATE = /[\udc00-\udfff]/;
/** Below this length a scan is cheaper than the cache. */
const SHORT = 32;
const CACHE_SIZE = 4;

/** Long strings looked at lately, so that indexing one in a loop does not scan it every time. */
const recentTexts: string[] = new Array(CACHE_SIZE).fill("");
const recentOffsets: (Uint32Array | null)[] = new Array(CACHE_SIZE).fill(null);
let oldest = 0;
/** A long string that may be in the middle of being built up with `+=`, and its count of pairs. */
let growing = "";
let pairsInGrowing = 0;

/**
 * The UTF-16 offset of each code point, followed by the length. Null means that the text has no
 * surrogate pair, so that Python's indices are JavaScript's.
 */
export function codePointOffsets(text: string): Uint32Array | null {
  if (text.length < SHORT) return hasPairInShort(text) ? measure(text) : null;
  if (pairsInGrowing === 0 && text === growing) return null;
  for (let i = 0; i < CACHE_SIZE; i++) {
    if (recentTexts[i] === text) return recentOffsets[i];
  }
  const offsets = SURROGATE_PAIR.test(text) ? measure(text) : null;
  growing = text;
  pairsInGrowing = offsets === null ? 0 : text.length + 1 - offsets.length;
  recentTexts[oldest] = text;
  recentOffsets[oldest] = offsets;
  oldest = (oldest + 1) % CACHE_SIZE;
  return offsets;
}

/**
 * `a + b`. V8 joins strings lazily, and a scan makes it copy them. So what is known of `a` is
 * carried over, or a loop that appends and asks for the length would take quadratic time.
 */
export function concatenate(a: string, b: string): string {
  const joined = a + b;
  if (a.length >= SHORT && a === growing) grow(joined, b);
  return joined;
}

/** Beyond this, a text may be one that a loop keeps adding to. */
const LONGEST_SETTLED = 256;

/**
 * Makes V8 join the pieces of a short text now. Kept in a list, they would take several times the
 * room, and the garbage collector would copy each of them.
 */
export function settled(text: string): string {
  // The comparison never holds, but it keeps the optimiser from dropping the read.
  return text.length < LONGEST_SETTLED && text.charCodeAt(0) < 0 ? "" : text;
}

function grow(joined: string, added: string): void {
  const firstLow = added.search(LOW_SURROGATE);
  // It could complete a pair whose first half is already there.
  if (firstLow === 0) return;
  if (firstLow > 0) pairsInGrowing += added.length + 1 - measure(added).length;
  growing = joined;
}

function hasPairInShort(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    if (text.charCodeAt(i) >= 0xd800) return SURROGATE_PAIR.test(text);
  }
  return false;
}

function measure(text: string): Uint32Array {
  const offsets = new Uint32Array(text.length + 1);
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1)
    offsets[count++] = at;
  offsets[count] = text.length;
  return offsets.subarray(0, count + 1);
}

export function codePointLength(text: string): number {
  if (text.length >= SHORT && text === growing) return text.length - pairsInGrowing;
  const offsets = codePointOffsets(text);
  return offsets === null ? text.length : offsets.length - 1;
}

/** Orders by code point. JavaScript's `<` puts an emoji before U+FFFD. */
export function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const left = a.charCodeAt(i);
    const right = b.charCodeAt(i);
    if (left === right) continue;
    if (left < 0xd800 || right < 0xd800) return left - right;
    return (a.codePointAt(i) as number) - (b.codePointAt(i) as number);
  }
  return a.length - b.length;
}
