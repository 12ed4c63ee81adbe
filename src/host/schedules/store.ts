// The folder of one scheduled job: what to run, and how the last run went.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import type { Budget } from "../config/config";
import { errorCode, makePrivateFolder, writePrivateFile } from "../private-files";
import { digest } from "../runs/digest";
import { JobLog } from "./log";
import { ScheduleError } from "./scheduler";
import { cronMistake } from "./times";

const FORMAT_VERSION = 1;
const JOB_FILE = "job.json";
const RESULT_FILE = "last-run.json";
const LONGEST_STEM = 30;

/** Its paths are absolute, and its times are in ISO 8601. */
export interface Job {
  script: string;
  args: string[];
  workingFolder: string;
  configPath?: string;
  budget: Budget;
  cron: string;
  /** The times in words, for people. */
  when: string;
  /** What a scheduler's bare environment lacks. None is a secret. */
  variables: Record<string, string>;
  /** The paths of Node and lamia, as the scheduler has them. */
  programs: string[];
  added: string;
}

export interface LastRun {
  started: string;
  /** Absent while it runs, and for good if it was killed. */
  ending?: { at: string; status: number; lastWords: string[] };
}

/** A script and its arguments make one job, so adding them again cannot double the runs. */
export function jobName(script: string, args: string[]): string {
  const stem = basename(script)
    .replace(/\.\w+$/, "")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{Mark}/gu, "")
    .slice(0, LONGEST_STEM);
  const words = stem.match(/[a-z\d]+/g) ?? ["job"];
  return [...words, digest(JSON.stringify([script, ...args])).slice(0, 8)].join("-");
}

export class JobStore {
  readonly name: string;
  readonly log: JobLog;
  readonly lockFolder: string;

  constructor(readonly folder: string) {
    this.name = basename(folder);
    this.log = new JobLog(folder);
    this.lockFolder = join(folder, "running");
  }

  get hasJob(): boolean {
    return existsSync(join(this.folder, JOB_FILE));
  }

  readJob(): Job | undefined {
    return this.read(
      JOB_FILE,
      (job: Job) =>
        [job.script, job.workingFolder, job.added, ...job.args, ...job.programs].every(
          (field) => typeof field === "string",
        ) && cronMistake(job.cron) === undefined,
    );
  }

  saveJob(job: Job): void {
    makePrivateFolder(this.folder);
    this.write(JOB_FILE, job);
  }

  /** The log stays, and so does the lock of a run that is still going. */
  removeJob(): void {
    rmSync(join(this.folder, JOB_FILE), { force: true });
  }

  readLastRun(): LastRun | undefined {
    return this.read(RESULT_FILE, ({ started }: LastRun) => typeof started === "string");
  }

  saveLastRun(run: LastRun): void {
    this.write(RESULT_FILE, run);
  }

  private write(name: string, content: object): void {
    const text = JSON.stringify({ version: FORMAT_VERSION, ...content }, null, 2);
    writePrivateFile(join(this.folder, name), `${text}\n`);
  }

  private read<Content>(name: string, isWhole: (content: Content) => boolean): Content | undefined {
    const path = join(this.folder, name);
    let stored: Content & { version: number };
    try {
      stored = JSON.parse(readFileSync(path, "utf8"));
      if (stored.version === FORMAT_VERSION && isWhole(stored)) return stored;
    } catch (thrown) {
      if (errorCode(thrown) === "ENOENT") return undefined;
      throw damaged(path);
    }
    if (!(stored.version > FORMAT_VERSION)) throw damaged(path);
    throw new ScheduleError(`${path} was written by a later version of lamia`, "Update lamia.");
  }
}

function damaged(path: string): ScheduleError {
  return new ScheduleError(
    `${path} cannot be read`,
    "Delete that file, and schedule the script again.",
  );
}
