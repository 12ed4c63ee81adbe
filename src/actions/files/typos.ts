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
  const numbered =
    letters.length === 0 ? [] : files.filter((file) => hasNumbers(file.words, words));
  const result = new Map(numbered.map((file) => [file, 1]));
  for (const word of letters) {
    const similar = similarWords(word, vocabularyOf([...result.keys()]), threshold);
    for (const [file, soFar] of result) {
      const best = closest(file, similar);
      if (best === 0) result.delete(file);
      else result.set(file, Math.min(soFar, best));
    }
  }
  return result;
}

/** Names share most of their words, so each distinct one is compared once. */
function vocabularyOf(files: ListedFile[]): string[] {
  const vocabulary = new Set<string>();
  for (const { words } of files) for (const word of words) vocabulary.add(word);
  return [...vocabulary];
}

function closest({ words }: ListedFile, similar: Map<string, number>): number {
  return words.reduce((best, word) => Math.max(best, similar.get(word) ?? 0), 0);
}

/** A quick first test: every letter too few, and every letter that `word` lacks, costs an edit. */
function isWithinReach(word: string, other: string, threshold: number): boolean {
  let edits = Math.max(0, word.length - other.length);
  for (const letter of other) if (!word.includes(letter)) edits++;
  return 1 - edits / Math.max(word.length, other.length) >= threshold;
}

function similarWords(word: string, vocabulary: string[], threshold: number): Map<string, number> {
  const withinReach = vocabulary.filter((other) => isWithinReach(word, other, threshold));
  // Fuse counts swapped letters twice and extra ones not at all, so it only draws up the shortlist.
  const options = { threshold: Math.min(1, 2 * (1 - threshold)), ignoreLocation: true };
  const shortlist = new Fuse(withinReach, { ...options, shouldSort: false }).search(word);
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
  const vocabulary = vocabularyOf(files);
  const slips = words.map((word) => similarWords(word, vocabulary, 0.5));
  const nearness = (file: ListedFile): number =>
    slips.reduce((sum, similar) => sum + closest(file, similar), 0);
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
