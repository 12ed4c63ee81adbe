// Writes a validated result to its File(...).
import { dirname } from "node:path";
import type { Edit, ExistingFile, Format, Reading, Wanted } from "../../formats/format";
import type { Growth } from "../../protocol/runs";
import { encode } from "../../runtime/codecs";
import { errors, isError } from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import { note } from "../../runtime/system/effects";
import type { FileTarget } from "../result-type";
import { type Announce, unlessAppended } from "./append";
import { sampleFile } from "./existing-file";
import { type Lock, withLock } from "./lock";
import { replaceFile } from "./replace";
import { type Splice, spliceFile } from "./splice";
import { checkTakesResult, checkTakesText, realFile } from "./target";

/** The system never cuts a write of up to one page short, unless it spans two. */
const PAGE_BYTES = 4096;
/** Copying a file that is at most this many times the new part still costs in proportion to it. */
const COPY_FACTOR = 16;

/** `lamia eval` saves nothing, and only hears of what would have been saved. */
export const saving: { instead?(path: string): void } = {};

/** The whole new content of a file, or a new end for it. */
type Change = Uint8Array | Splice;

/** `content` is what a new file would hold. `grow` gives the change to one that is appended to. */
function save(
  target: FileTarget,
  content: string | Uint8Array,
  grow: (path: string, size: number) => Change,
): void {
  const path = realFile(target);
  const write = (announce?: Announce): void => {
    disk.makeFolder(dirname(path), { recursive: true });
    withLock(path, (lock) => {
      const size = target.append ? (disk.find(path)?.size ?? 0) : 0;
      const change = size > 0 ? grow(path, size) : bytesFor(target, content);
      if (!target.append && content.length === 0) noteEmptying(target, path);
      announce?.(growthOf(change, size));
      if (change instanceof Uint8Array) replaceFile(lock, change);
      else applySplice(lock, change);
    });
  };
  if (saving.instead !== undefined) saving.instead(path);
  else if (target.append) unlessAppended(path, content, write);
  else write();
}

/** An empty result is more often a loop that found nothing than a wish to clear the file. */
function noteEmptying(target: FileTarget, path: string): void {
  if (!disk.find(path)?.size) return;
  note(
    `there was nothing to save, so ${target.path} is now empty. To keep what a file holds, append to it instead.`,
  );
}

function growthOf(change: Change, sizeBefore: number): Growth {
  if (change instanceof Uint8Array)
    return { sizeBefore, sizeAfter: change.length, offset: 0, bytes: change };
  const { offset, removed, added } = change;
  // The next append takes the end off again, such as the bracket that closes a list.
  const lasting = added.length > removed.length ? added.length - removed.length : added.length;
  return {
    sizeBefore,
    sizeAfter: offset + added.length,
    offset,
    bytes: added.subarray(0, lasting),
  };
}

function bytesFor(target: FileTarget, content: string | Uint8Array): Uint8Array {
  return typeof content === "string" ? encodeFor(target, content, target.encoding) : content;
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
  save(target, data, (_, offset) => ({ offset, removed: new Uint8Array(), added: data }));
}

export function saveReading(
  target: FileTarget,
  format: Format,
  reading: Reading,
  wanted: Wanted,
): void {
  checkTakesResult(target);
  saveText(target, format.write(reading, wanted, target.append), (file) =>
    format.append(file, reading, wanted),
  );
}

/** `whole` is the text of a new file, and `edit` gives the change to one that is appended to. */
export function saveText(
  target: FileTarget,
  whole: string,
  edit: (file: ExistingFile) => Edit,
): void {
  checkTakesText(target);
  save(target, whole, (path) => {
    const file = sampleFile(path, target.path, target.encoding);
    const encoded = (text: string): Uint8Array => encodeFor(target, text, file.encodingFor(text));
    const change = file.isWhole && file.head === "" ? { replaceWith: whole } : edit(file);
    if ("replaceWith" in change) return encoded((file.hasBom ? "\ufeff" : "") + change.replaceWith);
    const [removed, added] = [change.remove, change.add].map(encoded);
    return { offset: file.size - removed.length, removed, added };
  });
}
