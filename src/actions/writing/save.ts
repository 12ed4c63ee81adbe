// Writes a validated result to its File(...).
import { dirname } from "node:path";
import type { Edit, ExistingFile, Format, Reading, Wanted } from "../../formats/format";
import { encode } from "../../runtime/codecs";
import { absolutePath, disk } from "../../runtime/system/disk";
import { osError } from "../../runtime/system/os-error";
import type { FileTarget } from "../result-type";
import { localPath } from "../sources/paths";
import { sampleFile } from "./existing-file";
import { type Lock, withLock } from "./lock";
import { replaceFile } from "./replace";
import { type Splice, spliceFile } from "./splice";

/** The system never cuts a write of up to one page short, unless it spans two. */
const PAGE_BYTES = 4096;
/** Copying a file that is at most this many times the new part still costs in proportion to it. */
const COPY_FACTOR = 16;

/** Fails now for what would fail after a model has been paid. It changes nothing on the disk. */
export function checkWritable(target: FileTarget): void {
  const path = localPath(target.path);
  const status = disk.find(path);
  if (path === "" || /[/\\]$/.test(path) || status?.isDirectory()) throw osError("EISDIR", path);
  // Opening it also finds a file that Excel holds on Windows.
  if (status?.isFile()) disk.close(disk.open(path, "r+"));
  let folder = dirname(absolutePath(path));
  while (!disk.find(folder) && folder !== dirname(folder)) folder = dirname(folder);
  if (!disk.stat(folder).isDirectory()) throw osError("ENOTDIR", path);
}

function writing(target: FileTarget, write: (lock: Lock, grows: boolean) => void): void {
  const path = absolutePath(localPath(target.path));
  disk.makeFolder(dirname(path), { recursive: true });
  withLock(path, (lock) => write(lock, target.append && (disk.find(lock.path)?.size ?? 0) > 0));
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
  writing(target, (lock, grows) => {
    if (!grows) return replaceFile(lock, encode(whole(), target.encoding));
    const file = sampleFile(lock.path, target.path, target.encoding);
    const change = file.isWhole && file.head === "" ? { replaceWith: whole() } : edit(file);
    if ("replaceWith" in change)
      return replaceFile(
        lock,
        encode((file.hasBom ? "\ufeff" : "") + change.replaceWith, file.encoding),
      );
    const removed = encode(change.remove, file.encoding);
    return applySplice(lock, {
      offset: file.size - removed.length,
      removed,
      added: encode(change.add, file.encoding),
    });
  });
}
