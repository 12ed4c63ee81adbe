// How well a reference that is no exact name fits each file.
import { posix } from "node:path";
import Fuse from "fuse.js";
import { errors, isError } from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import type { Effect } from "../../runtime/system/effects";
import { lamiaErrors } from "../../runtime/system/failures";
import { textOf } from "../sources/documents";
import type { ListedFile } from "./listing";

export interface Match {
  path: string;
  score: number;
}

const SCORES = { sameStem: 150, prefix: 130, contains: 100, content: 50, typo: 30, folder: 20 };
/** A match must lead the next by this much. */
export const AMBIGUITY_MARGIN = 10;
/** The share of a name's letters that may be wrong. */
const TYPO_TOLERANCE = 0.34;
const FILLER_WORDS = new Set(["my", "our", "the", "a", "an"]);
const LARGEST_SEARCHED = 20 * 2 ** 20;

/** Lower case, without accents, and with single spaces between words. */
function simplified(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{Mark}/gu, "")
    .toLowerCase()
    .replace(/[^\p{Letter}\p{Number}]+/gu, " ")
    .trim();
}

function numbersIn(text: string): string[] {
  return text.match(/\d+/g) ?? [];
}

interface Candidate extends Match {
  stem: string;
  folders: string[];
}

function nameScore(stem: string, wanted: string): number {
  if (stem === wanted) return SCORES.sameStem;
  if (stem.startsWith(wanted)) return SCORES.prefix;
  return wanted.split(" ").every((word) => stem.includes(word)) ? SCORES.contains : 0;
}

function ranked(matches: Match[]): Match[] {
  return matches
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || a.path.localeCompare(b.path));
}

export function isSettled([best, next]: Match[]): boolean {
  return best !== undefined && (next === undefined || best.score - next.score >= AMBIGUITY_MARGIN);
}

/** The files that fit, best first. Content is read only when the names do not settle it. */
export function* rankFiles(query: string, files: ListedFile[]): Effect<Match[]> {
  const extension = /\.[a-z]\w{0,7}$/i.exec(query)?.[0].toLowerCase() ?? "";
  const { dir, base } = posix.parse(query.slice(0, query.length - extension.length));
  const words = simplified(base).split(" ");
  const wanted = words.filter((word) => words.length === 1 || !FILLER_WORDS.has(word)).join(" ");
  if (wanted === "") return [];

  const candidates = files
    .filter(({ isPrivate, relative }) => !isPrivate && relative.toLowerCase().endsWith(extension))
    .map(({ path, relative }): Candidate => {
      const parts = posix.parse(relative);
      return {
        path,
        stem: simplified(parts.name),
        folders: parts.dir.split("/").map(simplified),
        score: 0,
      };
    })
    .filter(({ folders }) =>
      dir
        .split("/")
        .map(simplified)
        .every((folder) => folder === "" || folders.includes(folder)),
    );
  // invoice_2025 must never find invoice_2024, nor invoice_1 find invoice_12.
  const named = candidates.filter(({ stem }) =>
    numbersIn(wanted).every((number) => numbersIn(stem).includes(number)),
  );
  for (const candidate of named) candidate.score = nameScore(candidate.stem, wanted);
  if (isSettled(ranked(named))) return ranked(named);

  const tied = ranked(named);
  if (tied.length === 0) {
    const fuse = new Fuse(
      named.map(({ stem }) => stem),
      {
        threshold: TYPO_TOLERANCE,
        ignoreLocation: true,
        ignoreFieldNorm: true,
        includeScore: true,
      },
    );
    for (const { refIndex, score = 0 } of fuse.search(wanted))
      named[refIndex].score += Math.round(SCORES.typo * (1 - score));
  }
  for (const candidate of candidates) {
    if (candidate.folders.includes(wanted)) candidate.score += SCORES.folder;
  }
  // A reference with an extension is a name, and files whose names tie are equally meant.
  for (const candidate of extension === "" && tied.length === 0 ? candidates : []) {
    if (yield* mentions(candidate.path, wanted)) candidate.score += SCORES.content;
  }
  return ranked(candidates);
}

function* mentions(path: string, phrase: string): Effect<boolean> {
  if ((disk.find(path)?.size ?? Infinity) > LARGEST_SEARCHED) return false;
  try {
    const text = yield* textOf({ name: path, data: disk.readFile(path) });
    return ` ${simplified(text)} `.includes(` ${phrase} `);
  } catch (thrown) {
    if (isError(thrown, lamiaErrors.DocumentError) || isError(thrown, errors.OSError)) return false;
    throw thrown;
  }
}

/** The names nearest to a reference that found nothing. */
export function nearestNames(query: string, files: ListedFile[]): string[] {
  const names = files.filter(({ isPrivate }) => !isPrivate).map(({ relative }) => relative);
  return new Fuse(names, { threshold: 0.5, ignoreLocation: true })
    .search(query, { limit: 5 })
    .map(({ item }) => item);
}
