// Reads a document that may be in a code page which nothing declares.
import { type DecodedText, decodeText } from "./text-encoding";

/** The code pages of other alphabets, by chardet's names for them. */
const OTHER_SCRIPTS =
  /^(?:Shift_JIS|EUC-[JK][PR]|GB18030|Big5|KOI8-R|ISO-8859-[5-8]|windows-125[1356])$/;
const SAMPLE_BYTES = 64 * 1024;
/** Fewer say too little for a guess. */
const FEWEST_HIGH_BYTES = 12;

/** Like `decodeText`, whose last resort would make nonsense of Russian or Japanese. */
export function decodeDocument(
  data: Uint8Array,
  contentType?: string,
): DecodedText & { isGuess?: boolean } {
  const decoded = decodeText(data, contentType);
  if (decoded.encoding !== "windows-1252") return decoded;
  const start = data.findIndex((byte) => byte > 0x7f);
  const sample = data.subarray(Math.max(start, 0), start + SAMPLE_BYTES);
  if (!hasOtherScript(sample)) return decoded;
  const { analyse } = require("chardet") as typeof import("chardet");
  const guess = analyse(sample).find(({ name }) => OTHER_SCRIPTS.test(name));
  if (guess === undefined) return decoded;
  const decoder = new TextDecoder(guess.name);
  return { text: decoder.decode(data), encoding: decoder.encoding, hasBom: false, isGuess: true };
}

export function encodingNote(name: string, encoding: string): string {
  return `${name} does not say how it is encoded, and is read as ${encoding}. If that is wrong, save it as UTF-8.`;
}

/** Accented Latin letters stand alone or in pairs, while other scripts fill whole words. */
function hasOtherScript(sample: Uint8Array): boolean {
  const text = Buffer.from(sample).toString("latin1");
  // A repeated byte is a rule or a row of dots.
  const runs = text.replace(/(.)\1\1+/g, " ").match(/[\x80-\xff]+/g) ?? [];
  const count = (of: string[]): number => of.join("").length;
  const inWords = count(runs.filter((run) => run.length >= 3));
  return count(runs) >= FEWEST_HIGH_BYTES && inWords > count(runs) / 2;
}
