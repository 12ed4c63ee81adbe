// Looks at the two ends of a file that is about to grow, and works out its encoding from them.
import { isAscii } from "node:buffer";
import { decodeDocument } from "../../common/document-encoding";
import { decodeText } from "../../common/text-encoding";
import type { ExistingFile } from "../../formats/format";
import { settings } from "../../formats/settings";
import { decode, normalizeEncoding } from "../../runtime/codecs";
import { disk } from "../../runtime/system/disk";
import { withOpenFile } from "./replace";
import { readRange } from "./splice";

/** A multiple of four, so that the tail starts on a whole UTF-16 or UTF-32 unit. */
const SAMPLE_BYTES = 1 << 16;

export interface Sampled extends ExistingFile {
  size: number;
  hasBom: boolean;
  /** The file's codec, as far as it matters for this text. It writes no byte-order mark. */
  encodingFor(text: string): string;
}

/** A sample may start or end inside a character, so only its whole lines say what the encoding is. */
function wholeLines(head: Buffer, tail: Buffer): Buffer {
  if (head.includes(0)) return head;
  return Buffer.concat([
    head.subarray(0, head.lastIndexOf("\n") + 1 || undefined),
    tail.subarray(tail.indexOf("\n") + 1),
  ]);
}

/** The stretch around the last bytes that are not ASCII. Earlier appends put them near the end. */
function lastNonAscii(path: string, size: number): Buffer | undefined {
  return withOpenFile(path, "r", (descriptor) => {
    for (let end = size; end > 0; end -= SAMPLE_BYTES) {
      const start = Math.max(0, end - SAMPLE_BYTES);
      if (isAscii(readRange(descriptor, start, end))) continue;
      const from = Math.max(0, start - SAMPLE_BYTES);
      const wider = readRange(descriptor, from, end + SAMPLE_BYTES);
      return wider.subarray(from === 0 ? 0 : wider.findIndex((byte) => byte < 0x80));
    }
    return undefined;
  });
}

/** What the bytes show. Where they leave it open, `stated` decides if it can be true of them. */
function encodingOf(evidence: Buffer, stated: string | undefined): string {
  const { encoding, hasBom, isUndeclared } = decodeText(evidence);
  const wish = stated === undefined ? undefined : normalizeEncoding(stated);
  const legacyWish = wish?.startsWith("utf") ? undefined : wish;
  if (isUndeclared)
    return legacyWish ?? settings().formats.encoding ?? decodeDocument(evidence).encoding;
  return !hasBom && encoding === "utf-8" && isAscii(evidence) ? (legacyWish ?? encoding) : encoding;
}

export function sampleFile(path: string, name: string, stated: string | undefined): Sampled {
  const { size } = disk.stat(path);
  const isWhole = size <= SAMPLE_BYTES;
  const [head, tail] = withOpenFile(path, "r", (descriptor) => {
    const first = readRange(descriptor, 0, Math.min(size, SAMPLE_BYTES));
    return [first, isWhole ? first : readRange(descriptor, size - SAMPLE_BYTES, size)];
  });
  const evidence = isWhole ? head : wholeLines(head, tail);
  const sampled = encodingOf(evidence, stated);

  // Two ends in ASCII say nothing of the middle. That is searched only if the answer matters.
  let isOpen = !isWhole && isAscii(evidence) && !evidence.includes(0);
  let settled = sampled;
  const encoding = (): string => {
    const middle = isOpen ? lastNonAscii(path, size) : undefined;
    if (middle !== undefined) settled = encodingOf(Buffer.concat([evidence, middle]), stated);
    isOpen = false;
    return settled;
  };
  const unmarked = (text: string): string => text.replace(/^\ufeff/, "");
  return {
    name,
    size,
    isWhole,
    hasBom: decodeText(head.subarray(0, 4)).hasBom,
    head: unmarked(decode(head, sampled, "replace")),
    tail: unmarked(decode(tail, sampled, "replace")),
    // Strictly, since this text may be written back.
    text: () => unmarked(decode(disk.readFile(path), encoding())),
    encodingFor: (text) => (/[^\0-\x7f]/.test(text) ? encoding() : sampled),
  };
}
