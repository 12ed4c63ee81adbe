// One start of a job by the scheduler. The script runs in the process that holds the lock, so a kill
// cannot leave a run going behind a lock that looks free.
import { existsSync } from "node:fs";
import { Readable } from "node:stream";
import { localTime } from "../../common/local-time";
import { takeLock } from "../../host/schedules/lock";
import { RedactingStream } from "../../host/schedules/redacting-stream";
import { ScheduleError } from "../../host/schedules/scheduler";
import { type Job, JobStore } from "../../host/schedules/store";
import { Run } from "../run";
import { pathsOf } from "./status";

const LOCK_TRIES = 8;
/** Enough for an error, its hint and the line about costs. */
const LAST_LINES = 3;
const LONGEST_LAST_LINE = 400;

interface Result {
  status: number;
  lastWords: string[];
}

/** Waits for a run, and passes signals on to it. */
type Supervisor = (run: Run) => Promise<number>;

/** Gives the exit status. */
export async function runJob(folder: string, supervise: Supervisor): Promise<number> {
  const store = new JobStore(folder);
  const job = store.readJob();
  if (job === undefined) {
    throw new ScheduleError(
      `there is no scheduled job in ${folder}`,
      `To stop these starts, run: lamia schedule remove ${store.name}`,
    );
  }
  Object.assign(process.env, job.variables);
  const mark = (text: string): void => store.log.append(`--- ${localTime(new Date())} ${text}\n`);
  const release = await takeLock(store.lockFolder, LOCK_TRIES);
  if (release === undefined) {
    mark("skipped, because the last run is still going");
    return 0;
  }
  try {
    const started = new Date().toISOString();
    store.saveLastRun({ started });
    mark("started");
    const result = await runScript(job, store, supervise);
    store.saveLastRun({ started, ending: { at: new Date().toISOString(), ...result } });
    mark(result.status === 0 ? "ended well" : `failed with status ${result.status}`);
    return result.status;
  } finally {
    release();
  }
}

async function runScript(job: Job, { log }: JobStore, supervise: Supervisor): Promise<Result> {
  const gone = pathsOf(job).find((path) => !existsSync(path));
  if (gone !== undefined) {
    const complaint = `lamia: ${gone} is gone. If it has moved, schedule the script again.`;
    log.append(`${complaint}\n`);
    return { status: 1, lastWords: [complaint] };
  }

  let lastWords: string[] = [];
  const redact = (text: string): string => run.redact(text);
  const stdout = new RedactingStream(redact, (text) => log.append(text));
  const stderr = new RedactingStream(redact, (text) => {
    log.append(text);
    lastWords = [...lastWords, ...unindentedLines(text)].slice(-LAST_LINES);
  });
  const { script, args, workingFolder, configPath, budget } = job;
  process.chdir(workingFolder);
  const run: Run = new Run({
    scriptPath: script,
    argv: [script, ...args],
    workingFolder,
    configPath,
    budget,
    journal: { args, resume: false, unanswered: "stop" },
    headed: false,
    quiet: false,
    debug: false,
    env: process.env,
    streams: { stdin: Readable.from([]), stdout, stderr },
  });
  const status = await supervise(run);
  stdout.finishLine();
  stderr.finishLine();
  return { status, lastWords: status === 0 ? [] : lastWords };
}

/** In an error, the indented ones only quote the script. */
function unindentedLines(text: string): string[] {
  return (text.match(/^\S.*/gm) ?? []).map((line) => line.slice(0, LONGEST_LAST_LINE));
}
