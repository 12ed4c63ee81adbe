// What is known of one job, and what would keep it from running.
import { existsSync } from "node:fs";
import { lockHolder } from "../../host/schedules/lock";
import { ScheduleError } from "../../host/schedules/scheduler";
import type { Job, JobStore, LastRun } from "../../host/schedules/store";
import { nextTime } from "../../host/schedules/times";

/** How late a scheduler may start a run before it counts as missed. */
const GRACE_MS = 5 * 60_000;
const ADD_AGAIN = "Schedule the script again, or remove this job.";

export interface JobStatus {
  name: string;
  logPath: string;
  job?: Job;
  lastRun?: LastRun;
  /** The number of the process that is running it now. */
  runner?: number;
  /** The first time, since the last run, at which it was due and did not start. */
  missed?: Date;
  next?: Date;
  problem?: { message: string; hint: string };
}

/** `absentFrom` names the scheduler, if that has no entry for the job. */
export function statusOf(store: JobStore, absentFrom: string | undefined): JobStatus {
  const status: JobStatus = {
    name: store.name,
    logPath: store.log.path,
    runner: lockHolder(store.lockFolder),
  };
  try {
    status.job = store.readJob();
    status.lastRun = store.readLastRun();
  } catch (thrown) {
    if (!(thrown instanceof ScheduleError)) throw thrown;
    return { ...status, problem: thrown };
  }
  const { job, lastRun, runner } = status;
  const stopped = (message: string): JobStatus => ({
    ...status,
    problem: { message: `it cannot run, because ${message}`, hint: ADD_AGAIN },
  });
  if (job === undefined) return stopped(`its files are gone from ${store.folder}`);
  if (absentFrom) return stopped(`${absentFrom} no longer has it`);
  const gone = [...job.programs, ...pathsOf(job)].find((path) => !existsSync(path));
  if (gone) return stopped(`${gone} is gone`);
  const missed = runner === undefined ? firstMissed(job, lastRun) : undefined;
  return { ...status, missed, next: nextTime(job.cron, new Date()) };
}

export function pathsOf({ workingFolder, script, configPath }: Job): string[] {
  return [workingFolder, script, ...(configPath === undefined ? [] : [configPath])];
}

function firstMissed({ cron, added }: Job, lastRun: LastRun | undefined): Date | undefined {
  const lastSeen = lastRun?.ending?.at ?? lastRun?.started ?? added;
  const due = nextTime(cron, new Date(Math.max(Date.parse(added), Date.parse(lastSeen))));
  return due !== undefined && due.getTime() < Date.now() - GRACE_MS ? due : undefined;
}
