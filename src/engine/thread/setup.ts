import type { MessagePort } from "node:worker_threads";
import type { Translation } from "../loading/translation";
import type { Confinement } from "../sandbox/messages";
import type { Task, TaskKind } from "../tasks/task";

/** What a script thread is to do, and where. */
export interface Assignment<Kind extends TaskKind = TaskKind> {
  task: Task<Kind>;
  /** Absolute. */
  scriptPath: string;
  /** `sys.argv`, the script's name first. */
  argv: string[];
  workingFolder: string;
  terminals: { stdin: boolean; stdout: boolean; stderr: boolean };
  /** The script, if it was translated while the thread started. */
  translation?: Translation;
  /** Closes every way out of the thread, for code that is not trusted. */
  confinement?: Confinement;
}

/** What a script thread is started with. */
export interface ThreadSetup extends Assignment {
  /** Carries the task's results as well as its requests, so that they keep their order. */
  port: MessagePort;
  signals: Int32Array;
  env: Record<string, string>;
}
