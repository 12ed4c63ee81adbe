import { delimiter } from "node:path";
import { builtinsModule } from "../../runtime/builtins/namespace";
import {
  allocate,
  asPath,
  call,
  callMethod,
  contains,
  exception,
  functions,
  getAttribute,
  isTruthy,
  nativeFunction,
  nativeModule,
  PyList,
  PyTuple,
  toArray,
  tuple,
  typeOf,
  type Value,
  wholeToInt,
} from "../../runtime/core";
import { disk, FILE_FLAGS } from "../../runtime/system/disk";
import { request } from "../../runtime/system/effects";
import { matchesName } from "../fnmatch";
import os from "../os";
import { terminalSize } from "../os/descriptors";
import { isFile, isFolder } from "../os/locations";
import { paths } from "../os/path-syntax";
import { structSequenceType } from "../support/struct-sequence";
import {
  copyContent,
  copyMode,
  copyStatus,
  copyTree,
  move,
  type RemovalHandler,
  removeTree,
  sameFileError,
  shutilError,
  type TreeOptions,
} from "./trees";

const usageType = structSequenceType("usage", ["total", "used", "free"]);

/** A destination that is a folder means the same name inside it. Otherwise it is given back as it came. */
function destination(source: string, target: Value): Value {
  const folder = asPath(target);
  return isFolder(folder) ? paths.join(folder, paths.split(source)[1]) : target;
}

function copier(
  copyDetails: typeof copyMode,
): (from: string, to: Value, follows?: boolean) => Value {
  return (from, to, followsLinks) => {
    const target = destination(from, to);
    copyContent(from, asPath(target), followsLinks);
    copyDetails(from, asPath(target), followsLinks);
    return target;
  };
}

function fileCopier(custom: Value | undefined): TreeOptions["copyFile"] {
  return custom ? (from, to) => call(custom, [from, to]) : copier(copyStatus);
}

function removalHandler(ignoresErrors: boolean, onError: Value): RemovalHandler | undefined {
  if (ignoresErrors) return () => {};
  if (onError === null) return undefined;
  return (operation, path, error) =>
    call(onError, [getAttribute(os, operation), path, tuple(typeOf(error), error, null)]);
}

function which(command: string, mode: number = FILE_FLAGS.X_OK, searchPath?: string): Value {
  const listed = (searchPath ?? process.env.PATH ?? "").split(delimiter);
  const folders = paths.separators.test(command) ? [""] : listed;
  const endings = paths.isWindows ? [...(process.env.PATHEXT ?? "").split(delimiter), ""] : [""];
  const candidates = folders.flatMap((folder) =>
    endings.map((ending) => paths.join(folder, command + ending)),
  );
  return candidates.find((path) => isFile(path) && disk.isAllowed(path, mode)) ?? null;
}

export default nativeModule("shutil", {
  Error: shutilError,
  SameFileError: sameFileError,
  ...functions({
    "copyfile(src: path, dst, *, follow_symlinks?: bool)": (from, to, follows) => {
      copyContent(from, asPath(to), follows);
      return to;
    },
    "copy(src: path, dst, *, follow_symlinks?: bool)": copier(copyMode),
    "copy2(src: path, dst, *, follow_symlinks?: bool)": copier(copyStatus),
    "copymode(src: path, dst: path, *, follow_symlinks?: bool)": copyMode,
    "copystat(src: path, dst: path, *, follow_symlinks?: bool)": copyStatus,
    "copyfileobj(fsrc, fdst, length?: int)": (source, target, length) => {
      const next = (): Value => callMethod(source, "read", length || 1 << 16);
      for (let block = next(); isTruthy(block); block = next()) callMethod(target, "write", block);
    },
    "copytree(src: path, dst, symlinks?: bool, ignore?, copy_function?, ignore_dangling_symlinks?: bool, dirs_exist_ok?: bool)":
      (
        from,
        to,
        keepsLinks = false,
        ignore = null,
        copy,
        skipsDanglingLinks = false,
        mayExist = false,
      ) => {
        copyTree(from, asPath(to), {
          keepsLinks,
          mayExist,
          skipsDanglingLinks,
          copyFile: fileCopier(copy),
          ignore: (folder, names) => {
            const ignored =
              ignore === null ? tuple() : call(ignore, [folder, new PyList([...names])]);
            return (name) => contains(ignored, name);
          },
        });
        return to;
      },
    "ignore_patterns(*patterns)": (patterns) =>
      nativeFunction("_ignore_patterns(path, names)", (_, names) => {
        const matching = toArray(names).filter((name) =>
          patterns.some((pattern) => matchesName(asPath(name), asPath(pattern))),
        );
        return call(getAttribute(builtinsModule, "set"), [new PyList(matching)]);
      }),
    "rmtree(path: path, ignore_errors?: bool, onerror?)": (path, ignores = false, onError = null) =>
      removeTree(path, removalHandler(ignores, onError)),
    "move(src: path, dst, copy_function?)": (from, to, copy) => {
      const target = destination(paths.normalize(from), to);
      if (target !== to && disk.find(asPath(target)))
        throw exception(shutilError, [`Destination path '${target}' already exists`]);
      move(from, asPath(target), fileCopier(copy));
      return target;
    },
    "which(cmd: path, mode?: int, path?: path | None)": which,
    "disk_usage(path: path)": (path) => {
      const { bsize, blocks, bfree, bavail } = disk.space(path);
      const sizes = [blocks, blocks - bfree, bavail].map((count) => wholeToInt(count * bsize));
      return allocate(usageType, PyTuple, sizes);
    },
    "get_terminal_size(fallback?)": (fallback = tuple(80, 24)) => {
      const size = request("process.terminalSize", null);
      const [columns, lines] = size ? [size.columns, size.rows] : toArray(fallback);
      const chosen = (name: string): number =>
        Math.max(0, Number.parseInt(process.env[name] ?? "", 10));
      return terminalSize(chosen("COLUMNS") || columns, chosen("LINES") || lines);
    },
  }),
});
