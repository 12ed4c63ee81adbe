import {
  allocate,
  asBytes,
  defineConstructor,
  defineMethods,
  nativeType,
  PyBytes,
  PyMemoryView,
  valueError,
} from "../../runtime/core";
import { ByteStream, defineByteMethods, NO_BYTES } from "../../runtime/io/byte-stream";
import { bufferedBaseType } from "../../runtime/io/stream";

export class BytesIO extends ByteStream {
  override seekable = true;
  /** Zero beyond `length`, so that a write past the end leaves zeros in the gap. */
  private storage = NO_BYTES;
  private length = 0;

  /** A copy of the content. */
  getValue(): Uint8Array {
    this.checkOpen();
    return this.storage.slice(0, this.length);
  }

  override seek(offset: number, whence: number = 0): number {
    if (whence < 0 || whence > 2)
      throw valueError(`invalid whence (${whence}, should be 0, 1 or 2)`);
    if (whence === 0 && offset < 0) throw valueError(`negative seek value ${offset}`);
    return super.seek(Math.max(0, offset + [0, this.tell(), this.length][whence]));
  }

  override truncate(size?: number): number {
    if (size !== undefined && size < 0) throw valueError(`negative size value ${size}`);
    return super.truncate(size);
  }

  /** The content itself, until a write outgrows the storage. */
  view(): PyMemoryView {
    this.checkOpen();
    return new PyMemoryView(this.storage.subarray(0, this.length), this, false);
  }

  protected pull(): Uint8Array {
    return this.storage.subarray(this.position, this.length);
  }

  protected push(data: Uint8Array): void {
    if (data.length === 0) return;
    const end = this.position + data.length;
    if (end > this.storage.length) {
      const grown = new Uint8Array(Math.max(end, 2 * this.storage.length));
      grown.set(this.storage);
      this.storage = grown;
    }
    this.storage.set(data, this.position);
    this.position = end;
    this.length = Math.max(this.length, end);
  }

  protected override resize(size: number): void {
    this.storage.fill(0, size, this.length);
    this.length = Math.min(this.length, size);
  }
}

export const bytesIoType = nativeType("_io.BytesIO", BytesIO, {
  base: bufferedBaseType,
  qualified: true,
});

defineConstructor(bytesIoType, "BytesIO(*args, **kwargs)", (cls) => allocate(cls, BytesIO));
defineByteMethods(bytesIoType);
defineMethods(bytesIoType, {
  "__init__(initial_bytes?)": (self, initial = null) => {
    self.seek(0);
    self.truncate();
    if (initial !== null) self.write(asBytes(initial));
    self.seek(0);
  },
  "getvalue()": (self) => new PyBytes(self.getValue()),
  "getbuffer()": (self) => self.view(),
});
