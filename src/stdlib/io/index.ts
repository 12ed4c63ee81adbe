import { concatBytes } from "../../runtime/codecs";
import {
  allocate,
  asInt,
  callMethod,
  defineConstructor,
  defineMethods,
  defineValues,
  errors,
  length,
  nativeModule,
  PyByteArray,
  PyBytes,
  type Value,
} from "../../runtime/core";
import {
  bufferedRandomType,
  bufferedReaderType,
  bufferedWriterType,
  fileIoType,
} from "../../runtime/io/buffered";
import { openFile, openFunction } from "../../runtime/io/open";
import {
  bufferedBaseType,
  ioBaseType,
  rawBaseType,
  refuse,
  type Stream,
  textBaseType,
  unsupportedOperation,
} from "../../runtime/io/stream";
import { TextFile, textFileType } from "../../runtime/io/text-file";
import { checkNewline } from "../../runtime/io/text-stream";
import { bytesIoType } from "./bytes-io";
import { asByteStream } from "./foreign-stream";
import { stringIoType } from "./string-io";

const DEFAULT_BUFFER_SIZE = 8192;

function readRaw(self: Stream, size: number): Uint8Array {
  const block = new PyByteArray(new Uint8Array(size));
  return block.data.slice(0, asInt(callMethod(self, "readinto", block)));
}

function readAllRaw(self: Stream): Value {
  const parts = [readRaw(self, DEFAULT_BUFFER_SIZE)];
  while (parts[parts.length - 1].length > 0) parts.push(readRaw(self, DEFAULT_BUFFER_SIZE));
  return new PyBytes(concatBytes(parts));
}

// What a script's own subclasses inherit.
defineMethods(ioBaseType, {
  "readline(size?: int | None, /)": (self, limit = -1) => {
    const line: number[] = [];
    while (line.length !== limit && line.at(-1) !== 10) {
      const byte = callMethod(self, "read", 1);
      if (length(byte) === 0) break;
      line.push(asInt(callMethod(byte, "__getitem__", 0)));
    }
    return new PyBytes(Uint8Array.from(line));
  },
});
defineMethods(rawBaseType, {
  "read(size?: int, /)": (self, size = -1) =>
    size < 0 ? readAllRaw(self) : new PyBytes(readRaw(self, size)),
  "readall()": readAllRaw,
});
for (const type of [bufferedBaseType, textBaseType])
  defineMethods(type, { "read(*args)": refuse("read"), "write(*args)": refuse("write") });
defineMethods(textBaseType, { "readline(*args)": refuse("readline") });
defineValues(textBaseType, { encoding: null, errors: null, newlines: null });

defineConstructor(textFileType, "TextIOWrapper(*args, **kwargs)", (cls) => allocate(cls, TextFile));
defineMethods(textFileType, {
  "__init__(buffer, encoding?: str | None, errors?: str | None, newline?: str | None, line_buffering?: bool, write_through?: bool)":
    (self, buffer, encoding, errors, newline, lineBuffering, writeThrough) => {
      const options = { encoding, errors, lineBuffering, writeThrough };
      self.attach(asByteStream(buffer), { ...options, newline: checkNewline(newline) });
    },
});

// Every byte stream reads ahead already, so there is no layer to add.
for (const type of [bufferedReaderType, bufferedWriterType, bufferedRandomType])
  defineConstructor(type, `${type.name}(raw, buffer_size?)`, (_, raw: Value) => asByteStream(raw));
defineConstructor(
  fileIoType,
  "FileIO(file, mode?: str, closefd?: bool)",
  (_, file, mode = "r", closefd) =>
    openFile(file, mode.includes("b") ? mode : `${mode}b`, { buffering: 0, closefd }),
);

export default nativeModule("io", {
  open: openFunction,
  StringIO: stringIoType,
  BytesIO: bytesIoType,
  TextIOWrapper: textFileType,
  BufferedReader: bufferedReaderType,
  BufferedWriter: bufferedWriterType,
  BufferedRandom: bufferedRandomType,
  FileIO: fileIoType,
  IOBase: ioBaseType,
  RawIOBase: rawBaseType,
  BufferedIOBase: bufferedBaseType,
  TextIOBase: textBaseType,
  UnsupportedOperation: unsupportedOperation,
  BlockingIOError: errors.BlockingIOError,
  DEFAULT_BUFFER_SIZE,
  SEEK_SET: 0,
  SEEK_CUR: 1,
  SEEK_END: 2,
});
