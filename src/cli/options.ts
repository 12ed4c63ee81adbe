// What the commands other than `run` share: their common options, and how those are read.
import { resolve } from "node:path";
import type { RunSettings } from "../engine/hosting";
import {
  type Command,
  helpFor,
  type LeadingOptions,
  type Option,
  readLeadingOptions,
} from "./command";
import { layerOptions } from "./layer-options";
import { findScript, refuseScript, runCommand, statusOf } from "./run";
import { UsageError } from "./usage-error";

export type Values = LeadingOptions["values"];

const NEGATIVE_NUMBER = /^-\.?\d/;
/** No word of a command line can hold it. */
const MASK = "\0";

export const BUDGETS = ["max-calls", "max-cost"];
export const RECORDINGS = ["record", "replay"];

/** Those of `lamia run`, by name. */
export function runOptions(...names: string[]): Record<string, Option> {
  return Object.fromEntries(names.map((name) => [name, runCommand.options[name]]));
}

/** Options may stand anywhere before a `--`. A negative number is not one. */
export function readOptions(command: Command, args: string[]): { values: Values; words: string[] } {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const unmasked = (word: string): string => word.replace(MASK, "");
  const values: Values = new Map();
  const words: string[] = [];
  let rest = args.slice(0, end).map((word) => (NEGATIVE_NUMBER.test(word) ? MASK + word : word));
  while (rest.length > 0) {
    const leading = readLeadingOptions(command, rest);
    for (const [name, value] of leading.values) values.set(name, value === true || unmasked(value));
    words.push(...leading.rest.slice(0, 1).map(unmasked));
    rest = leading.rest.slice(1);
  }
  return { values, words: [...words, ...args.slice(end + 1)] };
}

/** Reads a command's options, and gives its help or else does its work. */
export async function withOptions(
  command: Command,
  args: string[],
  execute: (values: Values, words: string[]) => Promise<number>,
): Promise<number> {
  const { values, words } = readOptions(command, args);
  if (!values.has("help")) return execute(values, words);
  process.stdout.write(helpFor(command));
  return 0;
}

export function textOption(values: Values, name: string): string | undefined {
  const value = values.get(name);
  return typeof value === "string" ? value : undefined;
}

export function countOption(values: Values, name: string, usual: number): number {
  const text = textOption(values, name) ?? String(usual);
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new UsageError(
    `--${name} cannot be '${text}'`,
    `Give a whole number from 1 up, as in: --${name} ${usual}`,
  );
}

export function settingsOf(values: Values): RunSettings {
  const workingFolder = resolve(textOption(values, "directory") ?? ".");
  if (!statusOf(workingFolder)?.isDirectory())
    throw new UsageError(`there is no folder ${workingFolder}`, "Check the path after -C.");
  const config = textOption(values, "config");
  return {
    workingFolder,
    configPath: config === undefined ? undefined : resolve(config),
    headed: values.has("headed"),
    quiet: values.has("quiet"),
    debug: values.has("debug"),
    ...layerOptions(values, []),
    // Only `lamia run` can be resumed.
    journal: undefined,
    env: process.env,
    streams: process,
  };
}

/** The absolute path of the file that `command` is to work on. */
export function fileFor(command: Command, name: string | undefined, folder: string): string {
  if (name === undefined)
    throw new UsageError("which file is meant?", `Name it, as in: ${command.example}`);
  return findScript(name, folder) ?? refuseScript(name);
}
