// What the runs of a job printed. It is two files, of which the older is dropped in turn.
import { appendFileSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { PRIVATE_FILE } from "../private-files";

const MOST_BYTES = 1_000_000;
/** Of an unfinished line that is too long to hold, this much waits: more than any key is long. */
const HELD_CHARACTERS = 8192;

export class JobLog {
  readonly path: string;
  private readonly olderPath: string;

  constructor(folder: string) {
    this.path = join(folder, "log.txt");
    this.olderPath = join(folder, "log.old.txt");
  }

  /** The file is opened each time, since a start that is skipped writes to it too. */
  append(text: string): void {
    const bytes = Buffer.from(text).subarray(-MOST_BYTES);
    const size = statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
    if (size + bytes.length > MOST_BYTES) renameSync(this.path, this.olderPath);
    appendFileSync(this.path, bytes, { mode: PRIVATE_FILE });
  }
}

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
