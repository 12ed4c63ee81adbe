import { concatBytes } from "../../runtime/codecs";
import {
  asBytes,
  asInt,
  callMethod,
  findAttribute,
  getAttribute,
  isTruthy,
  PyBytes,
  type Value,
} from "../../runtime/core";
import { SystemStream } from "../../runtime/io/buffered";
import { ByteStream } from "../../runtime/io/byte-stream";

const BLOCK_SIZE = 8192;

/** Lets TypeScript use a binary file object that is written in Python, such as a member of a zip. */
class ForeignStream extends SystemStream {
  constructor(private readonly target: Value) {
    super(findAttribute(target, "name") ?? null, "rb+");
    this.readable = isTruthy(callMethod(target, "readable"));
    this.writable = isTruthy(callMethod(target, "writable"));
    this.seekable = isTruthy(callMethod(target, "seekable"));
    if (this.seekable) this.position = asInt(callMethod(target, "tell"));
  }

  override flush(): void {
    if (this.writable && !isTruthy(getAttribute(this.target, "closed")))
      callMethod(this.target, "flush");
  }

  protected pull(): Uint8Array {
    this.catchUp();
    return asBytes(callMethod(this.target, "read", BLOCK_SIZE));
  }

  protected push(data: Uint8Array): void {
    this.catchUp();
    callMethod(this.target, "write", new PyBytes(concatBytes([data])));
    this.position += data.length;
  }

  protected override size(): number {
    return asInt(callMethod(this.target, "seek", 0, 2));
  }

  protected override resize(size: number): void {
    callMethod(this.target, "truncate", size);
  }

  protected override release(): void {
    callMethod(this.target, "close");
  }

  private catchUp(): void {
    if (this.seekable && callMethod(this.target, "tell") !== this.position)
      callMethod(this.target, "seek", this.position);
  }
}

export function asByteStream(file: Value): ByteStream {
  return file instanceof ByteStream && file.type.isNative ? file : new ForeignStream(file);
}
