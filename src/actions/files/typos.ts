// Matches names word by word, so that one wrong word cannot hide in a long name.
import Fuse from "fuse.js";
import { editDistance } from "../../common/spelling";
import type { ListedFile } from "./listing";
import { hasNumbers } from "./query";
import { isNumber } from "./words";

/** How alike each file's name is to `words`, for those in which every word reaches `threshold`. */
export function likenesses(
  words: string[],
  files: ListedFile[],
  threshold: number,
): Map<ListedFile, number> {
  const letters = words.filter((word) => !isNumber(word));
  const result = new Map<ListedFile, number>();
  if (letters.length === 0) return result;
  const numbered = files.filter((file) => hasNumbers(file.words, words));
  // Names share most of their words, so each distinct one is compared once.
  const vocabulary = [...new Set(numbered.flatMap((file) => file.words))];
  const slips = letters.map((word) => similarWords(word, vocabulary, threshold));
  for (const file of numbered) {
    const closest = slips.map((similar) =>
      Math.max(0, ...file.words.map((word) => similar.get(word) ?? 0)),
    );
    if (!closest.includes(0)) result.set(file, Math.min(...closest));
  }
  return result;
}

function similarWords(word: string, vocabulary: string[], threshold: number): Map<string, number> {
  const ofFittingLength = vocabulary.filter(
    ({ length }) => Math.min(length, word.length) / Math.max(length, word.length) >= threshold,
  );
  // Fuse counts swapped letters twice and extra ones not at all, so it only draws up the shortlist.
  const options = { threshold: Math.min(1, 2 * (1 - threshold)), ignoreLocation: true };
  const shortlist = new Fuse(ofFittingLength, { ...options, shouldSort: false }).search(word);
  return new Map(
    shortlist
      .map(({ item }) => [item, likeness(word, item)] as const)
      .filter(([, score]) => score >= threshold),
  );
}

function likeness(a: string, b: string): number {
  return 1 - editDistance(a, b) / Math.max(a.length, b.length);
}

/** The names nearest to a reference that found nothing, whatever their numbers and extensions. */
export function nearestNames(words: string[], files: ListedFile[], most: number): string[] {
  const vocabulary = [...new Set(files.flatMap((file) => file.words))];
  const slips = words.map((word) => similarWords(word, vocabulary, 0.5));
  const nearness = ({ words: name }: ListedFile): number =>
    slips.reduce((sum, similar) => sum + Math.max(0, ...name.map((w) => similar.get(w) ?? 0)), 0);
  const nearest = files
    .map((file) => ({ file, score: nearness(file) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  const names: string[] = [];
  for (const { file, score } of nearest) {
    if (names.length === most || score < nearest[0].score * 0.8) break;
    if (!file.isPrivate) names.push(file.relative);
  }
  return names;
}
