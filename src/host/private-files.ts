// Files that lamia keeps for itself: for their owner's eyes only, and ignored by git.
import { randomBytes } from "node:crypto";
import { chmodSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const PRIVATE_FILE = 0o600;
const PRIVATE_FOLDER = 0o700;
export const IGNORE_FILE = ".gitignore";

export function errorCode(thrown: unknown): string | undefined {
  return (thrown as NodeJS.ErrnoException).code;
}

export function makePrivateFolder(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: PRIVATE_FOLDER });
  try {
    // The folder may have come from a git checkout, open to all.
    chmodSync(folder, PRIVATE_FOLDER);
  } catch {
    // Some disks have no permissions to set.
  }
  try {
    writeFileSync(join(folder, IGNORE_FILE), "*\n", { flag: "wx" });
  } catch (thrown) {
    if (errorCode(thrown) !== "EEXIST") throw thrown;
  }
}

/** Whatever goes wrong, the file holds its old content or the new. */
export function writePrivateFile(path: string, content: string | Uint8Array): void {
  const draft = `${path}.${randomBytes(6).toString("hex")}.tmp`;
  try {
    writeFileSync(draft, content, { mode: PRIVATE_FILE, flush: true });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** `name` may have folders in it. They are made, and `folder` keeps them from others' eyes. */
export function writeInPrivateFolder(
  folder: string,
  name: string,
  content: string | Uint8Array,
): void {
  const path = join(folder, name);
  makePrivateFolder(folder);
  mkdirSync(dirname(path), { recursive: true, mode: PRIVATE_FOLDER });
  writePrivateFile(path, content);
}
