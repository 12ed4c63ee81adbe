import { randomInt } from "node:crypto";
import {
  allocate,
  asPath,
  defineConstructor,
  defineMethods,
  defineProperties,
  functions,
  getAttribute,
  nativeModule,
  nativeType,
  type PyModule,
  PyObject,
  repr,
  setOwn,
  tuple,
  type Value,
} from "../runtime/core";
import type { DiskFile } from "../runtime/io/disk-file";
import { type OpenOptions, openFile } from "../runtime/io/open";
import { TextFile } from "../runtime/io/text-file";
import { computer } from "../runtime/system/computer";
import { disk } from "../runtime/system/disk";
import { atExit } from "../runtime/system/exit";
import { absolute, isFolder } from "./os/locations";
import { paths } from "./os/path-syntax";
import { removeTree } from "./shutil/trees";

const NAME_CHARACTERS = "abcdefghijklmnopqrstuvwxyz0123456789_";
const NAME_LENGTH = 8;
const PRIVATE_FILE = 0o600;
const PRIVATE_FOLDER = 0o700;

/** What goes when the script ends, if it has not gone by then. */
const leftovers = new Set<string>();

function discard(path: string, ignoresErrors: boolean = false): void {
  if (!leftovers.delete(path) || disk.findLink(path) === undefined) return;
  if (isFolder(path)) removeTree(path, ignoresErrors ? () => {} : undefined);
  else disk.remove(path);
}

atExit(() => {
  for (const path of leftovers) discard(path, true);
});

function defaultFolder(): string {
  const chosen = getAttribute(tempfile, "tempdir");
  if (chosen !== null) return asPath(chosen);
  const { TMPDIR, TEMP, TMP } = process.env;
  return absolute(
    [TMPDIR, TEMP, TMP].find((folder) => folder && isFolder(folder)) ?? computer.tmpdir(),
  );
}

function freshPath(
  suffix: string = "",
  prefix: string = "tmp",
  folder: string = defaultFolder(),
): string {
  const letters = Array.from(
    { length: NAME_LENGTH },
    () => NAME_CHARACTERS[randomInt(NAME_CHARACTERS.length)],
  );
  return paths.join(folder, prefix + letters.join("") + suffix);
}

function makeFolder(suffix?: string, prefix?: string, parent?: string): string {
  const path = freshPath(suffix, prefix, parent);
  disk.makeFolder(path, { mode: PRIVATE_FOLDER });
  return path;
}

function makeFile(
  suffix?: string,
  prefix?: string,
  folder?: string,
): [descriptor: number, path: string] {
  const path = absolute(freshPath(suffix, prefix, folder));
  return [disk.open(path, "wx+", PRIVATE_FILE), path];
}

function openTemporary(
  mode: string = "w+b",
  buffering?: number,
  encoding?: string,
  newline?: string,
  suffix?: string,
  prefix?: string,
  folder?: string,
  isDeleted: boolean = true,
  errors?: string,
): Value {
  const [descriptor, path] = makeFile(suffix, prefix, folder);
  disk.close(descriptor);
  leftovers.add(path);
  const options: OpenOptions = { buffering, encoding, newline, errors };
  const file = openFile(path, mode.replace("x", "w"), options);
  if (!isDeleted) leftovers.delete(path);
  ((file instanceof TextFile ? file.buffer : file) as DiskFile).onClose = () => discard(path);
  setOwn(file, "file", file);
  return file;
}

class TemporaryDirectory extends PyObject {
  private readonly location: string;

  constructor(
    readonly name: string,
    private readonly ignoresErrors: boolean,
  ) {
    super();
    this.location = absolute(name);
    leftovers.add(this.location);
  }

  cleanUp(): void {
    discard(this.location, this.ignoresErrors);
  }
}

const directoryType = nativeType("tempfile.TemporaryDirectory", TemporaryDirectory);

defineConstructor(
  directoryType,
  "TemporaryDirectory(suffix?: str | None, prefix?: str | None, dir?: path | None, ignore_cleanup_errors?: bool)",
  (cls, suffix, prefix, parent, ignoresErrors = false) =>
    allocate(cls, TemporaryDirectory, makeFolder(suffix, prefix, parent), ignoresErrors),
);
defineMethods(directoryType, {
  "__enter__()": (self) => self.name,
  "__exit__(*details)": (self) => self.cleanUp(),
  "cleanup()": (self) => self.cleanUp(),
  "__repr__()": (self) => `<TemporaryDirectory ${repr(self.name)}>`,
});
defineProperties(directoryType, { name: (self) => self.name });

const tempfile: PyModule = nativeModule("tempfile", {
  tempdir: null,
  TemporaryDirectory: directoryType,
  ...functions({
    "gettempdir()": defaultFolder,
    "gettempprefix()": () => "tmp",
    "mktemp(suffix?: str, prefix?: str, dir?: path | None)": freshPath,
    "mkdtemp(suffix?: str | None, prefix?: str | None, dir?: path | None)": makeFolder,
    "mkstemp(suffix?: str | None, prefix?: str | None, dir?: path | None, text?)": (
      suffix,
      prefix,
      folder,
    ) => tuple(...makeFile(suffix, prefix, folder)),
    "NamedTemporaryFile(mode?: str, buffering?: int, encoding?: str | None, newline?: str | None, suffix?: str | None, prefix?: str | None, dir?: path | None, delete?: bool, *, errors?: str | None)":
      openTemporary,
    "TemporaryFile(mode?: str, buffering?: int, encoding?: str | None, newline?: str | None, suffix?: str | None, prefix?: str | None, dir?: path | None, *, errors?: str | None)":
      (mode, buffering, encoding, newline, suffix, prefix, folder, errors) =>
        openTemporary(mode, buffering, encoding, newline, suffix, prefix, folder, true, errors),
  }),
});

export default tempfile;
