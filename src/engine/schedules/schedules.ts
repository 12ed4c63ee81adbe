// The user's scheduled jobs: their folders, and their entries in the system's scheduler.
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { makePrivateFolder } from "../../host/private-files";
import { Crontab } from "../../host/schedules/crontab";
import { takeLock } from "../../host/schedules/lock";
import { ScheduleError, type Scheduler } from "../../host/schedules/scheduler";
import { type Job, JobStore, jobName } from "../../host/schedules/store";
import { TaskScheduler } from "../../host/schedules/task-scheduler";
import { type JobStatus, statusOf } from "./status";
import { lastingPrograms, variablesToKeep } from "./surroundings";

export { cronMistake, nextTime } from "../../host/schedules/times";
export { ScheduleError };

/** Schedulers hold `lamia schedule start-v1 FOLDER`, so its meaning can never change. */
export const START_VERB = "start-v1";
const EDIT_TRIES = 400;

export type Order = Omit<Job, "variables" | "programs" | "added">;

export class Schedules {
  private readonly folder: string;
  private readonly scheduler: Scheduler;

  constructor(private readonly env: NodeJS.ProcessEnv) {
    this.folder = resolve(env.HOME || env.USERPROFILE || homedir(), ".lamia", "schedules");
    this.scheduler = process.platform === "win32" ? new TaskScheduler(env) : new Crontab(env);
  }

  /** Replaces any job of the same script and arguments, and gives that one too. */
  add(order: Order): Promise<{ name: string; logPath: string; replaced?: Job }> {
    const store = this.storeOf(jobName(order.script, order.args));
    const programs = lastingPrograms();
    const variables = variablesToKeep(this.env);
    const command = [...programs, "schedule", START_VERB, store.folder];
    return this.editing(() => {
      const replaced = store.readJob();
      store.saveJob({ ...order, variables, programs, added: new Date().toISOString() });
      try {
        this.scheduler.install({ name: store.name, cron: order.cron, command });
      } catch (thrown) {
        if (replaced) store.saveJob(replaced);
        else store.removeJob();
        throw thrown;
      }
      return { name: store.name, logPath: store.log.path, replaced };
    });
  }

  remove(name: string): Promise<void> {
    return this.editing(() => {
      this.scheduler.uninstall(name);
      this.storeOf(name).removeJob();
    });
  }

  /** Also those of which only the folder or only the entry is left. */
  list(): JobStatus[] {
    const installed = this.scheduler.names();
    const stored = existsSync(this.folder) ? readdirSync(this.folder) : [];
    const names = new Set([...installed, ...stored.filter((name) => this.storeOf(name).hasJob)]);
    return [...names]
      .sort()
      .map((name) =>
        statusOf(this.storeOf(name), installed.includes(name) ? undefined : this.scheduler.title),
      );
  }

  private storeOf(name: string): JobStore {
    return new JobStore(join(this.folder, name));
  }

  /** Two commands that rewrote a crontab at once would lose one of the changes. */
  private async editing<Result>(edit: () => Result): Promise<Result> {
    makePrivateFolder(this.folder);
    const release = await takeLock(join(this.folder, ".editing"), EDIT_TRIES);
    if (release === undefined) {
      throw new ScheduleError(
        "another 'lamia schedule' is making a change",
        "Wait for it to end, and try again.",
      );
    }
    try {
      return edit();
    } finally {
      release();
    }
  }
}
