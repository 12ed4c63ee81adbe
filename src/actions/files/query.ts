// A reference that is no exact name, and how well it fits the name of a file.
import { posix } from "node:path";
import type { ListedFile } from "./listing";
import { isNumber, wordsOf } from "./words";

export const SCORES = {
  sameName: 150,
  prefix: 130,
  contains: 100,
  acrossFolders: 80,
  content: 50,
  typo: 30,
  folder: 20,
};

const EXTENSION = /(?<=.)\.(?=\d*[a-z])[a-z\d]{1,8}$/i;
const FILLER_WORDS = new Set(["my", "our", "the", "a", "an"]);
/** These hold the reference itself, and are often named after what they read. */
const SCRIPT_FILE = /\.(?:lm|hu)$/i;
/** Such a word must start a word of the name: "cv" is not in "recv". */
const SHORT_WORD = /^[a-z]{1,3}$/;

export class Query {
  /** In lower case with its dot, or empty. */
  readonly extension: string;
  readonly words: string[];
  /** The words run together, without and with the fillers. */
  private readonly spellings: string[];
  private readonly folderWords: string[];

  constructor(text: string) {
    const { dir, base } = posix.parse(text.replaceAll("\\", "/"));
    this.extension = EXTENSION.exec(base)?.[0].toLowerCase() ?? "";
    this.folderWords = wordsOf(dir);
    const written = wordsOf(base.slice(0, base.length - this.extension.length));
    // Only in front: the "a" of "plan a" is no filler.
    const first = written.findIndex((word) => !FILLER_WORDS.has(word));
    this.words = written.slice(Math.max(first, 0));
    this.spellings = [this.words.join(""), written.join("")];
  }

  /** Whether the file has the extension and the folders that the reference states. */
  allows({ name, place }: ListedFile): boolean {
    const hasExtension =
      this.extension === "" ? !SCRIPT_FILE.test(name) : name.toLowerCase().endsWith(this.extension);
    return hasExtension && this.folderWords.every((word) => place.words.includes(word));
  }

  nameScore({ words: name, place }: ListedFile): number {
    const { words } = this;
    if (hasNumbers(name, words)) {
      const spelling = name.join("");
      if (this.spellings.includes(spelling)) return SCORES.sameName;
      if (spelling.startsWith(this.spellings[0])) return SCORES.prefix;
      if (holds(name, words)) return SCORES.contains;
    }
    const left = words.filter((word) => !place.words.includes(word));
    const isSplit = left.length > 0 && left.length < words.length;
    return isSplit && holds(name, left) ? SCORES.acrossFolders : 0;
  }

  namesFolderOf({ place }: ListedFile): boolean {
    return this.words.every((word) => place.words.includes(word));
  }

  /** Whether the name is this one with other numbers, as invoice_2024 is for invoice_2025. */
  isRenumbered({ words: name }: ListedFile): boolean {
    const letters = this.words.filter((word) => !isNumber(word));
    return name.some(isNumber) && !hasNumbers(name, this.words) && holds(name, letters);
  }
}

function holds(name: string[], words: string[]): boolean {
  const hasWord = (word: string): boolean => name.some((part) => isPartOf(part, word));
  return words.every(hasWord) && hasNumbers(name, words);
}

function isPartOf(part: string, word: string): boolean {
  return part.includes(word) && (!SHORT_WORD.test(word) || part.startsWith(word));
}

/** Each number must be there whole and in its order: 1 is not 12, and 01-02 is not 02-01. */
export function hasNumbers(name: string[], words: string[]): boolean {
  let after = 0;
  return words.every((word) => {
    if (!isNumber(word)) return true;
    after = name.indexOf(word, after) + 1;
    return after > 0;
  });
}
