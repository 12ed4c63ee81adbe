// Copying, moving and removing files and whole folders.
import {
  checkInterrupt,
  errors,
  exception,
  exceptionType,
  isError,
  PyList,
  repr,
  str,
  tuple,
  type Value,
} from "../../runtime/core";
import type { ByteStream } from "../../runtime/io/byte-stream";
import { withFile } from "../../runtime/io/open";
import { disk } from "../../runtime/system/disk";
import { makeFolders, unlessOsError } from "../os/folders";
import { absolute, isFolder, isLink, isSameFile } from "../os/locations";
import { paths } from "../os/path-syntax";

export const shutilError = exceptionType("shutil.Error", errors.OSError);
export const sameFileError = exceptionType("shutil.SameFileError", shutilError);

const BLOCK_SIZE = 1 << 20;
const PERMISSION_BITS = 0o7777;

export function copyContent(from: string, to: string, followsLinks: boolean = true): void {
  if (unlessOsError(() => isSameFile(from, to)))
    throw exception(sameFileError, [`${repr(from)} and ${repr(to)} are the same file`]);
  if (!followsLinks && isLink(from)) {
    disk.symlink(disk.readLink(from), to);
    return;
  }
  withFile(from, "rb", {}, (source) =>
    withFile(to, "wb", {}, (target) => {
      const next = (): Uint8Array => (source as ByteStream).readSome(BLOCK_SIZE);
      for (let block = next(); block.length > 0; block = next())
        (target as ByteStream).write(block);
    }),
  );
}

export function copyMode(from: string, to: string, followsLinks: boolean = true): void {
  if (followsLinks || !isLink(to)) disk.setMode(to, disk.stat(from).mode & PERMISSION_BITS);
}

export function copyStatus(from: string, to: string, followsLinks: boolean = true): void {
  if (!followsLinks && isLink(to)) return;
  const { atimeMs, mtimeMs } = disk.stat(from);
  disk.setTimes(to, atimeMs / 1000, mtimeMs / 1000);
  copyMode(from, to);
}

export interface TreeOptions {
  keepsLinks: boolean;
  mayExist: boolean;
  skipsDanglingLinks: boolean;
  copyFile(from: string, to: string): void;
  /** Gives a test for the names to leave out of a folder. */
  ignore?(folder: string, names: string[]): (name: string) => boolean;
}

/** Copies all that it can, and then reports what it could not. */
export function copyTree(source: string, target: string, options: TreeOptions): void {
  const failures = new PyList();
  const copyEntry = (from: string, to: string): void => {
    if (options.keepsLinks && isLink(from)) disk.symlink(disk.readLink(from), to);
    else if (isFolder(from)) copyFolder(from, to);
    else if (!options.skipsDanglingLinks || disk.find(from)) options.copyFile(from, to);
  };
  const copyFolder = (folder: string, copy: string): void => {
    const names = disk.list(folder).map((entry) => entry.name);
    const isIgnored = options.ignore?.(folder, names);
    makeFolders(copy, undefined, options.mayExist);
    for (const name of names.filter((each) => !isIgnored?.(each))) {
      const [from, to] = [paths.join(folder, name), paths.join(copy, name)];
      unlessOsError(
        () => copyEntry(from, to),
        (error) => failures.items.push(tuple(from, to, str(error))),
      );
    }
    copyStatus(folder, copy);
  };
  copyFolder(source, target);
  if (failures.items.length > 0) throw exception(shutilError, [failures]);
}

/** Hears of a failure, with the name of the function of `os` that would have had it. */
export type RemovalHandler = (operation: string, path: string, error: Value) => void;

/** Never goes through a link. */
export function removeTree(root: string, onError?: RemovalHandler): void {
  const attempt = <Result>(
    operation: string,
    path: string,
    work: (path: string) => Result,
  ): Result | undefined =>
    onError
      ? unlessOsError(
          () => work(path),
          (error) => onError(operation, path, error),
        )
      : work(path);
  const removeFolder = (folder: string): void => {
    checkInterrupt();
    for (const entry of attempt("scandir", folder, disk.list) ?? []) {
      const path = paths.join(folder, entry.name);
      if (entry.isDirectory()) removeFolder(path);
      else attempt("unlink", path, disk.remove);
    }
    attempt("rmdir", folder, disk.removeFolder);
  };
  const isRemovable = attempt("lstat", root, () => {
    if (!disk.lstat(root).isSymbolicLink()) return true;
    throw exception(errors.OSError, ["Cannot call rmtree on a symbolic link"]);
  });
  if (isRemovable) removeFolder(root);
}

export function move(from: string, to: string, copyFile: TreeOptions["copyFile"]): void {
  try {
    disk.rename(from, to);
    return;
  } catch (thrown) {
    if (!isError(thrown, errors.OSError)) throw thrown;
  }
  if (isLink(from)) {
    disk.symlink(disk.readLink(from), to);
  } else if (isFolder(from)) {
    if (paths.join(absolute(to), "").startsWith(paths.join(absolute(from), "")))
      throw exception(shutilError, [`Cannot move a directory '${from}' into itself '${to}'.`]);
    copyTree(from, to, { keepsLinks: true, mayExist: false, skipsDanglingLinks: false, copyFile });
    removeTree(from);
    return;
  } else {
    copyFile(from, to);
  }
  disk.remove(from);
}
