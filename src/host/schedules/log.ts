// What the runs of a job printed. It is two files, of which the older is dropped in turn.
import { appendFileSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { PRIVATE_FILE } from "../private-files";

const MOST_BYTES = 1_000_000;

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
