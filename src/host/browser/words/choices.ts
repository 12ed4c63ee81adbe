// What models have chosen, kept by role and name and never by position.
import { readFile } from "node:fs/promises";
import path from "node:path";
import { CACHE_FOLDER, CACHE_PARTS, digest } from "../../../common/cache-folder";
import { errorCode, writeInPrivateFolder } from "../../private-files";
import type { RunContext } from "../../run-context";
import { type Candidate, placeOf } from "./candidate";

const VERSION = 1;

export interface Choice {
  role: string;
  name: string;
  /** A digest of the text around it, so that the "Delete" of one row is not that of another. */
  place: string;
}

export interface Question {
  /** An origin. */
  site: string;
  words: string;
  /** Whatever else the answer depends on. */
  circumstances: string[];
}

export function choiceOf(candidate: Candidate): Choice {
  const { role, name, codeNames } = candidate;
  return { role, name: name || (codeNames[0] ?? ""), place: digest(placeOf(candidate)) };
}

export function isChoice(candidate: Candidate, { role, name, place }: Choice): boolean {
  if (candidate.role !== role) return false;
  const own = choiceOf(candidate);
  return own.name === name && own.place === place;
}

export function keyOf({ site, words, circumstances }: Question): string {
  return digest(JSON.stringify([site, words, ...circumstances]));
}

export class ChoiceCache {
  private readonly folder: string;
  /** This run's entries, which also serve where the folder cannot be written. */
  private readonly known = new Map<string, Choice | undefined>();

  constructor(private readonly run: RunContext) {
    this.folder = path.join(run.workingFolder, CACHE_FOLDER);
  }

  async get(question: Question): Promise<Choice | undefined> {
    const file = fileFor(question);
    if (!this.known.has(file)) this.known.set(file, await this.read(file));
    return this.known.get(file);
  }

  set(question: Question, choice: Choice): void {
    const file = fileFor(question);
    this.known.set(file, choice);
    const stored = { version: VERSION, site: question.site, words: question.words, ...choice };
    try {
      writeInPrivateFolder(this.folder, file, `${JSON.stringify(stored, null, 2)}\n`);
    } catch (thrown) {
      this.run.note(
        `the model's choice was not saved (${errorCode(thrown)}), so the next run asks again`,
      );
    }
  }

  /** A file that is missing, damaged or of another version holds nothing, or matches nothing. */
  private async read(file: string): Promise<Choice | undefined> {
    try {
      const stored = JSON.parse(await readFile(path.join(this.folder, file), "utf8"));
      return stored.version === VERSION ? stored : undefined;
    } catch {
      return undefined;
    }
  }
}

function fileFor(question: Question): string {
  return path.join(CACHE_PARTS.selectors, `element-${keyOf(question)}.json`);
}
