// The script thread's one door to local files. It skips the host for speed, so a sandbox closes it
// here. Paths are as the script wrote them, and failures are raised as Python's OSError.
import fs from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { closestName, errors, isError, valueError } from "../core";
import { osError } from "./os-error";
import { flushFiles } from "./pending-writes";

export type FileStatus = fs.Stats;
export type FolderEntry = fs.Dirent;
export const FILE_FLAGS = fs.constants;

/** A worker cannot change the process's folder, so the script has its own. */
export const folders = { working: process.cwd(), script: process.cwd() };

export function absolutePath(path: string): string {
  return resolve(folders.working, path);
}

/** Unlike `absolutePath`, this leaves `..` and a final slash for the system to judge. */
function systemPath(path: string): string {
  if (path.includes("\0")) throw valueError("embedded null byte");
  return path === "" || isAbsolute(path) ? path : folders.working + sep + path;
}

function attempt<Result>(work: (...paths: string[]) => Result, ...paths: string[]): Result {
  if (paths.length > 0) flushFiles();
  try {
    return work(...paths.map(systemPath));
  } catch (thrown) {
    const { code, syscall } = thrown as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw thrown;
    const error = osError(code, ...paths);
    if (code === "ENOENT" && paths.length > 0) error.hint = () => missingFileHint(paths[0]);
    throw error;
  }
}

export function missingFileHint(path: string): string {
  if (path.startsWith("~"))
    return "Python does not expand '~' by itself. Use os.path.expanduser(...).";
  if (
    !isAbsolute(path) &&
    folders.script !== folders.working &&
    disk.find(join(folders.script, path))
  ) {
    return `Paths start at the working folder, ${folders.working}, but this file is beside the script. Run it with: lamia run -C "${folders.script}" ...`;
  }
  const folder = dirname(absolutePath(path));
  if (!disk.find(folder)?.isDirectory())
    return `The folder ${folder} does not exist. Check the spelling, or create it first.`;
  if (path.includes("*"))
    return "This opens one file, so * matches nothing. Loop over the matches of file.glob(...) or glob.glob(...).";
  const closest = closestName(basename(path), fs.readdirSync(folder));
  return closest === undefined
    ? `Check the name. It was looked for in ${folder}.`
    : `Did you mean '${closest}'?`;
}

/** Gives undefined in place of an OSError, for a walk that must get past what it cannot read. */
export function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (thrown) {
    if (isError(thrown, errors.OSError)) return undefined;
    throw thrown;
  }
}

export const disk = {
  /** The status of a path, or undefined where there is nothing that can be reached. */
  find(path: string): FileStatus | undefined {
    flushFiles();
    try {
      return fs.statSync(systemPath(path), { throwIfNoEntry: false });
    } catch {
      return undefined;
    }
  },
  /** Like `find`, for a link itself. */
  findLink(path: string): FileStatus | undefined {
    flushFiles();
    try {
      return fs.lstatSync(systemPath(path), { throwIfNoEntry: false });
    } catch {
      return undefined;
    }
  },
  isAllowed(path: string, mode: number): boolean {
    try {
      fs.accessSync(systemPath(path), mode);
      return true;
    } catch {
      return false;
    }
  },
  stat: (path: string): FileStatus => attempt((at) => fs.statSync(at), path),
  lstat: (path: string): FileStatus => attempt((at) => fs.lstatSync(at), path),
  realPath: (path: string): string => attempt((at) => fs.realpathSync.native(at), path),
  list: (path: string): FolderEntry[] =>
    attempt((at) => fs.readdirSync(at, { withFileTypes: true }), path),
  readFile: (path: string): Buffer => attempt((at) => fs.readFileSync(at), path),
  makeFolder: (path: string, options?: { recursive?: boolean; mode?: number }): void =>
    void attempt((at) => fs.mkdirSync(at, options), path),
  removeFolder: (path: string): void => attempt((at) => fs.rmdirSync(at), path),
  remove: (path: string): void => attempt(fs.unlinkSync, path),
  rename: (from: string, to: string): void => attempt(fs.renameSync, from, to),
  setMode: (path: string, mode: number): void => attempt((at) => fs.chmodSync(at, mode), path),
  /** Times are in seconds. */
  setTimes: (path: string, accessed: number, modified: number): void =>
    attempt((at) => fs.utimesSync(at, accessed, modified), path),
  link: (from: string, to: string): void => attempt(fs.linkSync, from, to),
  /** The target is stored as it is written, since it starts at the link's folder. */
  symlink: (target: string, path: string): void =>
    attempt((_, at) => fs.symlinkSync(target, at), target, path),
  readLink: (path: string): string => attempt((at) => fs.readlinkSync(at), path),
  space: (path: string): fs.StatsFs => attempt((at) => fs.statfsSync(at), path),

  open: (path: string, flags: string | number, mode?: number): number =>
    attempt((at) => fs.openSync(at, flags, mode), path),
  /** A null position is the file's own. Gives the number of bytes read. */
  read: (descriptor: number, into: Uint8Array, position: number | null): number =>
    attempt(() => fs.readSync(descriptor, into, 0, into.length, position)),
  /** Writes all of `data`. */
  write(descriptor: number, data: Uint8Array, position: number | null): void {
    for (let done = 0; done < data.length; ) {
      const at = position === null ? null : position + done;
      done += attempt(() => fs.writeSync(descriptor, data, done, data.length - done, at));
    }
  },
  statOpen: (descriptor: number): FileStatus => attempt(() => fs.fstatSync(descriptor)),
  truncate: (descriptor: number, size: number): void =>
    attempt(() => fs.ftruncateSync(descriptor, size)),
  sync: (descriptor: number): void => attempt(() => fs.fsyncSync(descriptor)),
  close: (descriptor: number): void => attempt(() => fs.closeSync(descriptor)),
};
