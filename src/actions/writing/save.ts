// Writes a validated result to its File(...).
import { dirname } from "node:path";
import type { Edit, ExistingFile, Format, Reading, Wanted } from "../../formats/format";
import { encode } from "../../runtime/codecs";
import { errors, isError } from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import type { FileTarget } from "../result-type";
import { sampleFile } from "./existing-file";
import { type Lock, withLock } from "./lock";
import { replaceFile } from "./replace";
import { type Splice, spliceFile } from "./splice";
import { checkTakesText, realFile } from "./target";

/** The system never cuts a write of up to one page short, unless it spans two. */
const PAGE_BYTES = 4096;
/** Copying a file that is at most this many times the new part still costs in proportion to it. */
const COPY_FACTOR = 16;

function writing(target: FileTarget, write: (lock: Lock, grows: boolean) => void): void {
  const path = realFile(target);
  disk.makeFolder(dirname(path), { recursive: true });
  withLock(path, (lock) => write(lock, target.append && (disk.find(path)?.size ?? 0) > 0));
}

function encodeFor({ path }: FileTarget, text: string, encoding: string | undefined): Uint8Array {
  try {
    return encode(text, encoding);
  } catch (thrown) {
    if (
      isError(thrown, errors.UnicodeEncodeError) &&
      encoding !== undefined &&
      !/^utf/i.test(encoding)
    )
      thrown.hint = `${path} is unchanged: its encoding, ${encoding}, lacks this character. Convert the file to UTF-8, or save to a new one in that encoding.`;
    throw thrown;
  }
}

function applySplice(lock: Lock, splice: Splice): void {
  const { offset, added } = splice;
  if (added.length <= PAGE_BYTES || offset > COPY_FACTOR * added.length)
    spliceFile(lock.path, lock.entry, splice);
  else replaceFile(lock, Buffer.concat([disk.readFile(lock.path).subarray(0, offset), added]));
}

export function saveBytes(target: FileTarget, data: Uint8Array): void {
  writing(target, (lock, grows) => {
    if (grows)
      applySplice(lock, {
        offset: disk.stat(lock.path).size,
        removed: new Uint8Array(),
        added: data,
      });
    else replaceFile(lock, data);
  });
}

export function saveReading(
  target: FileTarget,
  format: Format,
  reading: Reading,
  wanted: Wanted,
): void {
  saveText(
    target,
    () => format.write(reading, wanted, target.append),
    (file) => format.append(file, reading, wanted),
  );
}

/** `whole` gives the text of a new file, and `edit` the change to one that is appended to. */
export function saveText(
  target: FileTarget,
  whole: () => string,
  edit: (file: ExistingFile) => Edit,
): void {
  checkTakesText(target);
  writing(target, (lock, grows) => {
    if (!grows) return replaceFile(lock, encodeFor(target, whole(), target.encoding));
    const file = sampleFile(lock.path, target.path, target.encoding);
    const encoded = (text: string): Uint8Array => encodeFor(target, text, file.encodingFor(text));
    const change = file.isWhole && file.head === "" ? { replaceWith: whole() } : edit(file);
    if ("replaceWith" in change)
      return replaceFile(lock, encoded((file.hasBom ? "\ufeff" : "") + change.replaceWith));
    const [removed, added] = [change.remove, change.add].map(encoded);
    return applySplice(lock, { offset: file.size - removed.length, removed, added });
  });
}
