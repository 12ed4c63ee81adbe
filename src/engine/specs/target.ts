// One of the files that the compiler writes.
import {
  accessSync,
  constants,
  existsSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname } from "node:path";
import { Problem } from "./problem";
import { isCompiled, readStamp, type Stamp } from "./stamp";

export class Target {
  readonly name: string;
  /** Set if the file is there, and just as the compiler left it. */
  readonly stamp: Stamp | undefined;
  private readonly found: string | undefined;

  constructor(private readonly path: string) {
    this.name = basename(path);
    this.found = this.read();
    this.stamp = this.found === undefined ? undefined : readStamp(this.found);
  }

  /** Fails now for what would fail after a model has been paid. */
  checkWritable(mayReplaceAnything: boolean): void {
    const { found, name } = this;
    if (found !== undefined && this.stamp === undefined && !mayReplaceAnything) {
      throw new Problem(
        "CompileError",
        isCompiled(found)
          ? `${name} has been edited since it was compiled`
          : `${name} is there already, and was not compiled from a spec`,
        "Rename it to keep it, or add --force to replace it.",
      );
    }
    this.guarded(() => accessSync(dirname(this.path), constants.W_OK));
  }

  /** Gives the name that it was saved under: another one, if the file has changed meanwhile. */
  write(text: string): string {
    const path = this.read() === this.found ? this.path : `${this.path}.new`;
    const draft = `${path}.${process.pid}.tmp`;
    this.guarded(() => {
      writeFileSync(draft, text, { flush: true });
      renameSync(draft, path);
    });
    return basename(path);
  }

  private read(): string | undefined {
    return existsSync(this.path) ? this.guarded(() => readFileSync(this.path, "utf8")) : undefined;
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (thrown) {
      throw new Problem(
        "OSError",
        `${this.name} cannot be written (${(thrown as NodeJS.ErrnoException).code})`,
        "Check that it is not a folder, that you may write there, and that the disk has room.",
      );
    }
  }
}
