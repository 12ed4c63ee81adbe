// Knows which appends of a stopped run are still in their files, so that they are not made again.

import { closeSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { countedLarge } from "../../../common/counted";
import type { Payload } from "../../../protocol/messages";
import type { RunContext } from "../../run-context";
import { digest } from "../digest";
import { appendIdentity } from "./identity";
import type { JournalRecord, Proof } from "./records";

type Appending = Extract<JournalRecord, { type: "appending" }>;

/** Starts the key of an append in a `once` block, which a resumed run need not come to again. */
const IN_BLOCK = "once.";

/** A file that a stopped run appended to. */
interface Grown {
  /** By key, how many of its appends this run has not yet come to. */
  ahead: Map<string, number>;
  latest: Proof;
  /** Changes whenever the file is written to. */
  stamp: string;
  /** The file was changed between the runs, and the user has not yet been told. */
  wasEdited: boolean;
}

export class Appends {
  skipped = 0;
  private readonly files = new Map<string, Grown>();
  private readonly root: string;
  private current: Appending | undefined;

  constructor(
    private readonly run: RunContext,
    private readonly write: (record: JournalRecord) => void,
  ) {
    this.root = realpathSync.native(run.workingFolder);
  }

  restore(records: JournalRecord[]): void {
    for (const [file, appends] of this.finishedAppends(records)) {
      const ahead = new Map<string, number>();
      for (const { key } of appends) ahead.set(key, (ahead.get(key) ?? 0) + 1);
      const { proof: latest } = appends[appends.length - 1];
      const stamp = this.stampOf(file);
      if (stamp === "") this.write({ type: "reset", file });
      else this.files.set(file, { ahead, latest, stamp, wasEdited: !this.holds(file, latest) });
    }
  }

  begin({ path, content, block }: Payload<"journal.beginAppend">): string | null {
    const key = (block === undefined ? "" : IN_BLOCK) + appendIdentity(content, block);
    const file = this.nameOf(path);
    const grown = this.intact(file);
    const count = grown?.ahead.get(key);
    if (!grown || !count) return key;
    if (grown.wasEdited) {
      this.run.warn(
        `${file} has changed since the run stopped. What that run appended is not added again; to have all of it, delete the file and resume.`,
      );
    }
    grown.wasEdited = false;
    grown.ahead.set(key, count - 1);
    this.skipped++;
    return null;
  }

  intend({ path, key, growth: { bytes, ...sizes } }: Payload<"journal.intendAppend">): null {
    const proof = { ...sizes, length: bytes.length, digest: digest(bytes) };
    this.current = { type: "appending", file: this.nameOf(path), key, proof };
    this.write(this.current);
    return null;
  }

  end(): null {
    const { file, proof } = this.current as Appending;
    this.write({ type: "appended" });
    const grown = this.files.get(file);
    if (grown) Object.assign(grown, { latest: proof, stamp: this.stampOf(file) });
    return null;
  }

  warnOfLeftovers(): void {
    for (const [file, { ahead }] of this.files) {
      let count = 0;
      for (const [key, left] of ahead) if (!key.startsWith(IN_BLOCK)) count += left;
      if (count === 0 || !this.intact(file)) continue;
      this.run.warn(
        `${file} holds ${countedLarge(count, "append")} from before the resume that this run did not make. Check it for rows that are there twice.`,
      );
    }
  }

  /** What is known of a file, unless the script has since replaced it, as many do at their top. */
  private intact(file: string): Grown | undefined {
    const grown = this.files.get(file);
    if (!grown || grown.stamp === this.stampOf(file) || this.holds(file, grown.latest))
      return grown;
    this.files.delete(file);
    this.write({ type: "reset", file });
    return undefined;
  }

  private finishedAppends(records: JournalRecord[]): Map<string, Appending[]> {
    const finished = new Map<string, Appending[]>();
    const seenInJournal = new Set<string>();
    let open: Appending | undefined;
    const finish = (append: Appending): void => {
      const { file, proof } = append;
      let earlier = finished.get(file) ?? [];
      // A fresh run that found the file shorter shows how much of an older run's work was gone.
      if (!seenInJournal.has(file))
        earlier = earlier.filter((each) => each.proof.sizeBefore < proof.sizeBefore);
      seenInJournal.add(file);
      earlier.push(append);
      finished.set(file, earlier);
    };
    for (const record of records) {
      if (record.type === "journal") {
        if (open && this.holds(open.file, open.proof)) finish(open);
        seenInJournal.clear();
        open = undefined;
      } else if (record.type === "appending") open = record;
      else if (record.type === "appended" && open) {
        finish(open);
        open = undefined;
      } else if (record.type === "reset") finished.delete(record.file);
    }
    // The run was killed between this write and its record, or else before the write.
    if (open && this.holds(open.file, open.proof)) {
      finish(open);
      this.write({ type: "appended" });
    }
    return finished;
  }

  private holds(file: string, proof: Proof): boolean {
    try {
      const path = resolve(this.root, file);
      if (statSync(path).size < proof.sizeAfter) return false;
      const bytes = Buffer.alloc(proof.length);
      const descriptor = openSync(path, "r");
      try {
        readSync(descriptor, bytes, 0, bytes.length, proof.offset);
      } finally {
        closeSync(descriptor);
      }
      return digest(bytes) === proof.digest;
    } catch {
      return false;
    }
  }

  /** "" for a file that is empty or gone. */
  private stampOf(file: string): string {
    try {
      const { ino, size, mtimeNs } = statSync(resolve(this.root, file), { bigint: true });
      return size === 0n ? "" : `${ino} ${size} ${mtimeNs}`;
    } catch {
      return "";
    }
  }

  /** Relative, so that a journal still fits a folder that was moved. */
  private nameOf(path: string): string {
    const name = relative(this.root, path);
    return name.startsWith(`..${sep}`) ? path : name.replaceAll(sep, "/");
  }
}
