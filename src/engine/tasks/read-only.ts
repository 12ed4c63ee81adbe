// Lets a script read, but change nothing. Saving a file is skipped. Any other change stops the
// script, since what follows would depend on it.

import { devNull } from "node:os";
import { relative } from "node:path";
import { saving } from "../../actions/writing/save";
import { hasEffect } from "../../protocol/http";
import type { Request } from "../../protocol/messages";
import { checkpoint } from "../../runtime/system/channel";
import { absolutePath, disk, FILE_FLAGS, folders } from "../../runtime/system/disk";
import { note } from "../../runtime/system/effects";
import { describeRequest } from "../describe-request";

const READING_FAMILIES = new Set(["documents", "models", "settings", "terminal", "video"]);
const READING_KINDS = new Set(["browser.render", "process.setVariable", "process.terminalSize"]);

/** `stop` is told what the script was about to do. */
export function makeReadOnly(stop: (step: string) => never): void {
  checkpoint.inspect = (request) => {
    if (!onlyReads(request)) stop(describeRequest(request));
  };
  guardDisk(stop);
}

function onlyReads({ kind, payload }: Request): boolean {
  if (kind === "http.request") return !hasEffect(payload);
  return READING_KINDS.has(kind) || READING_FAMILIES.has(kind.split(".")[0]);
}

function guardDisk(stop: (step: string) => never): void {
  const { open, readFile } = disk;
  const unsaved = new Set<string>();
  const shown = (path: string): string => relative(folders.working, absolutePath(path));
  const skip = (path: string): void => {
    if (unsaved.has(absolutePath(path))) return;
    unsaved.add(absolutePath(path));
    // lamia's own caches are none of the user's concern.
    if (!shown(path).includes(".lamia")) note(`${shown(path)} is not written during an eval`);
  };
  const readable = (path: string): string =>
    unsaved.has(absolutePath(path)) ? stop(`read back ${shown(path)}, which was not saved`) : path;
  const change = (path: string): never => stop(`change or remove ${shown(path)}`);
  const ignore = (): void => {};

  saving.instead = skip;
  Object.assign(disk, {
    readFile: (path) => readFile(readable(path)),
    open: (path, flags) => {
      // "r+" is how a save first checks that its file is free.
      if (flags === "r+") return open(path, "r");
      const { O_WRONLY, O_RDWR } = FILE_FLAGS;
      if (typeof flags === "number" && flags & O_RDWR) change(path);
      if (flags === "r" || (typeof flags === "number" && !(flags & O_WRONLY)))
        return open(readable(path), "r");
      skip(path);
      return open(devNull, "w");
    },
    rename: (from, to) => (unsaved.has(absolutePath(from)) ? skip(to) : change(from)),
    remove: (path) => (unsaved.has(absolutePath(path)) ? undefined : change(path)),
    removeFolder: change,
    link: (_, path) => change(path),
    symlink: (_, path) => change(path),
    makeFolder: ignore,
    setMode: ignore,
    setTimes: ignore,
    truncate: ignore,
    sync: ignore,
  } satisfies Partial<typeof disk>);
}
