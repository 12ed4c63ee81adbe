// Converts between text and bytes, with Python's encodings and error handlers.
import { errors as errorTypes, exception } from "../core";
import { asciiCodec, findCodePage, latin1Codec } from "./code-pages";
import type { Codec } from "./codec";
import { escapeCodec } from "./escapes";
import { canonicalName } from "./names";
import { utf8, utf8WithMark } from "./utf8";
import { markedWideCodec, wideCodec } from "./wide";

export { asBuffer, concatBytes, fromLatin1, hexDigits, plainBytes, toLatin1 } from "./codec";

const BUILT_IN = new Map<string, () => Codec>([
  ["utf-8", () => utf8],
  ["utf-8-sig", () => utf8WithMark],
  ["utf-16", () => markedWideCodec(16)],
  ["utf-16-le", () => wideCodec(16, "le")],
  ["utf-16-be", () => wideCodec(16, "be")],
  ["utf-32", () => markedWideCodec(32)],
  ["utf-32-le", () => wideCodec(32, "le")],
  ["utf-32-be", () => wideCodec(32, "be")],
  ["ascii", asciiCodec],
  ["iso8859-1", latin1Codec],
  ["unicode-escape", () => escapeCodec(false)],
  ["raw-unicode-escape", () => escapeCodec(true)],
]);

/** By the name as it was written. */
const found = new Map<string, { name: string; codec: Codec }>();

function lookUp(encoding: string): { name: string; codec: Codec } {
  let entry = found.get(encoding);
  if (entry === undefined) {
    const name = canonicalName(encoding);
    const codec = BUILT_IN.get(name)?.() ?? findCodePage(name);
    if (codec === undefined) {
      throw exception(
        errorTypes.LookupError,
        [`unknown encoding: ${encoding}`],
        'The usual ones are "utf-8", "utf-8-sig", "utf-16", "cp1252" and "latin-1".',
      );
    }
    entry = { name, codec };
    found.set(encoding, entry);
  }
  return entry;
}

/** The canonical name, such as "utf-16-le" or "iso8859-1". An unknown one raises LookupError. */
export function normalizeEncoding(name: string): string {
  return lookUp(name).name;
}

export function encode(
  text: string,
  encoding: string = "utf-8",
  errors: string = "strict",
): Uint8Array {
  return lookUp(encoding).codec.encode(text, errors);
}

export function decode(
  data: Uint8Array,
  encoding: string = "utf-8",
  errors: string = "strict",
): string {
  return lookUp(encoding).codec.decode(data, errors);
}
