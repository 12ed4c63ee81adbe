// What text files and StringIO share, and how native code writes to any file-like object.
import {
  callable,
  codePointLength,
  defineMethods,
  getAttribute,
  type PyType,
  type Value,
  valueError,
} from "../core";
import { limitOf } from "./byte-stream";
import { Stream } from "./stream";

/** The `newline` argument. Undefined reads any line ending as "\n", and "" keeps them all. */
export type Newline = undefined | "" | "\n" | "\r" | "\r\n";

export function checkNewline(newline: string | undefined, shown: string = `${newline}`): Newline {
  if (newline === undefined || /^\r?\n?$/.test(newline)) return newline as Newline;
  throw valueError(`illegal newline value: ${shown}`);
}

/** The offset after the first line ending at or after `from`, or -1. */
export function lineEnd(text: string, from: number, ending: string): number {
  if (ending !== "") {
    const at = text.indexOf(ending, from);
    return at < 0 ? -1 : at + ending.length;
  }
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 10) return at + 1;
    if (code === 13) return text.charCodeAt(at + 1) === 10 ? at + 2 : at + 1;
  }
  return -1;
}

/** Each operation checks that the stream allows it. Limits count code points. */
export abstract class TextStream extends Stream {
  abstract read(limit: number): string;
  abstract readLine(limit: number): string;
  abstract write(text: string): void;

  override next(): Value | undefined {
    return this.readLine(Infinity) || undefined;
  }
}

/** `textOf` unwraps the argument of `write`, whose error differs from class to class. */
export function defineTextMethods<Self extends TextStream>(
  type: PyType<Self>,
  textOf: (value: Value) => string,
): void {
  defineMethods(type as PyType<TextStream>, {
    "read(size?: int | None, /)": (self, size) => self.read(limitOf(size)),
    "readline(size?: int | None, /)": (self, size) => self.readLine(limitOf(size)),
    "write(text, /)": (self, value) => {
      const text = typeof value === "string" ? value : textOf(value);
      self.write(text);
      return codePointLength(text);
    },
  });
}

/** Whether calling `write` in TypeScript is the same as calling the Python method. */
export function isPlainTextStream(file: Value): file is TextStream {
  return file instanceof TextStream && file.type.isNative && file.type.hiddenMethods === undefined;
}

/** The `write` method of any file-like object. */
export function textWriter(file: Value): (text: string) => void {
  if (isPlainTextStream(file)) return (text) => file.write(text);
  const write = callable(getAttribute(file, "write"));
  return (text) => void write.call1(text);
}
