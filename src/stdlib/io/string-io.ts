import {
  allocate,
  asString,
  codePointLength,
  codePointOffsets,
  defineConstructor,
  defineMethods,
  defineValues,
  errors,
  exception,
  nativeType,
  repr,
  strValue,
  typeError,
  typeName,
  valueError,
} from "../../runtime/core";
import { closedError, textBaseType } from "../../runtime/io/stream";
import {
  checkNewline,
  defineTextMethods,
  lineEnd,
  type Newline,
  TextStream,
} from "../../runtime/io/text-stream";

export class StringIO extends TextStream {
  content = "";
  newline: Newline = "\n";
  /** In UTF-16 units. It may lie past the end. */
  private offset = 0;

  override checkOpen(): void {
    if (this.closed) throw closedError("I/O operation on closed file");
  }

  read(limit: number): string {
    return this.takeUpTo(this.content.length, limit);
  }

  readLine(limit: number): string {
    const end = lineEnd(this.content, this.offset, this.newline ?? "\n");
    return this.takeUpTo(end < 0 ? this.content.length : end, limit);
  }

  write(given: string): void {
    this.checkOpen();
    if (given === "") return;
    const text = this.translate(given);
    const { content, offset } = this;
    if (offset === content.length) {
      this.content += text;
    } else {
      const rest = content.slice(this.advance(codePointLength(text), content.length));
      this.content = content.slice(0, offset).padEnd(offset, "\0") + text + rest;
    }
    this.offset += text.length;
  }

  tell(): number {
    this.checkOpen();
    const { content, offset } = this;
    if (codePointOffsets(content) === null) return offset;
    return codePointLength(content.slice(0, offset)) + Math.max(0, offset - content.length);
  }

  seek(position: number): number {
    this.checkOpen();
    this.offset = this.offsetOf(position);
    return position;
  }

  truncate(size: number): void {
    const position = this.tell();
    this.content = this.content.slice(0, this.offsetOf(size));
    this.seek(position);
  }

  private offsetOf(position: number): number {
    const offsets = codePointOffsets(this.content);
    if (offsets === null) return position;
    return offsets[position] ?? this.content.length + position - (offsets.length - 1);
  }

  /** The offset `count` code points on, but not past `end`. */
  private advance(count: number, end: number): number {
    let at = this.offset;
    for (let left = count; left > 0 && at < end; left--)
      at += (this.content.codePointAt(at) as number) > 0xffff ? 2 : 1;
    return at;
  }

  private takeUpTo(end: number, limit: number): string {
    this.checkOpen();
    const start = this.offset;
    this.offset = limit === Infinity ? Math.max(start, end) : this.advance(limit, end);
    return this.content.slice(start, this.offset);
  }

  private translate(text: string): string {
    const { newline } = this;
    if (newline === "\n" || newline === "") return text;
    return newline === undefined ? text.replace(/\r\n?/g, "\n") : text.replaceAll("\n", newline);
  }
}

export const stringIoType = nativeType("_io.StringIO", StringIO, {
  base: textBaseType,
  qualified: true,
});

function alwaysTrue(self: StringIO): boolean {
  self.checkOpen();
  return true;
}

defineConstructor(stringIoType, "StringIO(*args, **kwargs)", (cls) => allocate(cls, StringIO));
defineTextMethods(stringIoType, (value) => {
  const text = strValue(value);
  if (text === undefined) throw typeError(`string argument expected, got '${typeName(value)}'`);
  return text;
});
defineMethods(stringIoType, {
  "__init__(initial_value?, newline?)": (self, initial = null, newline = "\n") => {
    const text = initial === null ? "" : strValue(initial);
    if (text === undefined)
      throw typeError(`initial_value must be str or None, not ${typeName(initial)}`);
    self.newline = newline === null ? undefined : checkNewline(asString(newline), repr(newline));
    self.truncate(self.seek(0));
    self.write(text);
    self.seek(0);
  },
  "getvalue()": (self) => {
    self.checkOpen();
    return self.content;
  },
  "tell()": (self) => self.tell(),
  "seek(pos: int, whence?: int, /)": (self, position, whence = 0) => {
    if (whence < 0 || whence > 2)
      throw valueError(`Invalid whence (${whence}, should be 0, 1 or 2)`);
    if (whence === 0 && position < 0) throw valueError(`Negative seek position ${position}`);
    if (whence === 0) return self.seek(position);
    if (position !== 0) throw exception(errors.OSError, ["Can't do nonzero cur-relative seeks"]);
    return self.seek(whence === 1 ? self.tell() : codePointLength(self.content));
  },
  "truncate(pos?: int | None, /)": (self, size = self.tell()) => {
    if (size < 0) throw valueError(`Negative size value ${size}`);
    self.truncate(size);
    return size;
  },
  "readable()": alwaysTrue,
  "writable()": alwaysTrue,
  "seekable()": alwaysTrue,
});
defineValues(stringIoType, { line_buffering: false });
