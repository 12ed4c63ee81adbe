// Scores files against a reference: by name, and failing that by spelling, content and folder.
import { checkInterrupt } from "../../runtime/core";
import type { Effect } from "../../runtime/system/effects";
import { mentions, phrasePattern } from "./contents";
import type { ListedFile } from "./listing";
import { type Query, SCORES } from "./query";
import { likenesses } from "./typos";

export interface Match {
  path: string;
  score: number;
}

/** A guess may have one letter in four wrong. Any more, and "import" would find "export". */
const GUESS_LIKENESS = 0.75;

class Search {
  private readonly files: ListedFile[];
  private readonly scores = new Map<ListedFile, number>();

  constructor(
    private readonly query: Query,
    files: ListedFile[],
  ) {
    this.files = query.words.length === 0 ? [] : files.filter((file) => query.allows(file));
  }

  /** Best first. */
  get matches(): Match[] {
    return [...this.scores]
      .map(([{ path }, score]) => ({ path, score }))
      .sort((a, b) => b.score - a.score || (a.path < b.path ? -1 : 1));
  }

  scoreNames(): void {
    for (const file of this.files) this.add(file, this.query.nameScore(file));
  }

  scoreTypos(threshold: number): void {
    const unmatched = this.files.filter((file) => !this.scores.has(file));
    for (const [file, likeness] of likenesses(this.query.words, unmatched, threshold))
      this.add(file, Math.round(SCORES.typo * likeness));
  }

  scoreFolders(): void {
    for (const file of this.files)
      if (this.query.namesFolderOf(file)) this.add(file, SCORES.folder);
  }

  *scoreContents(): Effect<void> {
    // A reference with an extension is a name, and a file that mentions it is not that file.
    if (this.query.extension !== "") return;
    const phrase = phrasePattern(this.query.words);
    for (const file of this.files) {
      checkInterrupt();
      if (file.isPrivate || this.query.isRenumbered(file)) continue;
      if (yield* mentions(file.path, phrase)) this.add(file, SCORES.content);
    }
  }

  private add(file: ListedFile, score: number): void {
    if (score > 0 && !file.isPrivate) this.scores.set(file, (this.scores.get(file) ?? 0) + score);
  }
}

/**
 * The files that a reference may mean. Content is read only when no name fits, even misspelt:
 * between two names that fit, it would only show which file happens to mention its own name.
 */
export function* guessFiles(query: Query, files: ListedFile[]): Effect<Match[]> {
  const search = new Search(query, files);
  search.scoreNames();
  if (search.matches.length > 0) return search.matches;
  search.scoreTypos(GUESS_LIKENESS);
  if (search.matches.length === 0) yield* search.scoreContents();
  search.scoreFolders();
  return search.matches;
}

/** Every file that fits in any way, with its scores added up. */
export function* searchFiles(
  query: Query,
  files: ListedFile[],
  threshold: number,
): Effect<Match[]> {
  const search = new Search(query, files);
  search.scoreNames();
  search.scoreTypos(threshold);
  yield* search.scoreContents();
  search.scoreFolders();
  return search.matches;
}
