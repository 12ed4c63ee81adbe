// Searches inside files.
import { decodeDocument } from "../../common/document-encoding";
import { errors, isError } from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import { ask, type Effect } from "../../runtime/system/effects";
import { lamiaErrors } from "../../runtime/system/failures";
import { inConfiguredEncoding } from "../sources/decoding";
import { isBinary } from "../sources/documents";
import { stampOf } from "./stamps";
import { folded } from "./words";

const LARGEST_SEARCHED = 20 * 2 ** 20;
const MOST_CACHED_CHARACTERS = 32 * 2 ** 20;
const HEAD_BYTES = 4096;
const DOCUMENT_FILE = /\.(?:pdf|doc[xm]|xls[xm])$/i;
const PRIVATE_KEY = /-----begin [a-z ]*private key/;
/** Chinese, Japanese and Thai put no spaces between words. */
const WORD_CHARACTER = "[\\p{sc=Latin}\\p{sc=Greek}\\p{sc=Cyrillic}\\p{Number}]";

/** Folded text, by path. */
const cache = new Map<string, { stamp: string; text: string }>();
let cachedCharacters = 0;

/** Finds the words, whole and in their order, in folded text. They hold only letters and digits. */
export function phrasePattern(words: string[]): RegExp {
  const phrase = words.join("[^\\p{Letter}\\p{Number}]*");
  return new RegExp(`(?<!${WORD_CHARACTER})${phrase}(?!${WORD_CHARACTER})`, "u");
}

export function* mentions(path: string, phrase: RegExp): Effect<boolean> {
  const stamp = stampOf(path);
  const known = cache.get(path);
  if (known?.stamp === stamp) return phrase.test(known.text);
  const read = folded(yield* searchableText(path));
  const text = PRIVATE_KEY.test(read) ? "" : read;
  const growth = text.length - (known?.text.length ?? 0);
  // Every search goes through the files in the same order, so evicting would leave nothing to hit.
  if (cachedCharacters + growth <= MOST_CACHED_CHARACTERS) {
    cache.set(path, { stamp, text });
    cachedCharacters += growth;
  }
  return phrase.test(text);
}

/** Empty for a file that has no text to be had. Nobody asked for that file, so it is no error. */
function* searchableText(path: string): Effect<string> {
  try {
    const { size } = disk.stat(path);
    if (size > LARGEST_SEARCHED) return "";
    const isDocument = DOCUMENT_FILE.test(path);
    if (!isDocument && size > HEAD_BYTES && isBinary(headOf(path))) return "";
    const bytes = { name: path, data: disk.readFile(path) };
    if (!isBinary(bytes.data))
      return inConfiguredEncoding(bytes) ?? decodeDocument(bytes.data).text;
    if (!isDocument) return "";
    const content = yield* ask("documents.read", { ...bytes, readable: false, isQuiet: true });
    return content.type === "text" ? content.text.replace(/^--- Page \d+ ---$/gm, "") : "";
  } catch (thrown) {
    const faults = [lamiaErrors.DocumentError, errors.OSError, errors.UnicodeDecodeError];
    if (faults.some((fault) => isError(thrown, fault))) return "";
    throw thrown;
  }
}

function headOf(path: string): Uint8Array {
  const descriptor = disk.open(path, "r");
  try {
    const head = new Uint8Array(HEAD_BYTES);
    return head.subarray(0, disk.read(descriptor, head, 0));
  } finally {
    disk.close(descriptor);
  }
}
