// Changes the end of a file in place, so that an append costs only its own size. What is about to
// happen is noted first, so that a write cut short by a kill can be undone by the next run.
import { disk } from "../../runtime/system/disk";
import { withOpenFile } from "./replace";

const NOTE_VERSION = 1;

export interface Splice {
  offset: number;
  /** The bytes from `offset` to the end, before and after. */
  removed: Uint8Array;
  added: Uint8Array;
}

export function readRange(descriptor: number, start: number, end: number): Buffer {
  const bytes = Buffer.alloc(end - start);
  return bytes.subarray(0, disk.read(descriptor, bytes, start));
}

function setEnd(descriptor: number, offset: number, bytes: Uint8Array): void {
  disk.write(descriptor, bytes, offset);
  disk.truncate(descriptor, offset + bytes.length);
}

export function spliceFile(
  path: string,
  notePath: string,
  { offset, removed, added }: Splice,
): void {
  const [before, after] = [removed, added].map((bytes) => Buffer.from(bytes).toString("base64"));
  const note = Buffer.from(JSON.stringify({ version: NOTE_VERSION, offset, before, after }));
  // The note is the holder's entry, so this fails if the lock was lost meanwhile.
  withOpenFile(notePath, "r+", (descriptor) => disk.write(descriptor, note, 0));
  withOpenFile(path, "r+", (descriptor) => {
    try {
      setEnd(descriptor, offset, added);
    } catch (thrown) {
      // A full disk. Putting the old end back needs no new space.
      setEnd(descriptor, offset, removed);
      throw thrown;
    }
  });
}

function parseNote(notePath: string): Splice | undefined {
  try {
    const { version, offset, before, after } = JSON.parse(disk.readFile(notePath).toString());
    return version === NOTE_VERSION
      ? { offset, removed: Buffer.from(before, "base64"), added: Buffer.from(after, "base64") }
      : undefined;
  } catch {
    // A note that is not whole was cut off before the file was touched.
    return undefined;
  }
}

/** Whether the end of a file is the start of the new bytes, then whatever is left of the old. */
function isTorn(end: Buffer, { removed, added }: Splice): boolean {
  if (end.equals(added)) return false;
  const differs = end.findIndex((byte, at) => byte !== added[at]);
  if (differs < 0) return end.length >= removed.length;
  return end.subarray(differs).equals(removed.subarray(differs));
}

/** Undoes a dead run's splice if the file ends in part of it. A file edited since is left alone. */
export function undoTornSplice(path: string, notePath: string): void {
  const splice = parseNote(notePath);
  if (splice === undefined) return;
  const { offset, removed, added } = splice;
  const size = disk.find(path)?.size ?? 0;
  if (size <= offset || size > offset + Math.max(removed.length, added.length)) return;
  withOpenFile(path, "r+", (descriptor) => {
    if (isTorn(readRange(descriptor, offset, size), splice)) setEnd(descriptor, offset, removed);
  });
}
