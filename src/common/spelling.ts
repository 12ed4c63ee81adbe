import damerauLevenshtein from "damerau-levenshtein";

/** The candidate that `word` is most likely a slip for, if any is close enough. */
export function closestName(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.min(word.length - 1, Math.floor((word.length + 2) / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= bestDistance) continue;
    if (candidate.startsWith("_") && !word.startsWith("_")) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const closest = closestName(word, candidates);
  return closest === undefined ? undefined : `Did you mean '${closest}'?`;
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
export function editDistance(a: string, b: string): number {
  return damerauLevenshtein(a, b).steps;
}
