// Decodes a document for a script. Text that is not Unicode does not say which code page it is in.

import { decodeDocument, encodingNote } from "../../common/document-encoding";
import { decodeText } from "../../common/text-encoding";
import { settings } from "../../formats/settings";
import type { DocumentBytes } from "../../protocol/documents";
import { decode } from "../../runtime/codecs";
import { errors, exception, isError } from "../../runtime/core";
import { ask, type Effect } from "../../runtime/system/effects";
import { lamiaErrors } from "../../runtime/system/failures";

const ADVICE =
  'Save it as UTF-8, or name its encoding in config.yaml, as in formats: { encoding: "cp1250" }.';

/** What other code pages look like as Windows-1252: a run of accents, or a sign inside a word. */
const GARBLED = /[À-ÿ]{4}|\p{L}[ƒ„†‡ˆ‰‹˜›¡¢£¤¥¦§¨©¬¯±³¶¸¹¼½¾¿÷]\p{L}|\p{Ll}[ŠŒŽŸ]|[\x80-\x9f]/u;

/** A script may read a file many times, and needs telling only once. */
const announced = new Set<string>();

function wordAt(text: string, index: number): string {
  const before = /\p{L}*$/u.exec(text.slice(Math.max(0, index - 20), index))?.[0];
  return `${before}${/^[^\s,;"]*/.exec(text.slice(index, index + 20))?.[0]}`;
}

function lineAt(text: string, index: number): number {
  return text.slice(0, index).split("\n").length;
}

function* announce(text: string): Effect<void> {
  if (announced.has(text)) return;
  announced.add(text);
  yield* ask("terminal.note", { text });
}

/** The text of bytes that are not binary, if they leave it to `formats.encoding` and that is set. */
export function inConfiguredEncoding({ data, contentType }: DocumentBytes): string | undefined {
  if (!decodeText(data, contentType).isUndeclared) return undefined;
  const { encoding } = settings().formats;
  return encoding === undefined ? undefined : decodeAsConfigured(data, encoding);
}

function decodeAsConfigured(data: Uint8Array, encoding: string): string {
  try {
    return decode(data, encoding);
  } catch (thrown) {
    if (isError(thrown, errors.LookupError))
      thrown.hint = 'Correct formats.encoding in config.yaml. A name looks like "cp1250".';
    throw thrown;
  }
}

/** The text of bytes that are not binary. A guess or a loss in decoding them is never silent. */
export function* decodedText({ name, data, contentType }: DocumentBytes): Effect<string> {
  const { text, encoding, isUndeclared } = decodeText(data, contentType);
  if (!isUndeclared) {
    const lost = text.indexOf("\ufffd");
    if (lost >= 0)
      yield* announce(
        `${name} has a damaged character in line ${lineAt(text, lost)}: '${wordAt(text, lost)}'`,
      );
    return text;
  }
  const configured = settings().formats.encoding;
  if (configured !== undefined) return decodeAsConfigured(data, configured);
  const detected = decodeDocument(data, contentType);
  if (detected.isGuess) {
    yield* announce(encodingNote(name, detected.encoding));
    return detected.text;
  }
  const garbled = text.search(GARBLED);
  if (garbled >= 0) {
    const sample = `line ${lineAt(text, garbled)} has '${wordAt(text, garbled)}'`;
    throw exception(
      lamiaErrors.DocumentError,
      [`${name} is in an unknown encoding: as ${encoding}, ${sample}`],
      ADVICE,
    );
  }
  const sample = wordAt(text, text.search(/[^\0-\x7f]/));
  yield* announce(
    `${name} is not Unicode, and is read in the encoding ${encoding}. If '${sample}' looks wrong, set formats.encoding in config.yaml.`,
  );
  return text;
}
