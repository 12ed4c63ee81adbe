// What models have said about one field's plain words.
import { randomUUID } from "node:crypto";
import { CACHE_FOLDER, CACHE_PARTS, digest } from "../../common/cache-folder";
import { errors, isError, str } from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import { note } from "../../runtime/system/effects";

export interface Learned {
  selector: string;
  /** The kind of node that it found. If it finds another kind, the document has changed. */
  label: string;
}

interface Stored {
  version: typeof VERSION;
  selectors: Learned[];
  /** Digests of the outlines in which there was no such thing. */
  absences: string[];
}

const VERSION = 1;
const FOLDER = `${CACHE_FOLDER}/${CACHE_PARTS.selectors}`;
const MOST_KEPT = 500;

/** This run's entries, which also serve where the folder cannot be written. */
const entries = new Map<string, Stored>();

/** A file that is missing, damaged or of another version is an empty cache. */
function load(path: string): Stored {
  try {
    const stored: Stored = JSON.parse(disk.readFile(path).toString());
    const isSound =
      stored.version === VERSION &&
      stored.selectors.every(({ selector }) => typeof selector === "string") &&
      Array.isArray(stored.absences);
    if (isSound) return stored;
  } catch (thrown) {
    if (!(thrown instanceof Error) && !isError(thrown, errors.OSError)) throw thrown;
  }
  return { version: VERSION, selectors: [], absences: [] };
}

function writeWhole(path: string, text: string): void {
  const draft = `${path}.${randomUUID()}`;
  const descriptor = disk.open(draft, "wx");
  try {
    disk.write(descriptor, Buffer.from(text), null);
  } finally {
    disk.close(descriptor);
  }
  disk.rename(draft, path);
}

export class SelectorCache {
  private readonly path: string;
  private readonly stored: Stored;

  constructor(identity: string[]) {
    this.path = `${FOLDER}/field-${digest(JSON.stringify(identity))}.json`;
    this.stored = entries.get(this.path) ?? load(this.path);
    entries.set(this.path, this.stored);
  }

  get selectors(): readonly Learned[] {
    return this.stored.selectors;
  }

  isAbsentFrom(outline: string): boolean {
    return this.stored.absences.includes(digest(outline));
  }

  add(learned: Learned): void {
    this.stored.selectors = [learned, ...this.stored.selectors].slice(0, MOST_KEPT);
    this.save();
  }

  addAbsence(outline: string): void {
    this.stored.absences = [digest(outline), ...this.stored.absences].slice(0, MOST_KEPT);
    this.save();
  }

  private save(): void {
    try {
      disk.makeFolder(FOLDER, { recursive: true });
      if (!disk.find(`${CACHE_FOLDER}/.gitignore`)) writeWhole(`${CACHE_FOLDER}/.gitignore`, "*\n");
      writeWhole(this.path, `${JSON.stringify(this.stored, null, 2)}\n`);
    } catch (thrown) {
      if (!isError(thrown, errors.OSError)) throw thrown;
      note(`The selector could not be saved, so the next run will ask again: ${str(thrown)}`);
    }
  }
}
