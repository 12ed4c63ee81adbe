// io.TextIOWrapper: text over a binary stream.
import { EOL } from "node:os";
import {
  allocate,
  asString,
  defineMethods,
  defineProperties,
  errors,
  exception,
  findAttribute,
  getAttribute,
  nativeType,
  repr,
  type Value,
  valueError,
} from "../core";
import { type ByteStream, NO_BYTES } from "./byte-stream";
import { textBaseType, unsupported } from "./stream";
import { StreamCodec } from "./stream-codec";
import { checkNewline, defineTextMethods, lineEnd, type Newline, TextStream } from "./text-stream";

/** CPython's size, so that a decoding error comes after the same lines and at the same position. */
const CHUNK_SIZE = 8192;

export interface TextOptions {
  encoding?: string;
  errors?: string;
  newline?: Newline;
  lineBuffering?: boolean;
  writeThrough?: boolean;
}

export class TextFile extends TextStream {
  encoding = "UTF-8";
  newline: Newline = undefined;
  lineBuffering = false;
  writeThrough = false;
  /** Set while a `for` loop reads, when CPython refuses `tell()`. */
  isIterating = false;
  codec!: StreamCodec;
  private source: ByteStream | undefined = undefined;
  /** Text that was read ahead, with its line endings as they are in the file. */
  private decoded = "";
  private taken = 0;
  private hasReturns = false;

  attach(source: ByteStream, options: TextOptions): this {
    this.source = source;
    this.configure({ errors: "strict", newline: undefined, ...options });
    return this;
  }

  get buffer(): ByteStream {
    if (this.source === undefined) throw valueError("underlying buffer has been detached");
    return this.source;
  }

  override get closed(): boolean {
    return this.buffer.closed;
  }

  configure(options: TextOptions): void {
    const { buffer } = this;
    const { encoding = this.encoding, errors } = options;
    if (this.codec === undefined || options.encoding !== undefined || errors !== undefined) {
      this.codec = new StreamCodec(encoding, errors ?? "strict");
      this.codec.isAtStart = !buffer.seekable || buffer.tell() === 0;
      this.encoding = encoding;
    }
    if ("newline" in options) this.newline = options.newline;
    this.lineBuffering = options.lineBuffering ?? this.lineBuffering;
    this.writeThrough = options.writeThrough ?? this.writeThrough;
  }

  detach(): ByteStream {
    const { buffer } = this;
    buffer.flush();
    this.source = undefined;
    return buffer;
  }

  write(text: string): void {
    const { buffer, codec } = this;
    this.checkOpen();
    if (!buffer.writable)
      throw unsupported("not writable", "Open the file with mode 'w' or 'a' to write to it.");
    if (this.decoded !== "" && buffer.seekable) this.forgetReadAhead();
    const ending = this.newline ?? EOL;
    const output = ending === "\n" || ending === "" ? text : text.replaceAll("\n", ending);
    if (codec.isPlainUtf8 && output.isWellFormed()) buffer.writeText(output);
    else buffer.write(codec.encode(output));
    if (this.lineBuffering && /[\r\n]/.test(text)) buffer.flush();
  }

  read(limit: number): string {
    this.checkReadable();
    if (limit !== Infinity) return this.readUpTo(limit, false);
    const rest = this.decoded.slice(this.taken) + this.codec.decode(this.buffer.read(), true);
    this.forgetReadAhead();
    this.hasReturns = rest.includes("\r");
    return this.translate(rest);
  }

  readLine(limit: number): string {
    this.checkReadable();
    if (limit !== Infinity) return this.readUpTo(limit, true);
    let line = "";
    do {
      const { decoded, taken } = this;
      const end = this.nextLineEnd();
      this.taken = end < 0 ? decoded.length : end;
      line += this.translate(decoded.slice(taken, this.taken));
      if (end >= 0) break;
    } while (this.refill());
    return line;
  }

  override next(): Value | undefined {
    const line = this.readLine(Infinity);
    this.isIterating = line !== "";
    return line || undefined;
  }

  tell(): number {
    this.checkSeekable();
    const unread = this.codec.measure(this.decoded.slice(this.taken));
    return this.buffer.tell() - this.codec.undecoded.length - unread;
  }

  seek(offset: number, whence: number): number {
    this.checkSeekable();
    if (whence < 0 || whence > 2)
      throw valueError(`invalid whence (${whence}, should be 0, 1 or 2)`);
    if (whence !== 0 && offset !== 0) {
      throw unsupported(
        `can't do nonzero ${whence === 1 ? "cur" : "end"}-relative seeks`,
        "Open the file in binary mode, with 'rb', to move by bytes.",
      );
    }
    if (offset < 0) throw valueError(`negative seek position ${offset}`);
    const position =
      whence === 1 ? this.buffer.seek(this.tell()) : this.buffer.seek(offset, whence);
    this.forgetReadAhead();
    this.codec.isAtStart = position === 0;
    this.isIterating = false;
    return position;
  }

