#!/usr/bin/env node
import { closestName } from "../common/spelling";
import { cacheCommand } from "./cache";
import { callCommand } from "./call";
import { checkCommand, inspectCommand } from "./check";
import type { Command } from "./command";
import { compileCommand } from "./compile";
import { doctorCommand } from "./doctor";
import { evalCommand } from "./eval";
import { initCommand } from "./init";
import { interact, interactiveOptions } from "./interactive";
import { onceCommand } from "./once";
import { findScript, runCommand } from "./run";
import { scheduleCommand } from "./schedule";
import { sessionsCommand } from "./sessions";
import { closeLostTerminals } from "./signals";
import { testCommand } from "./test";
import { UsageError } from "./usage-error";

/** Filled in by the build, from package.json. */
declare const LAMIA_VERSION: string;

const COMMANDS: Command[] = [
  runCommand,
  checkCommand,
  inspectCommand,
  callCommand,
  testCommand,
  evalCommand,
  compileCommand,
  onceCommand,
  sessionsCommand,
  cacheCommand,
  initCommand,
  doctorCommand,
  scheduleCommand,
];
const WRONG_USAGE = 2;

function help(): string {
  return [
    "lamia runs .lm scripts: Python with model prompts, typed results and a browser.",
    "",
    "Usage: lamia COMMAND [options]",
    "       lamia script.lm [arguments]",
    "       lamia                 to type lines and see each run",
    "",
    "Commands:",
    ...COMMANDS.map(({ name, summary }) => `  ${name.padEnd(12)}${summary}`),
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
    process.stdout.write(first === "--version" ? `${LAMIA_VERSION}\n` : help());
    return 0;
  }
  const command = COMMANDS.find(({ name }) => name === first);
  if (command !== undefined) return command.execute(rest);
  const meant = closestName(
    first,
    COMMANDS.map(({ name }) => name),
  );
  if (meant !== undefined && findScript(first, process.cwd()) === undefined) {
    throw new UsageError(`there is no command '${first}'`, `Did you mean 'lamia ${meant}'?`);
  }
  return runCommand.execute(args);
}

async function main(): Promise<void> {
  // A closed pipe is reported to the write that met it, and must not also end the process.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  process.on("exit", closeLostTerminals);
  const status = await dispatch(process.argv.slice(2)).catch((error: unknown) => {
    if (!(error instanceof UsageError)) throw error;
    process.stderr.write(`lamia: ${error.message}\n${error.hint}\n`);
    return WRONG_USAGE;
  });
  // Idle connections would keep the process alive, so it exits as soon as its output is out.
  process.stdout.write("", () => process.stderr.write("", () => process.exit(status)));
}

void main();
