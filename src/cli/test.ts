// lamia test

import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { INTERRUPTED } from "../common/exit-status";
import { type RunSettings, Tally } from "../engine/hosting";
import { Run } from "../engine/run";
import type { TestResult } from "../engine/tasks/task";
import { coloured } from "./colour";
import type { Command } from "./command";
import { type Values, withOptions } from "./options/reading";
import { settingsOf } from "./options/settings";
import { BUDGETS, RECORDINGS, runOptions } from "./options/shared";
import { fileFor, findFolder } from "./paths";
import { underSignals } from "./signals";
import { UsageError } from "./usage-error";

export const testCommand: Command = {
  name: "test",
  summary: "Run the test_ functions of test_*.lm files.",
  usage: "lamia test [options] [files or folders]",
  example: "lamia test test_invoices.lm",
  options: runOptions(
    "directory",
    "config",
    ...RECORDINGS,
    ...BUDGETS,
    "headed",
    "quiet",
    "debug",
    "help",
  ),
  execute: (args) => withOptions(testCommand, args, execute),
};

const TEST_FILE = /^test_.*\.lm$/i;
const SKIPPED_FOLDER = /^(?:\..*|node_modules|__pycache__|site-packages)$/;

async function execute(values: Values, words: string[]): Promise<number> {
  const settings = settingsOf(values);
  const { workingFolder } = settings;
  const files = (words.length > 0 ? words : [workingFolder]).flatMap((word) => {
    const folder = findFolder(word, workingFolder);
    return folder === undefined ? [fileFor(testCommand, word, workingFolder)] : testFilesIn(folder);
  });

  if (values.has("record") && files.length > 1)
    throw new UsageError("a recording holds the replies of one test file", "Name that file.");

  const sharedTally = new Tally();
  const suite = new Suite({ ...settings, sharedTally });
  for (const file of new Set(files)) if (suite.stoppedWith === undefined) await suite.runFile(file);
  if (files.length === 0) {
    process.stderr.write(
      "lamia: no tests were found\nA test is a function called test_something, in a file called test_something.lm.\n",
    );
  }
  if (sharedTally.calls > 0 && !settings.quiet)
    process.stderr.write(`lamia: ${sharedTally.summary()}\n`);
  process.stdout.write(`${suite.passed} passed, ${suite.failed} failed\n`);
  return suite.stoppedWith ?? (suite.failed > 0 || suite.passed === 0 ? 1 : 0);
}

function testFilesIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return SKIPPED_FOLDER.test(entry.name) ? [] : testFilesIn(path);
      return TEST_FILE.test(entry.name) ? [path] : [];
    });
}

class Suite {
  passed = 0;
  failed = 0;
  /** The exit status, if a signal has cut the suite short. */
  stoppedWith: number | undefined;

  constructor(private readonly settings: RunSettings) {}

  async runFile(scriptPath: string): Promise<void> {
    const file = relative(this.settings.workingFolder, scriptPath);
    let results = 0;
    let isComplete = false;
    const onResult = (result: TestResult): void => {
      if (result === "end") {
        isComplete = true;
        return;
      }
      results++;
      const { name, failure } = result;
      this.record(!failure, name === null ? `${file} could not be loaded` : `${file}: ${name}`);
      if (failure) run.showError(failure, "stdout");
    };
    const options = { ...this.settings, scriptPath, argv: [file] };
    const run = new Run(options, { kind: "test", order: null }, onResult);
    const status = await underSignals(run);

    this.stoppedWith = run.stoppedWith ?? (status === INTERRUPTED ? status : undefined);
    if (this.stoppedWith !== undefined) return;
    if (!isComplete || status !== 0) this.record(false, `${file} did not run to its end`);
    else if (results === 0) this.record(false, `${file} has no function called test_something`);
  }

  private record(hasPassed: boolean, what: string): void {
    if (hasPassed) this.passed++;
    else this.failed++;
    if (hasPassed && this.settings.quiet) return;
    const [label, style] = hasPassed ? ["ok    ", "32"] : ["FAILED", "1;31"];
    process.stdout.write(`${coloured(style, label)} ${what}\n`);
  }
}
