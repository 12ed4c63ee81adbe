// os.path.
import { delimiter } from "node:path";
import {
  asPath,
  bytesValue,
  callSpecial,
  functions,
  makeFloat,
  nativeModule,
  strValue,
  toArray,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import {
  absolute,
  expandUser,
  isFile,
  isFolder,
  isLink,
  isMount,
  isSameFile,
  realPath,
} from "./locations";
import { paths } from "./path-syntax";

export const PATH_CONSTANTS = {
  sep: paths.separator,
  altsep: paths.isWindows ? "/" : null,
  pathsep: delimiter,
  curdir: ".",
  pardir: "..",
  extsep: ".",
  devnull: paths.isWindows ? "nul" : "/dev/null",
};

const VARIABLE = paths.isWindows ? /\$(\w+)|\$\{([^}]*)\}|%([^%]+)%/g : /\$(\w+)|\$\{([^}]*)\}/g;

/** A path argument, with the error worded by whoever takes it. */
export function pathArgument(value: Value, complaint: (type: string) => string): string {
  if (typeof value === "string") return value;
  const path = callSpecial(value, "__fspath__") ?? value;
  if (strValue(path) === undefined && bytesValue(path) === undefined)
    throw typeError(complaint(typeName(value)));
  return asPath(path);
}

export function statPath(value: Value): string {
  return pathArgument(
    value,
    (type) => `stat: path should be string, bytes, os.PathLike or integer, not ${type}`,
  );
}

function joinedPart(value: Value): string {
  return pathArgument(
    value,
    (type) => `join() argument must be str, bytes, or os.PathLike object, not '${type}'`,
  );
}

function sharedLength(lists: ArrayLike<string>[]): number {
  const [first] = lists;
  let count = 0;
  const matches = (list: ArrayLike<string>): boolean =>
    count < list.length && paths.foldCase(list[count]) === paths.foldCase(first[count]);
  while (lists.every(matches)) count++;
  return count;
}

function relativePath(path: string, start: string = "."): string {
  if (path === "") throw valueError("no path specified");
  const [to, from] = [paths.parse(absolute(path)), paths.parse(absolute(start))];
  if (paths.foldCase(to.drive) !== paths.foldCase(from.drive))
    throw valueError(`path is on mount '${to.drive}', start on mount '${from.drive}'`);
  const shared = sharedLength([to.names, from.names]);
  const climb = from.names.slice(shared).map(() => "..");
  return [...climb, ...to.names.slice(shared)].join(paths.separator) || ".";
}

function commonPath(given: Value): string {
  const parsed = toArray(given).map((path) => paths.parse(asPath(path)));
  if (parsed.length === 0) throw valueError("commonpath() arg is an empty sequence");
  const [{ drive, root, names }] = parsed;
  if (parsed.some((other) => (other.root === "") !== (root === "")))
    throw valueError("Can't mix absolute and relative paths");
  if (parsed.some((other) => paths.foldCase(other.drive) !== paths.foldCase(drive)))
    throw valueError("Paths don't have the same drive");
  const shared = names.slice(0, sharedLength(parsed.map((other) => other.names)));
  return drive + root.slice(0, 1) + shared.join(paths.separator);
}

export default nativeModule(paths.isWindows ? "ntpath" : "posixpath", {
  ...PATH_CONSTANTS,
  ...functions({
    "join(a: path, *p)": (first, others) => paths.join(first, ...others.map(joinedPart)),
    "split(p: path)": (path) => tuple(...paths.split(path)),
    "splitext(p: path)": (path) => tuple(...paths.splitExtension(path)),
    "splitdrive(p: path)": (path) => tuple(...paths.splitDrive(path)),
    "basename(p: path)": (path) => paths.split(path)[1],
    "dirname(p: path)": (path) => paths.split(path)[0],
    "isabs(s: path)": (path) => paths.isAbsolute(path),
    "normpath(path: path)": (path) => paths.normalize(path),
    "normcase(s: path)": (path) => paths.foldCase(path),
    "abspath(path: path)": absolute,
    "realpath(filename: path, *, strict?: bool)": realPath,
    "relpath(path: path, start?: path | None)": relativePath,
    "commonpath(paths)": commonPath,
    "commonprefix(m)": (given) => {
      const texts = toArray(given).map((path) => [...asPath(path)]);
      return texts.length === 0 ? "" : texts[0].slice(0, sharedLength(texts)).join("");
    },
    "expanduser(path: path)": expandUser,
    "expandvars(path: path)": (path) =>
      path.replace(VARIABLE, (written, ...groups) => {
        const name: string = groups.find((group) => group !== undefined);
        return Object.hasOwn(process.env, name) ? (process.env[name] as string) : written;
      }),
    "exists(path)": (path) => disk.find(statPath(path)) !== undefined,
    "lexists(path)": (path) => disk.findLink(statPath(path)) !== undefined,
    "isfile(path)": (path) => isFile(statPath(path)),
    "isdir(s)": (path) => isFolder(statPath(path)),
    "islink(path: path)": isLink,
    "ismount(path: path)": isMount,
    "samefile(f1: path, f2: path)": isSameFile,
    "getsize(filename)": (path) => disk.stat(statPath(path)).size,
    "getmtime(filename)": (path) => makeFloat(disk.stat(statPath(path)).mtimeMs / 1000),
    "getatime(filename)": (path) => makeFloat(disk.stat(statPath(path)).atimeMs / 1000),
    "getctime(filename)": (path) => makeFloat(disk.stat(statPath(path)).ctimeMs / 1000),
  }),
});
