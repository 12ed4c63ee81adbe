// The functions of `os` that work on file descriptors.
import { concatBytes } from "../../runtime/codecs";
import { allocate, call, functions, PyBytes, PyTuple, type Value } from "../../runtime/core";
import { openFunction } from "../../runtime/io/open";
import { STANDARD_NAMES, StandardStream } from "../../runtime/io/standard-streams";
import { disk, FILE_FLAGS } from "../../runtime/system/disk";
import { request } from "../../runtime/system/effects";
import { osError } from "../../runtime/system/os-error";
import { flushFiles } from "../../runtime/system/pending-writes";
import { structSequenceType } from "../support/struct-sequence";
import { statResult } from "./status";

const FLAG_NAMES = /^(O_(RDONLY|WRONLY|RDWR|CREAT|EXCL|TRUNC|APPEND|NONBLOCK|SYNC)|[FRWX]_OK)$/;

const standardStreams = STANDARD_NAMES.map((name) => new StandardStream(name));
const terminalSizeType = structSequenceType("os.terminal_size", ["columns", "lines"]);

export function terminalSize(columns: Value, lines: Value): Value {
  return allocate(terminalSizeType, PyTuple, [columns, lines]);
}

export const descriptorMembers = {
  ...Object.fromEntries(Object.entries(FILE_FLAGS).filter(([name]) => FLAG_NAMES.test(name))),
  terminal_size: terminalSizeType,
  ...functions({
    "open(path: path, flags: int, mode?: int)": (path, flags, mode = 0o777) =>
      disk.open(path, flags, mode),
    "fdopen(fd: int, *args, **kwargs)": (descriptor, args, kwargs) =>
      call(openFunction, [descriptor, ...args], kwargs),
    "close(fd: int)": (descriptor) => {
      flushFiles();
      disk.close(descriptor);
    },
    "read(fd: int, length: int, /)": (descriptor, length) => {
      if (descriptor === 0) return new PyBytes(concatBytes([standardStreams[0].readSome(length)]));
      const data = new Uint8Array(length);
      return new PyBytes(data.slice(0, disk.read(descriptor, data, null)));
    },
    "write(fd: int, data: bytes, /)": (descriptor, data) => {
      if (descriptor === 1 || descriptor === 2) standardStreams[descriptor].write(data);
      else disk.write(descriptor, data, null);
      return data.length;
    },
    "fsync(fd: int)": disk.sync,
    "fstat(fd: int)": (descriptor) => statResult(disk.statOpen(descriptor)),
    "isatty(fd: int, /)": (descriptor) => standardStreams[descriptor]?.isTerminal ?? false,
    "truncate(path: path, length: int)": (path, length) => {
      const descriptor = disk.open(path, "r+");
      try {
        disk.truncate(descriptor, length);
      } finally {
        disk.close(descriptor);
      }
    },
    "get_terminal_size(fd?: int, /)": () => {
      const size = request("process.terminalSize", null);
      if (size === null) throw osError("ENOTTY");
      return terminalSize(size.columns, size.rows);
    },
  }),
};
