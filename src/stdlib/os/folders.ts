// Making, listing and walking folders.
import {
  asPath,
  call,
  checkInterrupt,
  defineMethods,
  defineProperties,
  errors,
  isError,
  iterate,
  iteratorType,
  NativeIterator,
  nativeType,
  PyList,
  PyObject,
  repr,
  tuple,
  type Value,
  wholeToInt,
} from "../../runtime/core";
import { disk, type FolderEntry } from "../../runtime/system/disk";
import { isFile, isFolder, isLink } from "./locations";
import { paths } from "./path-syntax";
import { statResult } from "./status";

/** Runs `work`, and gives undefined in place of an OSError, which `onError` hears of. */
export function unlessOsError<Result>(
  work: () => Result,
  onError?: (error: Value) => void,
): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    if (!isError(thrown, errors.OSError)) throw thrown;
    onError?.(thrown);
    return undefined;
  }
}

export function makeFolder(path: string, mode: number | undefined, mayExist: boolean): void {
  if (!mayExist || !isFolder(path)) disk.makeFolder(path, { mode });
}

export function makeFolders(path: string, mode?: number, mayExist: boolean = false): void {
  const [head, name] = paths.split(path);
  const parent = name === "" ? paths.split(head)[0] : head;
  if (parent !== "" && parent !== path && disk.find(parent) === undefined)
    makeFolders(parent, undefined, true);
  makeFolder(path, mode, mayExist);
}

/** Whether an entry of `folder` is a folder, or a link to one. */
export function leadsToFolder(folder: string, entry: FolderEntry): boolean {
  return entry.isSymbolicLink() ? isFolder(paths.join(folder, entry.name)) : entry.isDirectory();
}

export interface WalkOptions {
  isTopDown: boolean;
  onError: Value;
  followsLinks: boolean;
}

export function* walk(folder: string, options: WalkOptions): Generator<Value> {
  checkInterrupt();
  const { isTopDown, onError, followsLinks } = options;
  const entries = unlessOsError(
    () => disk.list(folder),
    (error) => onError === null || call(onError, [error]),
  );
  if (entries === undefined) return;
  const [subfolders, files] = [new PyList(), new PyList()];
  for (const entry of entries)
    (leadsToFolder(folder, entry) ? subfolders : files).items.push(entry.name);
  // The script may prune `subfolders` before the walk goes on.
  if (isTopDown) yield tuple(folder, subfolders, files);
  for (const name of iterate(subfolders)) {
    const path = paths.join(folder, asPath(name));
    if (followsLinks || !isLink(path)) yield* walk(path, options);
  }
  if (!isTopDown) yield tuple(folder, subfolders, files);
}

class DirEntry extends PyObject {
  readonly path: string;

  constructor(
    folder: string,
    readonly entry: FolderEntry,
  ) {
    super();
    this.path = paths.join(folder, entry.name);
  }
}

export const dirEntryType = nativeType("posix.DirEntry", DirEntry, {
  final: true,
  qualified: true,
});

defineProperties(dirEntryType, { name: (self) => self.entry.name, path: (self) => self.path });
defineMethods(dirEntryType, {
  "is_dir(*, follow_symlinks?: bool)": ({ entry, path }, follows = true) =>
    follows && entry.isSymbolicLink() ? isFolder(path) : entry.isDirectory(),
  "is_file(*, follow_symlinks?: bool)": ({ entry, path }, follows = true) =>
    follows && entry.isSymbolicLink() ? isFile(path) : entry.isFile(),
  "is_symlink()": ({ entry }) => entry.isSymbolicLink(),
  "stat(*, follow_symlinks?: bool)": ({ path }, follows = true) =>
    statResult(follows ? disk.stat(path) : disk.lstat(path)),
  "inode()": ({ path }) => wholeToInt(disk.lstat(path).ino),
  "__fspath__()": (self) => self.path,
  "__repr__()": (self) => `<DirEntry ${repr(self.entry.name)}>`,
});

class ScandirIterator extends NativeIterator {}

// The folder was read whole, so there is nothing to close.
defineMethods(iteratorType("posix.ScandirIterator", ScandirIterator), {
  "__enter__()": (self) => self,
  "__exit__(*details)": () => null,
  "close()": () => null,
});

export function scanFolder(folder: string = "."): Value {
  return new ScandirIterator(disk.list(folder).map((entry) => new DirEntry(folder, entry)));
}
