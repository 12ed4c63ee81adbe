// The script's ends of the pipes to a child.
import type { OutputStream } from "../../protocol/terminal";
import { concatBytes } from "../../runtime/codecs";
import { SystemStream } from "../../runtime/io/buffered";
import { NO_BYTES } from "../../runtime/io/byte-stream";
import { request } from "../../runtime/system/effects";
import { osError } from "../../runtime/system/os-error";

export class ChildPipe extends SystemStream {
  /** While set, writes are kept for `close` to send, which does not wait for the child to read. */
  lastWrites: Uint8Array[] | undefined = undefined;

  constructor(
    readonly pid: number,
    readonly channel: "stdin" | OutputStream,
  ) {
    super(`<${channel} of ${pid}>`, channel === "stdin" ? "wb" : "rb");
  }

  protected pull(): Uint8Array {
    const stream = this.channel as OutputStream;
    return request("process.read", { pid: this.pid, stream }) ?? NO_BYTES;
  }

  protected push(data: Uint8Array): void {
    if (this.lastWrites) this.lastWrites.push(data);
    else if (!request("process.write", { pid: this.pid, data })) throw osError("EPIPE");
  }

  protected override release(): void {
    const { pid, channel, lastWrites } = this;
    if (channel === "stdin")
      request("process.endInput", { pid, data: lastWrites && concatBytes(lastWrites) });
    else request("process.closeOutput", { pid, stream: channel });
  }
}
