import type { Readable, Writable } from "node:stream";

/** Past this, a child that nobody reads is made to wait, as it would be by a full pipe. */
const MOST_HELD_BYTES = 1 << 20;

/** Holds what a child writes to a pipe. Node throws away unread output when a child exits. */
export class Outlet {
  readonly ended: Promise<void>;
  private chunks: Buffer[] = [];
  private heldBytes = 0;
  private capacity = MOST_HELD_BYTES;
  private hasEnded = false;
  private isForwarded = false;
  private wake: (() => void) | undefined;

  constructor(private readonly source: Readable) {
    source.on("data", this.hold).on("error", () => source.destroy());
    this.ended = new Promise((resolve) => {
      source.on("close", () => {
        this.hasEnded = true;
        this.wake?.();
        resolve();
      });
    });
  }

  peek(): Uint8Array {
    return new Uint8Array(Buffer.concat(this.chunks));
  }

  async read(signal: AbortSignal): Promise<Uint8Array | null> {
    if (this.heldBytes === 0 && !this.hasEnded) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    // What a read that was given up would have taken is left for the next.
    return signal.aborted || this.heldBytes === 0 ? null : this.take();
  }

  /** Takes in everything from now on, read or not. */
  drain(): void {
    this.capacity = Infinity;
    if (!this.isForwarded) this.source.resume();
  }

  /** Makes this the input of another child, as `|` does. */
  forward(target: Writable): void {
    this.isForwarded = true;
    this.source.off("data", this.hold);
    target.write(this.take());
    if (this.hasEnded) target.end();
    else this.source.pipe(target).on("close", () => this.source.destroy());
  }

  close(): void {
    if (!this.isForwarded) this.source.destroy();
  }

  private take(): Uint8Array {
    const data = this.peek();
    this.chunks = [];
    this.heldBytes = 0;
    this.source.resume();
    return data;
  }

  private readonly hold = (chunk: Buffer): void => {
    this.chunks.push(chunk);
    this.heldBytes += chunk.length;
    if (this.heldBytes > this.capacity) this.source.pause();
    this.wake?.();
  };
}
