// Turns the bytes of a script into text, without ever guessing at a legacy encoding.
import { lineNumberAt } from "../common/lines";
import { SourceError } from "./source";

const SAVE_AS_UTF8 =
  'Save the file as UTF-8: in your editor, choose "Save As" and set the encoding to UTF-8.';

const SAVE_AS_PLAIN_TEXT =
  "Copy the script into Notepad, or into TextEdit after Format > Make Plain Text, and save it from there.";

/** Rich text, a zip archive such as .docx, .odt and .pages, and Word's older .doc. */
const WORD_PROCESSOR_FILE = /^(?:\{\\rtf|PK\cC\cD|\xd0\xcf\cQ\xe0)/;

/** On the first line, or on the second after a comment or a blank line. */
const CODING_COMMENT = /^(?:[ \t\f]*(?:#.*)?(?:\r\n?|\n))??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/;

/** Python's names for encodings, where `TextDecoder` knows them by another. */
const LABELS: [RegExp, string][] = [
  [/^(?:utf-?8|u8|cp65001)(?:-.*)?$/, "utf-8"],
  [/^(?:(?:iso-)?latin-?1?|l1|iso-?8859-1)(?:-(?:unix|dos|mac))?$/, "latin1"],
  [/^latin-(\d)$/, "l$1"],
  [/^cp(125\d|874)$/, "windows-$1"],
  [/^(?:cp932|shift-?jis)$/, "shift_jis"],
  [/^cp936$/, "gbk"],
  [/^cp949$/, "euc-kr"],
  [/^cp950$/, "big5"],
  [/^mac-?roman$/, "macintosh"],
];

/** A `SourceError`'s message names the line, and its span is empty, as there is no text to show. */
export function decodeSource(bytes: Uint8Array): string {
  if (WORD_PROCESSOR_FILE.test(latin1(bytes.subarray(0, 8)))) {
    const message = "this is a word processor's document, and a script must be plain text";
    throw new SourceError(message, { start: 0, end: 0 }, SAVE_AS_PLAIN_TEXT);
  }
  const utf16 = detectUtf16(bytes);
  if (utf16) return decode(bytes, utf16);
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const declared = hasUtf8Mark ? undefined : CODING_COMMENT.exec(latin1(bytes.subarray(0, 1024)));
  if (!declared) return decode(bytes, "utf-8");
  const name = declared[1].toLowerCase().replaceAll("_", "-");
  const alias = LABELS.find(([pattern]) => pattern.test(name));
  const label = alias ? name.replace(...alias) : name;
  // `TextDecoder` takes both of these names to mean Windows-1252.
  if (label === "latin1") return latin1(bytes);
  if (label === "ascii" || label === "us-ascii") return decode(bytes, "utf-8");
  // The comment was readable a byte at a time, so the file is not in UTF-16 whatever it says.
  if (label.startsWith("utf-16")) throw encodingError(`the file is not in ${declared[1]}`);
  return decode(bytes, label);
}

function detectUtf16(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Text in UTF-8 has no zero bytes, while in UTF-16 half of each ASCII character is one.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 1024);
  sample.forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  if (bytes.length % 2 === 1 || Math.max(...zeros) * 16 <= sample.length) return null;
  return zeros[1] >= zeros[0] ? "utf-16le" : "utf-16be";
}

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("latin1");
}

function decode(bytes: Uint8Array, label: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label, { fatal: true });
  } catch {
    throw encodingError(`unknown encoding: ${label}`);
  }
  try {
    // Streaming avoids a shortcut in some versions of Node that reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: label !== "utf-8" }) + decoder.decode();
  } catch {
    const line = firstBadLine(bytes, label);
    throw encodingError(`line ${line} has a character that is not valid ${label.toUpperCase()}`);
  }
}

function firstBadLine(bytes: Uint8Array, label: string): number {
  const decoder = new TextDecoder(label, { fatal: true });
  let text = "";
  try {
    for (const byte of bytes) text += decoder.decode(Uint8Array.of(byte), { stream: true });
  } catch {
    // `text` now holds everything before the bad byte.
  }
  return lineNumberAt(text.replace(/\r\n?/g, "\n"), text.length);
}

function encodingError(message: string): SourceError {
  return new SourceError(message, { start: 0, end: 0 }, SAVE_AS_UTF8);
}
