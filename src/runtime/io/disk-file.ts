// A binary file on disk.
import { concatBytes } from "../codecs";
import { checkInterrupt, type Value } from "../core";
import { disk } from "../system/disk";
import { pendingWrites } from "../system/pending-writes";
import { SystemStream } from "./buffered";
import { NO_BYTES } from "./byte-stream";
import type { FileHandle } from "./file-handle";
import { closedError } from "./stream";

const BLOCK_SIZE = 1 << 16;
const LARGEST_READ = 1 << 30;

let spare: Buffer | undefined;

/** For reads past the size that a file had when opened. Most find nothing, and must cost little. */
function spareBlock(): Buffer {
  spare ??= Buffer.allocUnsafe(BLOCK_SIZE);
  return spare;
}

export class DiskFile extends SystemStream {
  /** Runs after the file is closed, as a temporary file's removal does. */
  onClose: (() => void) | undefined = undefined;
  ownsDescriptor = true;
  private readonly isAppending: boolean;
  /** What is not yet written: the bytes, then the text. */
  private heldBytes: Uint8Array[] = [];
  private heldText = "";
  private heldLength = 0;
  /** Whether someone else, such as a child process, may write through the descriptor. */
  private isShared = false;

  constructor(
    private readonly handle: FileHandle,
    name: Value,
    mode: string,
    private readonly isBuffered: boolean = true,
  ) {
    super(name, mode, isBuffered);
    this.seekable = handle.status.isFile() || handle.status.isBlockDevice();
    this.isAppending = mode.includes("a");
    if (this.isAppending) this.position = handle.status.size;
  }

  /** `node:tty` loads the network stack, which is too much for every start. */
  override get isTerminal(): boolean {
    return !this.seekable && require("node:tty").isatty(this.handle.descriptor);
  }

  /** Whether a child that is given the descriptor starts where the script stands. */
  get isAtOwnOffset(): boolean {
    return this.handle.isSequential || !this.seekable;
  }

  override fileno(): number {
    if (this.closed) throw closedError("I/O operation on closed file");
    this.isShared = true;
    return this.handle.pin();
  }

  override writeText(text: string): void {
    this.dropReadAhead();
    this.heldText += text;
    this.hold(text.length);
  }

  override tell(): number {
    if (this.isShared && this.writable && this.handle.isSequential) {
      this.flush();
      this.position = this.size();
    }
    return super.tell();
  }

  override seek(offset: number, whence?: number): number {
    const position = super.seek(offset, whence);
    this.handle.isSequential = false;
    return position;
  }

  override flush(): void {
    if (this.heldLength === 0) return;
    this.encodeHeldText();
    const data = this.heldBytes.length === 1 ? this.heldBytes[0] : concatBytes(this.heldBytes);
    this.heldBytes = [];
    this.heldLength = 0;
    pendingWrites.delete(this);
    const { descriptor, isSequential } = this.handle;
    const usesOwnOffset = isSequential || this.isAppending || !this.seekable;
    disk.write(descriptor, data, usesOwnOffset ? null : this.position);
    this.position = this.isAppending ? this.size() : this.position + data.length;
  }

  protected pull(wanted: number): Uint8Array {
    checkInterrupt();
    this.flush();
    const { handle } = this;
    const expected = handle.status.size - this.position;
    const size = Math.min(Math.max(wanted, BLOCK_SIZE), expected, LARGEST_READ);
    const block = size > 0 ? Buffer.allocUnsafe(size) : spareBlock();
    const count = disk.read(handle.descriptor, block, this.seekable ? this.position : null);
    handle.isSequential = false;
    handle.isSpent = count === 0 && !this.writable;
    if (count === 0) return NO_BYTES;
    return size > 0 ? block.subarray(0, count) : new Uint8Array(block.subarray(0, count));
  }

  protected push(data: Uint8Array): void {
    if (data.length === 0) return;
    this.encodeHeldText();
    this.heldBytes.push(data.length < BLOCK_SIZE ? new Uint8Array(data) : data);
    this.hold(data.length);
  }

  protected override size(): number {
    return disk.statOpen(this.handle.descriptor).size;
  }

  protected override resize(size: number): void {
    disk.truncate(this.handle.descriptor, size);
  }

  protected override release(): void {
    if (this.ownsDescriptor) this.handle.close();
    this.onClose?.();
  }

  private hold(length: number): void {
    if (this.heldLength === 0 && length > 0) pendingWrites.add(this);
    this.heldLength += length;
    if (this.heldLength >= BLOCK_SIZE || !this.isBuffered) this.flush();
  }

  private encodeHeldText(): void {
    if (this.heldText === "") return;
    this.heldBytes.push(Buffer.from(this.heldText));
    this.heldText = "";
  }
}
