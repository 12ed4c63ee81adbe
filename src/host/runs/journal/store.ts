// The journals on disk. A name says whose it is, so a rename takes one over without a race:
// SCRIPT.ARGUMENTS.STARTED.OWNER.jsonl
import fs from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { HostError } from "../../failure";
import { errorCode, IGNORE_FILE, makePrivateFolder, PRIVATE_FILE } from "../../private-files";
import type { RunContext } from "../../run-context";
import { digest } from "../digest";
import { JOURNAL_FOLDER } from "../folders";
import { isAlive, thisProcess } from "../owner";
import { JOURNAL_VERSION, type JournalRecord, parseRecords } from "./records";

const NAME = /^(\w+)\.(\w+)\.(\d+)\.(\w+)\.jsonl$/;
const NOBODY = "stopped";
const KEPT_MS = 30 * 24 * 3600 * 1000;
/** Of the stopped runs of one command, a fresh run leaves this many, and the largest too. */
const LATEST_KEPT = 1;

interface Entry {
  script: string;
  args: string;
  started: number;
  owner: string;
}

/** Does housekeeping that another run may have done first, or that the disk may not allow. */
function tries(work: () => void): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

export class JournalStore {
  /** The earlier runs of this script with these arguments, oldest first. */
  readonly stopped: Entry[];
  readonly isRunningElsewhere: boolean;
  readonly hasStoppedWithOtherArguments: boolean;
  private readonly folder: string;
  private readonly own: Entry;
  /** The journals that this run holds. It writes to the last. */
  private readonly held: Entry[] = [];
  private descriptor: number | undefined;
  private isBroken = false;

  constructor(
    private readonly run: RunContext,
    args: string[],
  ) {
    const script = relative(run.workingFolder, run.scriptPath).replaceAll(sep, "/");
    this.folder = join(run.workingFolder, JOURNAL_FOLDER);
    this.own = {
      script: digest(script).slice(0, 12),
      args: digest(JSON.stringify(args)).slice(0, 16),
      started: Date.now(),
      owner: thisProcess(),
    };
    const entries = this.list().filter((entry) => entry.script === this.own.script);
    const ended = entries.filter(({ owner }) => !isAlive(owner));
    const isOurs = (entry: Entry): boolean => entry.args === this.own.args;
    this.stopped = ended.filter(isOurs);
    this.isRunningElsewhere = entries.filter(isOurs).length > this.stopped.length;
    this.hasStoppedWithOtherArguments = ended.length > this.stopped.length;
  }

  get canBeResumed(): boolean {
    return this.held.length > 0;
  }

  /** Gives the records of the stopped runs, or undefined if another run has just taken them. */
  takeOver(): JournalRecord[] | undefined {
    const records: JournalRecord[][] = [];
    for (const entry of this.stopped) {
      const taken = { ...entry, owner: this.own.owner };
      try {
        records.push(this.read(entry));
        fs.renameSync(this.pathOf(entry), this.pathOf(taken));
        this.held.push(taken);
      } catch (thrown) {
        if (errorCode(thrown) === "ENOENT") return undefined;
        if (thrown instanceof HostError) throw thrown;
        this.giveUp(thrown);
      }
    }
    return records.flat();
  }

  /** The record is with the system when this returns, so that no kill can lose it. */
  write(record: JournalRecord): void {
    if (this.isBroken) return;
    try {
      this.descriptor ??= this.open();
      fs.writeFileSync(this.descriptor, `${JSON.stringify(record)}\n`);
    } catch (thrown) {
      this.giveUp(thrown);
    }
  }

