// Carries out `lamia schedule`.
import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { localTime } from "../../common/local-time";
import { didYouMean } from "../../common/spelling";
import { runJob } from "../../engine/schedules/scheduled-run";
import { nextTime, ScheduleError, Schedules, START_VERB } from "../../engine/schedules/schedules";
import type { JobStatus } from "../../engine/schedules/status";
import { type Command, helpFor } from "../command";
import { readOptions, type Values } from "../options/reading";
import { settingsOf } from "../options/settings";
import { fileFor } from "../paths";
import { underSignals } from "../signals";
import { fileMistake, UsageError } from "../usage-error";
import { jobLines, rows } from "./listing";
import { timingOf } from "./timing";
import { warningsFor } from "./warnings";

const VERBS = ["add", "list", "remove"];
/** As the command was given it. */
const SHELL = { ...process.env };

export async function executeSchedule(command: Command, args: string[]): Promise<number> {
  try {
    if (args[0] === START_VERB && args.length === 2)
      return await runJob(resolve(args[1]), underSignals);
    process.stdout.write(await carryOut(command, args));
    return 0;
  } catch (thrown) {
    if (thrown instanceof UsageError) throw thrown;
    const { message, hint } = thrown instanceof ScheduleError ? thrown : fileMistake(thrown);
    process.stderr.write(`lamia: ${message}\n${hint}\n`);
    return 1;
  }
}

/** Gives the text to print. */
async function carryOut(command: Command, args: string[]): Promise<string> {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const { values, words } = readOptions(command, args.slice(0, end));
  if (values.has("help")) return helpFor(command);
  const [verb = "list", ...names] = words;
  const usage = `Usage: ${command.usage}`;
  if (!VERBS.includes(verb)) {
    throw new UsageError(
      `'lamia schedule' can add, list or remove, but not '${verb}'`,
      didYouMean(verb, VERBS) ?? usage,
    );
  }
  // A scheduler goes by the system's time zone, so the times that are shown must too.
  delete process.env.TZ;
  const schedules = new Schedules(SHELL);
  if (verb === "add") return add(schedules, command, values, names, args.slice(end + 1));
  const [option] = values.keys();
  const extra = option ? `--${option}` : (names[verb === "list" ? 0 : 1] ?? args[end]);
  if (extra !== undefined) throw new UsageError(`'${extra}' is one word too many`, usage);
  return verb === "list" ? list(schedules) : remove(schedules, names[0]);
}

async function add(
  schedules: Schedules,
  command: Command,
  values: Values,
  [named, extra]: string[],
  args: string[],
): Promise<string> {
  const { cron, when } = timingOf(values);
  const settings = { ...settingsOf(values), env: SHELL };
  const { workingFolder, configPath, budget = {} } = settings;
  const script = fileFor(command, named, workingFolder);
  if (extra !== undefined) {
    throw new UsageError(
      `'${extra}' is one word too many`,
      "Give a time of day as --at 17:30. Arguments for the script go at the end, after --.",
    );
  }
  if (configPath !== undefined && !existsSync(configPath))
    throw new UsageError(`there is no file ${configPath}`, "Check the path after --config.");

  const warnings = await warningsFor(script, settings);
  const order = { script, args, workingFolder, configPath, budget, cron, when };
  const { name, logPath, replaced } = await schedules.add(order);
  for (const warning of warnings) process.stderr.write(`lamia: ${warning}\n`);
  const next = nextTime(cron, new Date());
  return text([
    `${basename(script)} will run ${when}, if the computer is awake.`,
    ...rows("Name", name),
    ...(replaced ? rows("Replaces", replaced.when) : []),
    ...(next ? rows("Next run", localTime(next)) : []),
    ...rows("Log", logPath),
    "To see how it went, type: lamia schedule list",
  ]);
}

function list(schedules: Schedules): string {
  const jobs = schedules.list().map((status) => text(jobLines(status)));
  return jobs.join("\n") || "Nothing is scheduled.\n";
}

async function remove(schedules: Schedules, word: string | undefined): Promise<string> {
  const { name, runner, logPath } = choose(word, schedules.list());
  await schedules.remove(name);
  return text([
    `Removed ${name}.`,
    ...(runner === undefined ? [] : [`Its last run is still going, as process ${runner}.`]),
    ...(existsSync(logPath) ? [`Its log stays in ${logPath}`] : []),
  ]);
}

/** By its name, else by its script's path, else by its script's name. */
function choose(word: string | undefined, jobs: JobStatus[]): JobStatus {
  const commands = (some: JobStatus[]): string =>
    some.map(({ name }) => `\n  lamia schedule remove ${name}`).join("");
  const choices = jobs.length === 0 ? "Nothing is scheduled." : `Choose one:${commands(jobs)}`;
  if (word === undefined) throw new UsageError("which job should be removed?", choices);
  const matches = [
    jobs.filter(({ name }) => name === word),
    jobs.filter(({ job }) => job?.script === resolve(word)),
    // A script of that name here is not the one that is scheduled elsewhere.
    jobs.filter(({ job }) => job && basename(job.script) === word && !existsSync(word)),
  ].find(({ length }) => length > 0);
  if (matches === undefined) throw new UsageError(`no job is called ${word}`, choices);
  if (matches.length === 1) return matches[0];
  throw new UsageError(`several jobs run ${word}`, `Choose one:${commands(matches)}`);
}

function text(lines: string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}
