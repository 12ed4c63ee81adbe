import type { Worker } from "node:worker_threads";
import { closestName } from "../common/spelling";
import { keepSpareThread } from "../engine/thread/start";
import type { Command } from "./command";
import { interact, interactiveOptions } from "./interactive";
import { findScript } from "./paths";
import { runCommand } from "./run";
import { closeLostTerminals } from "./signals";
import { fileMistake, UsageError } from "./usage-error";

/** Filled in by the build, from package.json. */
declare const LAMIA_VERSION: string;

/** Each is loaded on first use, so that none slows the start of a script. */
const COMMANDS: Record<string, () => Promise<Command>> = {
  run: async () => runCommand,
  check: async () => (await import("./check")).checkCommand,
  inspect: async () => (await import("./check")).inspectCommand,
  call: async () => (await import("./call")).callCommand,
  test: async () => (await import("./test")).testCommand,
  eval: async () => (await import("./eval")).evalCommand,
  compile: async () => (await import("./compile")).compileCommand,
  once: async () => (await import("./once")).onceCommand,
  sessions: async () => (await import("./sessions")).sessionsCommand,
  cache: async () => (await import("./cache")).cacheCommand,
  init: async () => (await import("./init")).initCommand,
  doctor: async () => (await import("./doctor")).doctorCommand,
  schedule: async () => (await import("./schedule")).scheduleCommand,
};
const WRONG_USAGE = 2;

async function help(): Promise<string> {
  const commands = await Promise.all(Object.values(COMMANDS).map((load) => load()));
  return [
    "lamia runs .lm scripts: Python with model prompts, typed results and a browser.",
    "",
    "Usage: lamia COMMAND [options]",
    "       lamia script.lm [arguments]",
    "       lamia                 to type lines and see each run",
    "",
    "Commands:",
    ...commands.map(({ name, summary }) => `  ${name.padEnd(12)}${summary}`),
    "",
    "'lamia COMMAND --help' shows a command's options, and 'lamia --version' the version.",
    "",
  ].join("\n");
}

async function dispatch(args: string[]): Promise<number> {
  const [first = "--help", ...rest] = args;
  const typing = first === "--version" ? undefined : interactiveOptions(args);
  if (typing !== undefined) return interact(typing, LAMIA_VERSION);
  if (["--help", "-h", "help", "--version"].includes(first)) {
    process.stdout.write(first === "--version" ? `${LAMIA_VERSION}\n` : await help());
    return 0;
  }
  if (Object.hasOwn(COMMANDS, first)) return (await COMMANDS[first]()).execute(rest);
  const meant = closestName(first, Object.keys(COMMANDS));
  if (meant !== undefined && findScript(first, process.cwd()) === undefined) {
    throw new UsageError(`there is no command '${first}'`, `Did you mean 'lamia ${meant}'?`);
  }
  return runCommand.execute(args);
}

export async function main(args: string[], thread: Worker | undefined): Promise<void> {
  keepSpareThread(thread);
  // A closed pipe is reported to the write that met it, and must not also end the process.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  process.on("exit", closeLostTerminals);
  const status = await dispatch(args).catch((thrown: unknown) => {
    const { message, hint } = thrown instanceof UsageError ? thrown : fileMistake(thrown);
    process.stderr.write(`lamia: ${message}\n${hint}\n`);
    return WRONG_USAGE;
  });
  // Idle connections would keep the process alive, so it exits as soon as its output is out.
  process.stdout.write("", () => process.stderr.write("", () => process.exit(status)));
}
