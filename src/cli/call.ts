// lamia call
import { accessSync, constants, readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Run } from "../engine/run";
import { isCompiled } from "../engine/specs";
import type { CallOrder, CallResult } from "../engine/tasks/task";
import type { Command } from "./command";
import { refuseRivals, textOption, type Values, withOptions } from "./options/reading";
import { settingsOf } from "./options/settings";
import { BUDGETS, RECORDINGS, runOptions } from "./options/shared";
import { fileFor, statusOf } from "./paths";
import { underSignals } from "./signals";
import { UsageError } from "./usage-error";

export const callCommand: Command = {
  name: "call",
  summary: "Call one function of a script, and print its result.",
  usage: "lamia call [options] file.lm [function] [arguments]",
  example: 'lamia call names.lm initials "Ana Lee"',
  options: {
    func: {
      short: "c",
      value: "NAME",
      description: "The function; the file's last if none is named",
    },
    "force-json": { short: "j", description: "Read every argument as JSON" },
    "force-text": { short: "t", description: "Read every argument as text" },
    stdin: { short: "i", description: "Take standard input as the one argument" },
    infile: { short: "f", value: "FILE", description: "Take this file as the one argument" },
    outfile: { short: "o", value: "FILE", description: "Save the result there" },
    "whole-file": { description: "Run all of the file first, not only its definitions" },
    ...runOptions(
      "directory",
      "config",
      ...RECORDINGS,
      ...BUDGETS,
      "headed",
      "quiet",
      "debug",
      "help",
    ),
  },
  execute: (args) => withOptions(callCommand, args, execute),
};

const RIVALS: [string, string][] = [
  ["force-json", "force-text"],
  ["stdin", "infile"],
];

async function execute(values: Values, words: string[]): Promise<number> {
  refuseRivals(values, RIVALS);
  const settings = settingsOf(values);
  const [script, ...rest] = words;
  const scriptPath = fileFor(callCommand, script, settings.workingFolder);
  if (/\.mrsh$/i.test(script))
    throw new UsageError(`${script} is a spec`, "Use 'lamia compile', then call its .lm file.");
  const outfile = textOption(values, "outfile");
  if (outfile !== undefined) checkWritable(outfile);

  const order: CallOrder = {
    name: textOption(values, "func"),
    words: rest,
    input: await inputOf(values),
    reading: values.has("force-json") ? "json" : values.has("force-text") ? "text" : "typed",
    // A compiled file does nothing but set up its functions, and was tested as a whole.
    runsWholeFile: values.has("whole-file") || isCompiled(readFileSync(scriptPath, "utf8")),
  };
  let mistake: UsageError | undefined;
  let isLost = false;
  const onResult = (result: CallResult): void => {
    if ("mistake" in result) mistake = new UsageError(run.redact(result.mistake), result.hint);
    else isLost = !deliver(result.text, outfile);
  };
  const run = new Run(
    { ...settings, scriptPath, argv: [script] },
    { kind: "call", order },
    onResult,
  );
  const status = await underSignals(run);
  if (mistake !== undefined) throw mistake;
  return status || Number(isLost);
}

async function inputOf(values: Values): Promise<Uint8Array | undefined> {
  if (values.has("stdin")) return Buffer.concat(await process.stdin.toArray());
  const infile = textOption(values, "infile");
  if (infile === undefined) return undefined;
  try {
    return readFileSync(infile);
  } catch (thrown) {
    throw new UsageError(
      `${infile} could not be read (${(thrown as NodeJS.ErrnoException).code})`,
      `Check the path after -f. It was looked for at ${resolve(infile)}.`,
    );
  }
}

/** Fails now for what would fail after a model has been paid. */
function checkWritable(path: string): void {
  const status = statusOf(path);
  if (status?.isDirectory()) throw new UsageError(`${path} is a folder`, "Name a file after -o.");
  try {
    accessSync(status === undefined ? dirname(path) : path, constants.W_OK);
  } catch {
    throw new UsageError(
      `${path} cannot be written`,
      "Check that its folder exists, and that you may write there.",
    );
  }
}

/** False if the result could not be saved. It is then printed, since it may have been paid for. */
function deliver(text: string | null, outfile: string | undefined): boolean {
  const output = text === null || text.endsWith("\n") ? (text ?? "") : `${text}\n`;
  if (outfile === undefined) {
    process.stdout.write(output);
    return true;
  }
  try {
    if (text !== null) writeFileSync(outfile, output);
    else process.stderr.write(`lamia: the function gave None, so ${outfile} is not written\n`);
    return true;
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    process.stderr.write(`lamia: ${outfile} could not be written (${code}). The result is:\n`);
    process.stdout.write(output);
    return false;
  }
}
