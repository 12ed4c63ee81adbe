// Draws one job of `lamia schedule list`.
import { localTime } from "../../common/local-time";
import type { JobStatus } from "../../engine/schedules/status";

const COLUMN = 10;

export function rows(label: string, ...lines: string[]): string[] {
  return lines.map((line, index) => `  ${(index === 0 ? `${label}:` : "").padEnd(COLUMN)}${line}`);
}

export function jobLines(status: JobStatus): string[] {
  const { name, job, missed, next, problem, logPath } = status;
  const lines = [name];
  if (job) {
    const command = [job.script, ...job.args.map((word) => JSON.stringify(word))].join(" ");
    lines.push(...rows("Script", command), ...rows("When", job.when));
  }
  if (next) lines.push(...rows("Next run", localTime(next)));
  lines.push(...rows("Last run", ...lastRunLines(status)));
  if (missed) {
    const causes = "The computer was off or asleep, or its scheduler is not running.";
    lines.push(...rows("Missed", localTime(missed), causes));
  }
  if (problem) lines.push(...rows("Problem", problem.message, problem.hint));
  return [...lines, ...rows("Log", logPath)];
}

function lastRunLines({ lastRun, runner, problem }: JobStatus): string[] {
  if (lastRun === undefined) return [problem ? "none on record" : "none yet"];
  const { ending } = lastRun;
  const started = localTime(new Date(lastRun.started));
  if (ending?.status === 0) return [`${started}, ended well`];
  if (ending) return [`${started}, failed with status ${ending.status}`, ...ending.lastWords];
  if (runner === undefined) return [`${started}, cut off before its end`];
  return [`${started}, still going as process ${runner}`, "No other run starts until it ends."];
}
