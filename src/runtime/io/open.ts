// The builtin open().

import {
  asInt,
  asPath,
  call,
  callSpecial,
  intValue,
  nativeFunction,
  repr,
  setOwn,
  type Value,
  valueError,
} from "../core";
import { FILE_FLAGS } from "../system/disk";
import type { SystemStream } from "./buffered";
import { DiskFile } from "./disk-file";
import { FileHandle } from "./file-handle";
import { STANDARD_NAMES, StandardStream } from "./standard-streams";
import { type TextFile, textOver } from "./text-file";
import { checkNewline } from "./text-stream";

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND, O_EXCL } = FILE_FLAGS;
const ACTION_FLAGS: Record<string, number> = {
  r: 0,
  w: O_CREAT | O_TRUNC,
  a: O_CREAT | O_APPEND,
  x: O_CREAT | O_EXCL,
};
const DEVICE_PATHS = STANDARD_NAMES.map((name) => `/dev/${name}`);

export interface OpenOptions {
  buffering?: number;
  encoding?: string;
  errors?: string;
  newline?: string;
  closefd?: boolean;
  /** Gives the descriptor for a path and its flags. */
  opener?: (path: Value, flags: number) => number;
}

/** The one letter of "rwax" in a valid mode. */
function actionOf(mode: string): string {
  if (/[^rwaxbt+]|(.).*\1/.test(mode)) throw valueError(`invalid mode: ${repr(mode)}`);
  if (mode.includes("t") && mode.includes("b"))
    throw valueError("can't have text and binary mode at once");
  const action = mode.replace(/[bt+]/g, "");
  if (action.length > 1) {
    throw valueError(
      "must have exactly one of create/read/write/append mode",
      "To read and write, use mode 'r+'.",
    );
  }
  if (action === "") {
    throw valueError("Must have exactly one of create/read/write/append mode and at most one plus");
  }
  return action;
}

function openBinary(file: Value, mode: string, options: OpenOptions): SystemStream {
  const action = actionOf(mode);
  const isUpdating = mode.includes("+");
  const flags = ACTION_FLAGS[action] | (isUpdating ? O_RDWR : action === "r" ? O_RDONLY : O_WRONLY);
  const shownMode = isUpdating ? `${action === "w" ? "r" : action}b+` : `${action}b`;
  const isBuffered = options.buffering !== 0;

  const descriptor = intValue(file) === undefined ? undefined : asInt(file);
  const standard = STANDARD_NAMES[descriptor ?? DEVICE_PATHS.indexOf(asPath(file))];
  if (standard !== undefined) return new StandardStream(standard);
  if (descriptor !== undefined) {
    if (descriptor < 0) throw valueError("negative file descriptor");
    const stream = new DiskFile(new FileHandle(descriptor), file, shownMode, isBuffered);
    stream.ownsDescriptor = options.closefd ?? true;
    return stream;
  }
  if (options.closefd === false) throw valueError("Cannot use closefd=False with file name");
  const name = callSpecial(file, "__fspath__") ?? file;
  const handle = options.opener
    ? new FileHandle(options.opener(name, flags))
    : FileHandle.open(asPath(name), flags);
  return new DiskFile(handle, name, shownMode, isBuffered);
}

export function openFile(
  file: Value,
  mode: string,
  options: OpenOptions = {},
): SystemStream | TextFile {
  const { encoding, errors, newline, buffering } = options;
  if (mode.includes("b")) {
    if (encoding !== undefined) throw valueError("binary mode doesn't take an encoding argument");
    if (errors !== undefined) throw valueError("binary mode doesn't take an errors argument");
    if (newline !== undefined) throw valueError("binary mode doesn't take a newline argument");
    return openBinary(file, mode, options);
  }
  if (buffering === 0) throw valueError("can't have unbuffered text I/O");
  const settings = {
    encoding,
    errors,
    newline: checkNewline(newline),
    lineBuffering: buffering === 1,
  };
  const buffer = openBinary(file, mode, options);
  try {
    const text = textOver(buffer, settings);
    setOwn(text, "mode", mode);
    return text;
  } catch (thrown) {
    buffer.close();
    throw thrown;
  }
}

/** Opens a file for the length of `work`. */
export function withFile<Result>(
  file: Value,
  mode: string,
  options: OpenOptions,
  work: (stream: SystemStream | TextFile) => Result,
): Result {
  const stream = openFile(file, mode, options);
  try {
    return work(stream);
  } finally {
    stream.close();
  }
}

export const openFunction = nativeFunction(
  "open(file, mode?: str, buffering?: int, encoding?: str | None, errors?: str | None, newline?: str | None, closefd?: bool, opener?)",
  (file, mode = "r", buffering, encoding, errors, newline, closefd, opener = null) =>
    openFile(file, mode, {
      buffering,
      encoding,
      errors,
      newline,
      closefd,
      opener: opener === null ? undefined : (path, flags) => asInt(call(opener, [path, flags])),
    }),
);
