import { Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";

/** Of an unfinished line that is too long to hold, this much waits: more than any key is long. */
const HELD_CHARACTERS = 8192;

/** Passes on whole lines only, so that a secret which is written in pieces is still hidden. */
export class RedactingStream extends Writable {
  private readonly decoder = new StringDecoder();
  private unfinished = "";

  constructor(
    private readonly redact: (text: string) => string,
    private readonly deliver: (text: string) => void,
  ) {
    super();
    // The write that met an error reports it.
    this.on("error", () => {});
  }

  override _write(chunk: Buffer, _: string, done: (error?: Error) => void): void {
    const text = this.redact(this.unfinished + this.decoder.write(chunk));
    const end = Math.max(text.lastIndexOf("\n") + 1, text.length - HELD_CHARACTERS);
    this.unfinished = text.slice(end);
    try {
      if (end > 0) this.deliver(text.slice(0, end));
    } catch (error) {
      done(error as Error);
      return;
    }
    done();
  }

  finishLine(): void {
    if (this.unfinished !== "") this.write("\n");
  }
}
