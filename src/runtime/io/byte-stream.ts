// What every binary stream shares: reading ahead, lines, and positions.
import { concatBytes } from "../codecs";
import {
  asBytes,
  defineMethods,
  PyByteArray,
  PyBytes,
  type PyType,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../core";
import { osError } from "../system/os-error";
import { closedError, Stream, unsupported } from "./stream";

export const NO_BYTES: Uint8Array = new Uint8Array(0);
const LINE_FEED = 10;

export abstract class ByteStream extends Stream {
  readable = true;
  writable = true;
  seekable = false;
  /** Where the next `pull` or `push` happens. */
  protected position = 0;
  private ahead = NO_BYTES;
  private taken = 0;

  /** The next bytes, or none at the end. `wanted` is advice, and Infinity asks for all the rest. */
  protected abstract pull(wanted: number): Uint8Array;
  /** The caller may change `data` afterwards. */
  protected abstract push(data: Uint8Array): void;

  protected size(): number {
    return this.position;
  }

  protected resize(_size: number): void {}

  get isTerminal(): boolean {
    return false;
  }

  fileno(): number {
    throw unsupported("fileno");
  }

  /** What can be read with at most one `pull`, without using it up. */
  peek(wanted: number = 1): Uint8Array {
    if (this.taken === this.ahead.length) {
      this.ahead = this.pull(wanted);
      this.taken = 0;
      this.position += this.ahead.length;
    }
    return this.ahead.subarray(this.taken);
  }

  /** A view, to be used before the next operation. */
  readSome(limit: number): Uint8Array {
    const data = this.peek(limit).subarray(0, limit);
    this.taken += data.length;
    return data;
  }

  read(limit: number = Infinity): Uint8Array {
    const parts: Uint8Array[] = [];
    for (let left = limit; left > 0; ) {
      const part = this.readSome(left);
      if (part.length === 0) break;
      parts.push(part);
      left -= part.length;
    }
    return concatBytes(parts);
  }

  readLine(limit: number = Infinity): Uint8Array {
    const parts: Uint8Array[] = [];
    for (let left = limit; left > 0; ) {
      const available = this.peek();
      const end = available.indexOf(LINE_FEED) + 1;
      const part = available.subarray(0, Math.min(left, end || available.length));
      this.taken += part.length;
      parts.push(part);
      left -= part.length;
      if (end > 0 || part.length === 0) break;
    }
    return concatBytes(parts);
  }

  write(data: Uint8Array): void {
    this.dropReadAhead();
    this.push(data);
  }

  /** Writes well-formed text as UTF-8. A stream that can put off the encoding overrides this. */
  writeText(text: string): void {
    this.write(Buffer.from(text));
  }

  tell(): number {
    this.checkSeekable();
    this.flush();
    return this.position - (this.ahead.length - this.taken);
  }

  seek(offset: number, whence: number = 0): number {
    if (whence < 0 || whence > 2) throw valueError(`whence value ${whence} unsupported`);
    const current = this.tell();
    const target = offset + (whence === 0 ? 0 : whence === 1 ? current : this.size());
    if (target < 0) throw osError("EINVAL");
    this.dropReadAhead();
    this.position = target;
    return target;
  }

  truncate(size: number = this.tell()): number {
    if (size < 0) throw osError("EINVAL");
    this.flush();
    this.dropReadAhead();
    this.resize(size);
    return size;
  }

  /** CPython words this error after the operation for files, and plainly for the rest. */
  checkOpenFor(_operation: string): void {
    if (this.closed) throw closedError();
  }

  override next(): Value | undefined {
    const line = forReading(this, "readline").readLine();
    return line.length === 0 ? undefined : new PyBytes(line);
  }

  protected dropReadAhead(): void {
    if (this.ahead === NO_BYTES || !this.seekable) return;
    this.position -= this.ahead.length - this.taken;
    this.ahead = NO_BYTES;
    this.taken = 0;
  }

  private checkSeekable(): void {
    if (!this.seekable) throw unsupported("File or stream is not seekable.");
  }
}

function forReading(self: ByteStream, operation: string): ByteStream {
  if (!self.readable) throw unsupported("read", "Open the file with mode 'rb' to read it.");
  self.checkOpenFor(operation);
  return self;
}

function forWriting(self: ByteStream, operation: string): ByteStream {
  if (!self.writable) throw unsupported(operation, "Open the file with mode 'wb' to write it.");
  self.checkOpenFor(operation);
  return self;
}

/** A size argument: None or a negative number means no limit. */
export function limitOf(size: number | undefined): number {
  return size === undefined || size < 0 ? Infinity : size;
}

export function defineByteMethods<Self extends ByteStream>(type: PyType<Self>): void {
  defineMethods(type as PyType<ByteStream>, {
    "read(size?: int | None, /)": (self, size) =>
      new PyBytes(forReading(self, "read").read(limitOf(size))),
    "read1(size?: int | None, /)": (self, size) =>
      new PyBytes(concatBytes([forReading(self, "read").readSome(limitOf(size))])),
    "peek(size?: int, /)": (self) => new PyBytes(concatBytes([forReading(self, "peek").peek()])),
    "readline(size?: int | None, /)": (self, size) =>
      new PyBytes(forReading(self, "readline").readLine(limitOf(size))),
    "readinto(buffer, /)": (self, buffer) => {
      if (!(buffer instanceof PyByteArray)) {
        throw typeError(
          `readinto() argument must be read-write bytes-like object, not ${typeName(buffer)}`,
        );
      }
      const data = forReading(self, "readinto").read(buffer.data.length);
      buffer.data.set(data);
      return data.length;
    },
    "write(data, /)": (self, value) => {
      forWriting(self, "write");
      const data = asBytes(value);
      self.write(data);
      return data.length;
    },
    "seek(offset: int, whence?: int, /)": (self, offset, whence) => {
      self.checkOpenFor("seek");
      return self.seek(offset, whence);
    },
    "tell()": (self) => {
      self.checkOpen();
      return self.tell();
    },
    "truncate(size?: int | None, /)": (self, size) => forWriting(self, "truncate").truncate(size),
    "readable()": (self) => self.readable,
    "writable()": (self) => self.writable,
    "seekable()": (self) => self.seekable,
    "isatty()": (self) => self.isTerminal,
    "fileno()": (self) => self.fileno(),
  });
}