  override flush(): void {
    this.isIterating = false;
    this.buffer.flush();
  }

  override close(): void {
    this.buffer.close();
  }

  private readUpTo(limit: number, stopsAtLineEnd: boolean): string {
    let text = "";
    let left = limit;
    while (left > 0 && (this.taken < this.decoded.length || this.refill())) {
      const { decoded, taken } = this;
      const end = stopsAtLineEnd ? this.nextLineEnd() : -1;
      let at = taken;
      for (const stop = end < 0 ? decoded.length : end; left > 0 && at < stop; left--) {
        const isPair = this.newline === undefined && decoded.startsWith("\r\n", at);
        at += isPair || (decoded.codePointAt(at) as number) > 0xffff ? 2 : 1;
      }
      this.taken = at;
      text += this.translate(decoded.slice(taken, at));
      if (at === end) break;
    }
    return text;
  }

  private nextLineEnd(): number {
    const ending = this.newline || (this.hasReturns ? "" : "\n");
    return lineEnd(this.decoded, this.taken, ending);
  }

  private translate(text: string): string {
    return this.hasReturns && this.newline === undefined ? text.replace(/\r\n?/g, "\n") : text;
  }

  /** Replaces the used-up text. It never ends between the halves of "\r\n". */
  private refill(): boolean {
    let text = "";
    for (let isLast = false; !isLast && (text === "" || text.endsWith("\r")); ) {
      const chunk = this.buffer.readSome(CHUNK_SIZE);
      isLast = chunk.length === 0;
      text += this.codec.decode(chunk, isLast);
    }
    this.decoded = text;
    this.taken = 0;
    this.hasReturns = text.includes("\r");
    return text !== "";
  }

  private forgetReadAhead(): void {
    this.decoded = "";
    this.taken = 0;
    this.codec.undecoded = NO_BYTES;
  }

  private checkReadable(): void {
    this.checkOpen();
    if (!this.buffer.readable)
      throw unsupported("not readable", "Open the file with mode 'r' or 'r+' to read it.");
  }

  private checkSeekable(): void {
    this.checkOpen();
    if (!this.buffer.seekable) throw unsupported("underlying stream is not seekable");
  }
}

export const textFileType = nativeType("_io.TextIOWrapper", TextFile, {
  base: textBaseType,
  qualified: true,
});

export function textOver(buffer: ByteStream, options: TextOptions = {}): TextFile {
  return allocate(textFileType, TextFile).attach(buffer, options);
}

defineTextMethods(textFileType, (value) => asString(value, "write() argument"));
defineMethods(textFileType, {
  "seek(offset: int, whence?: int, /)": (self, offset, whence = 0) => self.seek(offset, whence),
  "tell()": (self) => {
    if (self.isIterating && !self.closed) {
      throw exception(
        errors.OSError,
        ["telling position disabled by next() call"],
        "Read the lines with readline() instead of a for loop.",
      );
    }
    return self.tell();
  },
  "truncate(size?: int | None, /)": (self, size) => {
    self.checkOpen();
    if (!self.buffer.writable) throw unsupported("truncate");
    return self.buffer.truncate(size);
  },
  "reconfigure(*, encoding?: str | None, errors?: str | None, newline?, line_buffering?: bool | None, write_through?: bool | None)":
    (self, encoding, errors, newline, lineBuffering, writeThrough) => {
      const options: TextOptions = { encoding, errors, lineBuffering, writeThrough };
      if (newline !== undefined)
        options.newline = newline === null ? undefined : checkNewline(asString(newline));
      self.flush();
      self.configure(options);
    },
  "detach()": (self) => self.detach(),
  "readable()": (self) => self.buffer.readable,
  "writable()": (self) => self.buffer.writable,
  "seekable()": (self) => self.buffer.seekable,
  "isatty()": (self) => self.buffer.isTerminal,
  "fileno()": (self) => self.buffer.fileno(),
  "__repr__()": (self) => {
    const details = ["name", "mode", "encoding"].flatMap((name) => {
      const value = findAttribute(self, name);
      return value === undefined ? [] : `${name}=${repr(value)}`;
    });
    return `<_io.TextIOWrapper ${details.join(" ")}>`;
  },
});
defineProperties(textFileType, {
  buffer: (self) => self.buffer,
  name: (self) => getAttribute(self.buffer, "name"),
  encoding: (self) => self.encoding,
  errors: (self) => self.codec.errors,
  line_buffering: (self) => self.lineBuffering,
  write_through: (self) => self.writeThrough,
});
