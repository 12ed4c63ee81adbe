// Looks at the two ends of a file that is about to grow, and works out its encoding from them.
import { isAscii } from "node:buffer";
import type { ExistingFile } from "../../formats/format";
import { decodeText } from "../../protocol/text-encoding";
import { decode } from "../../runtime/codecs";
import { disk } from "../../runtime/system/disk";
import { withOpenFile } from "./replace";
import { readRange } from "./splice";

/** A multiple of four, so that the tail starts on a whole UTF-16 or UTF-32 unit. */
const SAMPLE_BYTES = 1 << 16;

export interface Sampled extends ExistingFile {
  size: number;
  /** A codec that writes no byte-order mark. */
  encoding: string;
  hasBom: boolean;
}

/** A sample may start or end inside a character, so only its whole lines say what the encoding is. */
function wholeLines(head: Buffer, tail: Buffer): Buffer {
  if (head.includes(0)) return head;
  return Buffer.concat([
    head.subarray(0, head.lastIndexOf("\n") + 1 || undefined),
    tail.subarray(tail.indexOf("\n") + 1),
  ]);
}

export function sampleFile(path: string, name: string, stated: string | undefined): Sampled {
  const { size } = disk.stat(path);
  const isWhole = size <= SAMPLE_BYTES;
  const [head, tail] = withOpenFile(path, "r", (descriptor) => {
    const first = readRange(descriptor, 0, Math.min(size, SAMPLE_BYTES));
    return [first, isWhole ? first : readRange(descriptor, size - SAMPLE_BYTES, size)];
  });
  const evidence = isWhole ? head : wholeLines(head, tail);
  const { encoding: detected, hasBom } = decodeText(evidence);
  // Plain ASCII fits any encoding, and Windows-1252 is only the guess for what is not Unicode.
  const isOpen =
    !hasBom && (isAscii(evidence) ? !evidence.includes(0) : detected === "windows-1252");
  const statedFits =
    stated !== undefined &&
    (detected === "utf-8" ? !/^utf.?(16|32)/i.test(stated) : !/^utf/i.test(stated));
  const encoding = isOpen && statedFits ? stated.replace(/[-_]sig$/i, "") : detected;
  const text = (bytes: Uint8Array): string =>
    decode(bytes, encoding, "replace").replace(/^\ufeff/, "");
  return {
    name,
    size,
    encoding,
    hasBom,
    isWhole,
    head: text(head),
    tail: text(tail),
    text: () => text(disk.readFile(path)),
  };
}
