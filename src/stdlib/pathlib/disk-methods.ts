// The methods of Path that use the disk.
import {
  bytesValue,
  call,
  callMethod,
  defineClassMethods,
  defineMethods,
  errors,
  isError,
  notImplementedError,
  repr,
  strValue,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../runtime/core";
import { openFunction, withFile } from "../../runtime/io/open";
import { disk, folders } from "../../runtime/system/disk";
import { hasWildcard } from "../fnmatch";
import { Globber } from "../glob";
import { makeFolder, makeFolders } from "../os/folders";
import {
  expandUser,
  isFile,
  isFolder,
  isLink,
  isMount,
  isSameFile,
  realPath,
} from "../os/locations";
import { statResult } from "../os/status";
import { generatorOf } from "../support/generator";
import { constructPath, type PyPath, pathType } from "./path";

function* children(folder: PyPath): Generator<Value> {
  for (const { name } of disk.list(folder.text)) yield folder.withNames([...folder.names, name]);
}

function* glob(folder: PyPath, pattern: string, prefix: string[]): Generator<Value> {
  if (pattern === "" && prefix.length === 0)
    throw valueError(`Unacceptable pattern: ${repr(pattern)}`);
  const { anchor, names: given } = folder.withText(pattern);
  if (anchor !== "") throw notImplementedError("Non-relative patterns are unsupported");
  if (given.some((name) => name !== "**" && name.includes("**")))
    throw valueError("Invalid pattern: '**' can only be an entire path component");
  const names = [...prefix, ...given];
  if (names.at(-1) === "**" || folder.syntax.isSeparator(pattern.at(-1))) names.push("");
  const rules = { root: "", isRecursive: true, includesHidden: true, followsLinks: false };
  const seen = new Set<string>();
  for (const found of new Globber(rules).select(folder.text, names)) {
    // A name without wildcards must lead somewhere, which a broken link does not.
    if (!hasWildcard(names[names.length - 1]) && disk.find(found) === undefined) continue;
    if (!seen.has(found)) yield folder.withText(found);
    seen.add(found);
  }
}

function moveTo(path: PyPath, target: string): Value {
  disk.rename(path.text, target);
  return path.withText(target);
}

function touch(path: PyPath, mode: number = 0o666, mayExist: boolean = true): void {
  const now = Date.now() / 1000;
  if (mayExist && disk.find(path.text)) disk.setTimes(path.text, now, now);
  else disk.close(disk.open(path.text, mayExist ? "a" : "wx", mode));
}

defineClassMethods(pathType, {
  "cwd()": (cls) => constructPath(cls, [folders.working]),
  "home()": (cls) => constructPath(cls, [expandUser("~")]),
});

defineMethods(pathType, {
  "absolute()": (self) => constructPath(self.type, [folders.working, self]),
  "resolve(strict?: bool)": (self, isStrict) => self.withText(realPath(self.text, isStrict)),
  "expanduser()": (self) => self.withText(expandUser(self.text)),
  "readlink()": (self) => self.withText(disk.readLink(self.text)),
  "exists()": ({ text }) => disk.find(text) !== undefined,
  "is_file()": ({ text }) => isFile(text),
  "is_dir()": ({ text }) => isFolder(text),
  "is_symlink()": ({ text }) => isLink(text),
  "is_mount()": ({ text }) => isMount(text),
  "is_fifo()": ({ text }) => disk.find(text)?.isFIFO() ?? false,
  "is_socket()": ({ text }) => disk.find(text)?.isSocket() ?? false,
  "is_block_device()": ({ text }) => disk.find(text)?.isBlockDevice() ?? false,
  "is_char_device()": ({ text }) => disk.find(text)?.isCharacterDevice() ?? false,
  "samefile(other_path: path)": ({ text }, other) => isSameFile(text, other),
  "stat(*, follow_symlinks?: bool)": ({ text }, follows = true) =>
    statResult(follows ? disk.stat(text) : disk.lstat(text)),
  "lstat()": ({ text }) => statResult(disk.lstat(text)),
  "iterdir()": (self) => generatorOf("Path.iterdir", children(self)),
  "glob(pattern: str)": (self, pattern) => generatorOf("Path.glob", glob(self, pattern, [])),
  "rglob(pattern: str)": (self, pattern) => generatorOf("Path.rglob", glob(self, pattern, ["**"])),

  "open(*args, **kwargs)": ({ text }, args, kwargs) => call(openFunction, [text, ...args], kwargs),
  "read_bytes()": ({ text }) => withFile(text, "rb", {}, (file) => callMethod(file, "read")),
  "read_text(encoding?: str | None, errors?: str | None)": ({ text }, encoding, errors) =>
    withFile(text, "r", { encoding, errors }, (file) => callMethod(file, "read")),
  "write_bytes(data)": ({ text }, data) => {
    // Checked first, so that a mistake does not empty the file.
    if (bytesValue(data) === undefined)
      throw typeError(`memoryview: a bytes-like object is required, not '${typeName(data)}'`);
    return withFile(text, "wb", {}, (file) => callMethod(file, "write", data));
  },
  "write_text(data, encoding?: str | None, errors?: str | None, newline?: str | None)": (
    { text },
    data,
    encoding,
    errors,
    newline,
  ) => {
    if (strValue(data) === undefined) throw typeError(`data must be str, not ${typeName(data)}`);
    const options = { encoding, errors, newline };
    return withFile(text, "w", options, (file) => callMethod(file, "write", data));
  },

  "touch(mode?: int, exist_ok?: bool)": touch,
  "mkdir(mode?: int, parents?: bool, exist_ok?: bool)": (
    { text },
    mode,
    parents,
    mayExist = false,
  ) => (parents ? makeFolders : makeFolder)(text, mode, mayExist),
  "rmdir()": ({ text }) => disk.removeFolder(text),
  "unlink(missing_ok?: bool)": ({ text }, mayBeMissing) => {
    try {
      disk.remove(text);
    } catch (thrown) {
      if (!mayBeMissing || !isError(thrown, errors.FileNotFoundError)) throw thrown;
    }
  },
  "rename(target: path)": moveTo,
  "replace(target: path)": moveTo,
  "chmod(mode: int)": ({ text }, mode) => disk.setMode(text, mode),
  "symlink_to(target: path, target_is_directory?)": ({ text }, target) =>
    disk.symlink(target, text),
  "hardlink_to(target: path)": ({ text }, target) => disk.link(target, text),
});
