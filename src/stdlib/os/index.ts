import { EOL, type } from "node:os";
import {
  asFloat,
  asPath,
  bytesValue,
  callSpecial,
  errors,
  functions,
  nativeModule,
  notImplementedError,
  PyBytes,
  PyList,
  strValue,
  toArray,
  type Value,
  valueError,
} from "../../runtime/core";
import { computer } from "../../runtime/system/computer";
import { disk, folders } from "../../runtime/system/disk";
import { halting } from "../../runtime/system/exit";
import { ERROR_CODES, ERROR_NUMBERS, osError } from "../../runtime/system/os-error";
import { openShell, runShell } from "../subprocess/shell";
import { generatorOf } from "../support/generator";
import { structSequence } from "../support/struct-sequence";
import { descriptorMembers } from "./descriptors";
import { environ, exportVariable } from "./environ";
import { dirEntryType, makeFolders, scanFolder, unlessOsError, walk } from "./folders";
import path, { PATH_CONSTANTS, pathArgument, statPath } from "./path";
import { pathLikeType } from "./path-like";
import { paths } from "./path-syntax";
import { statResult, statResultType } from "./status";

function pathFor(operation: string, value: Value): string {
  return pathArgument(
    value,
    (type) => `${operation}: path should be string, bytes or os.PathLike, not ${type}`,
  );
}

function changeFolder(path: string): void {
  if (!disk.stat(path).isDirectory()) throw osError("ENOTDIR", path);
  folders.working = disk.realPath(path);
}

function removeFolders(path: string): void {
  disk.removeFolder(path);
  const parentOf = (folder: string): string => paths.split(paths.normalize(folder))[0];
  let parent = parentOf(path);
  while (parent !== "" && unlessOsError(() => disk.removeFolder(parent) ?? true))
    parent = parentOf(parent);
}

function setTimes(path: string, times: Value = null, nanoseconds?: Value): void {
  const now = Date.now() / 1000;
  const given = times === null ? [now, now] : toArray(times).map(asFloat);
  const [accessed, modified] = nanoseconds
    ? toArray(nanoseconds).map((count) => asFloat(count) / 1e9)
    : given;
  disk.setTimes(path, accessed, modified);
}

const posixFunctions = functions({
  "getuid()": () => computer.userInfo().uid,
  "geteuid()": () => computer.userInfo().uid,
  "getgid()": () => computer.userInfo().gid,
  "uname()": () =>
    structSequence("posix.uname_result", {
      sysname: type(),
      nodename: computer.hostname(),
      release: computer.release(),
      version: computer.version(),
      machine: computer.machine(),
    }),
});

export default nativeModule("os", {
  ...PATH_CONSTANTS,
  ...descriptorMembers,
  ...(paths.isWindows ? {} : posixFunctions),
  name: paths.isWindows ? "nt" : "posix",
  linesep: EOL,
  path,
  environ,
  error: errors.OSError,
  PathLike: pathLikeType,
  DirEntry: dirEntryType,
  stat_result: statResultType,
  SEEK_SET: 0,
  SEEK_CUR: 1,
  SEEK_END: 2,
  EX_OK: 0,
  ...functions({
    "getenv(key, default?)": (key, fallback) => environ.get(key) ?? fallback,
    "putenv(name: path, value: path, /)": exportVariable,
    "unsetenv(name: path, /)": (name) => exportVariable(name, null),
    // Left to the user's Python, these two would act on its process instead of the script's.
    "_exit(status: int)": (status) => halting.halt(status & 0xff),
    "umask(mask, /)": () => {
      throw notImplementedError("os.umask is not supported in lamia", "Use os.chmod instead.");
    },
    "getcwd()": () => folders.working,
    "chdir(path: path)": changeFolder,
    "listdir(path?: path | None)": (path = ".") =>
      new PyList(disk.list(path).map((entry) => entry.name)),
    "scandir(path?: path | None)": scanFolder,
    "walk(top: path, topdown?: bool, onerror?, followlinks?: bool)": (
      top,
      isTopDown = true,
      onError = null,
      followsLinks = false,
    ) => generatorOf("_walk", walk(top, { isTopDown, onError, followsLinks })),
    "mkdir(path, mode?: int)": (path, mode) => disk.makeFolder(pathFor("mkdir", path), { mode }),
    "makedirs(name: path, mode?: int, exist_ok?: bool)": makeFolders,
    "rmdir(path)": (path) => disk.removeFolder(pathFor("rmdir", path)),
    "removedirs(name: path)": removeFolders,
    "remove(path)": (path) => disk.remove(pathFor("remove", path)),
    "unlink(path)": (path) => disk.remove(pathFor("unlink", path)),
    "rename(src: path, dst: path)": disk.rename,
    "replace(src: path, dst: path)": disk.rename,
    "link(src: path, dst: path)": disk.link,
    "symlink(src: path, dst: path, target_is_directory?)": disk.symlink,
    "readlink(path: path)": disk.readLink,
    "stat(path, *, follow_symlinks?: bool)": (path, follows = true) =>
      statResult((follows ? disk.stat : disk.lstat)(statPath(path))),
    "lstat(path: path)": (path) => statResult(disk.lstat(path)),
    "access(path: path, mode: int)": disk.isAllowed,
    "chmod(path: path, mode: int)": disk.setMode,
    "utime(path: path, times?, *, ns?)": setTimes,
    "fspath(path)": (path) => {
      const result = callSpecial(path, "__fspath__") ?? path;
      return strValue(result) === undefined && !bytesValue(result) ? asPath(path) : result;
    },
    "fsencode(filename: path)": (path) => new PyBytes(new TextEncoder().encode(path)),
    "fsdecode(filename: path)": (path) => path,
    "getpid()": () => process.pid,
    "getppid()": () => process.ppid,
    "getlogin()": () => computer.userInfo().username,
    "cpu_count()": () => computer.cpus().length || null,
    "strerror(code: int, /)": (code) =>
      Object.entries(ERROR_CODES).find(([name]) => ERROR_NUMBERS[name] === code)?.[1][0] ??
      `Unknown error ${code}`,
    "urandom(size: int, /)": (size) => {
      if (size < 0) throw valueError("negative argument not allowed");
      return new PyBytes(require("node:crypto").randomFillSync(new Uint8Array(size)));
    },
    "system(command: str)": (command) => runShell(command),
    "popen(cmd: str, mode?: str, buffering?)": (command, mode = "r") => openShell(command, mode),
  }),
});
