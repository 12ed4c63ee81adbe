// lamia check
import { basename } from "node:path";
import { counted } from "../common/counted";
import {
  type ActionKind,
  type CheckReport,
  checkPaths,
  type Finding,
  type ListedAction,
  type Place,
} from "../engine/check";
import { coloured } from "./colour";
import type { Command } from "./command";
import { type Values, withOptions } from "./options/reading";
import { settingsOf } from "./options/settings";
import { runOptions } from "./options/shared";
import { fileFor, findFolder } from "./paths";
import { UsageError } from "./usage-error";

export const checkCommand: Command = {
  name: "check",
  summary: "Find mistakes in scripts, without running them or paying for anything.",
  usage: "lamia check [options] [files or folders]",
  example: "lamia check invoices.lm",
  options: {
    explain: { description: "Also list each action, with its kind and type" },
    json: { description: "Print the findings and the actions as JSON" },
    ...runOptions("directory", "config", "help"),
  },
  execute: (args) => withOptions(checkCommand, args, execute),
};

export const inspectCommand: Command = {
  ...checkCommand,
  name: "inspect",
  summary: "Another name for check.",
};

/** Notepad saves "main.lm" as "main.lm.txt", and a script that is run as a command has no ending. */
const SCRIPT_NAME = /\.(?:lm|hu|py)$|\.lm\.txt$|^[^.]+$/i;
const STYLES = { error: "1;31", warning: "1;33", place: "36" };
const KINDS: Record<ActionKind, string> = {
  prompt: "asks a model",
  file: "reads a file",
  url: "fetches an address",
  content: "takes a value as it is",
  unknown: "depends on a value",
};

async function execute(values: Values, words: string[]): Promise<number> {
  const settings = settingsOf(values);
  const { workingFolder } = settings;
  const paths = words.map((word) => pathFor(word, workingFolder));
  const report = await checkPaths(paths.length > 0 ? paths : [workingFolder], settings);
  if (report.files.length === 0) {
    throw new UsageError(
      `there is no .lm or .hu file in ${words.join(", ") || workingFolder}`,
      `Name a script or its folder, as in: ${checkCommand.example}`,
    );
  }

  const actions = values.has("explain") ? report.actions.map(actionLine) : [];
  const lines = values.has("json")
    ? [JSON.stringify(report, null, 2)]
    : [...actions, ...report.findings.flatMap(findingLines), summaryOf(report)];
  process.stdout.write(`${lines.join("\n")}\n`);
  return report.findings.some(({ severity }) => severity === "error") ? 1 : 0;
}

function pathFor(word: string, workingFolder: string): string {
  const folder = findFolder(word, workingFolder);
  if (folder !== undefined) return folder;
  const file = fileFor(checkCommand, word, workingFolder);
  if (SCRIPT_NAME.test(basename(file))) return file;
  throw new UsageError(`${word} is not a script`, "Name a .lm, .hu or .py file, or a folder.");
}

function placeText({ file, line, column }: Place): string {
  return coloured(STYLES.place, `${file}:${line}:${column}`);
}

/** The line of source is left out, since it may hold a secret that no rule knows for one. */
function findingLines(finding: Finding): string[] {
  const { severity, message, hint } = finding;
  return [
    `${placeText(finding)}: ${coloured(STYLES[severity], severity)}: ${message}`,
    `  ${hint}`,
  ];
}

function actionLine(action: ListedAction): string {
  const subject = action.function === null ? "" : `${action.function}() `;
  return `${placeText(action)}: ${action.kind}: ${subject}${KINDS[action.kind]} -> ${action.type}`;
}

function summaryOf({ files, findings }: CheckReport): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const found =
    findings.length === 0
      ? "No mistakes found"
      : `${counted(errors, "error")} and ${counted(findings.length - errors, "warning")}`;
  return `${found} in ${counted(files.length, "file")}.`;
}