  close(endedWell: boolean): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.isBroken = true;
    if (this.held.length === 0) return;
    if (endedWell) {
      for (const entry of [...this.held, ...this.stopped]) this.remove(entry);
      this.removeFolderIfEmpty();
    } else {
      for (const entry of this.held)
        tries(() => fs.renameSync(this.pathOf(entry), this.pathOf({ ...entry, owner: NOBODY })));
    }
  }

  private read(entry: Entry): JournalRecord[] {
    const name = join(JOURNAL_FOLDER, basename(this.pathOf(entry)));
    let records: JournalRecord[];
    try {
      records = parseRecords(fs.readFileSync(this.pathOf(entry)));
    } catch (thrown) {
      if (errorCode(thrown) === "ENOENT") throw thrown;
      throw new HostError(
        "ResumeError",
        `the journal ${name} could not be read (${errorCode(thrown)})`,
        "Resume as the user who started the run, or leave --resume out to start afresh.",
      );
    }
    if (!records.some((record) => record.type === "journal" && record.version > JOURNAL_VERSION))
      return records;
    throw new HostError(
      "ResumeError",
      `the journal ${name} was written by a newer lamia`,
      "Update lamia, or leave --resume out to start afresh.",
    );
  }

  private open(): number {
    const resumed = this.held.at(-1);
    if (resumed) {
      const descriptor = fs.openSync(this.pathOf(resumed), "a");
      // Ends a torn record, which would otherwise spoil the next.
      fs.writeSync(descriptor, "\n");
      return descriptor;
    }
    const descriptor = this.create();
    this.held.push(this.own);
    fs.writeSync(descriptor, `${JSON.stringify({ type: "journal", version: JOURNAL_VERSION })}\n`);
    this.prune();
    return descriptor;
  }

  private create(): number {
    for (let attempt = 1; ; attempt++) {
      try {
        makePrivateFolder(this.folder);
        return fs.openSync(this.pathOf(this.own), "ax", PRIVATE_FILE);
      } catch (thrown) {
        // A run that ends may remove the folder at any moment.
        if (errorCode(thrown) !== "ENOENT" || attempt === 3) throw thrown;
      }
    }
  }

  private prune(): void {
    const statusOf = (entry: Entry): fs.Stats | undefined =>
      fs.statSync(this.pathOf(entry), { throwIfNoEntry: false });
    const sizes = this.stopped.map((entry) => statusOf(entry)?.size ?? 0);
    const largest = this.stopped[sizes.lastIndexOf(Math.max(...sizes))];
    for (const entry of this.stopped.slice(0, -LATEST_KEPT))
      if (entry !== largest) this.remove(entry);
    for (const entry of this.list()) {
      const isOld = Date.now() - (statusOf(entry)?.mtimeMs ?? Date.now()) > KEPT_MS;
      if (isOld && !isAlive(entry.owner)) this.remove(entry);
    }
  }

  private removeFolderIfEmpty(): void {
    tries(() => {
      if (fs.readdirSync(this.folder).some((name) => name !== IGNORE_FILE)) return;
      fs.rmSync(join(this.folder, IGNORE_FILE), { force: true });
      // If another run has just begun a journal, git must go on ignoring it.
      if (tries(() => fs.rmdirSync(this.folder))) fs.rmdirSync(dirname(this.folder));
      else makePrivateFolder(this.folder);
    });
  }

  private giveUp(thrown: unknown): void {
    if (!this.isBroken) {
      this.run.warn(
        `the journal in ${JOURNAL_FOLDER} cannot be written (${errorCode(thrown)}), so --resume would repeat what this run does from here on. To keep one, work in a folder that you may write to, on a disk that has room.`,
      );
    }
    this.isBroken = true;
  }

  private list(): Entry[] {
    let names: string[] = [];
    tries(() => {
      names = fs.readdirSync(this.folder);
    });
    return names
      .flatMap((name) => {
        const [, script, args, started, owner] = NAME.exec(name) ?? [];
        return script ? [{ script, args, started: Number(started), owner }] : [];
      })
      .sort((a, b) => a.started - b.started);
  }

  private remove(entry: Entry): void {
    tries(() => fs.unlinkSync(this.pathOf(entry)));
  }

  private pathOf({ script, args, started, owner }: Entry): string {
    return join(this.folder, `${script}.${args}.${started}.${owner}.jsonl`);
  }
}
