// Turns what a Node program asked for into the settings of a run.
import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { didYouMean } from "../../common/spelling";
import type { RunOptions as Settings } from "../run";
import type { CallOptions, RunOptions, ScriptSource } from "./surface";

/** Source text acts as a file of this name in the working folder. */
export const SOURCE_NAME = "<source>";

type Rule = [wanted: string, holds: (value: unknown) => boolean];
type Rules<Options> = Record<keyof Options, Rule>;

const isText = (value: unknown): boolean => typeof value === "string";
const TEXT: Rule = ["a string", isText];
const LISTENER: Rule = ["a function that takes text", (value) => typeof value === "function"];

export const CALL_RULES: Rules<CallOptions> = {
  signal: ["an AbortSignal", (value) => "aborted" in Object(value)],
};
export const LOAD_RULES: Rules<Omit<RunOptions, "args">> = {
  ...CALL_RULES,
  cwd: TEXT,
  env: ["an object of strings", isEnvironment],
  input: TEXT,
  stdout: LISTENER,
  stderr: LISTENER,
};
export const RUN_RULES: Rules<RunOptions> = {
  ...LOAD_RULES,
  args: ["an array of strings", (value) => Array.isArray(value) && value.every(isText)],
};

function isEnvironment(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return Object.values(value).every((each) => each === undefined || isText(each));
}

/** For programs that no type checker has seen. */
export function checkOptions(options: object, rules: Record<string, Rule>): void {
  const known = Object.keys(rules);
  for (const [name, value] of Object.entries(options)) {
    if (!known.includes(name)) {
      const hint = didYouMean(name, known) ?? `The options are: ${known.join(", ")}.`;
      throw new TypeError(`There is no option '${name}'. ${hint}`);
    }
    const [wanted, holds] = rules[name];
    if (value !== undefined && !holds(value))
      throw new TypeError(`The option '${name}' must be ${wanted}.`);
  }
}

/** `text` is the source text, or null for a file. */
export function settingsFor(
  script: ScriptSource,
  { cwd = ".", env = process.env, input = "", args = [], stdout, stderr }: RunOptions,
): { settings: Settings; text: string | null } {
  const isFile = typeof script === "string";
  if (!isFile && !isText(script?.source))
    throw new TypeError('The script must be a path, or source text as in { source: "print(1)" }.');
  if (isFile && script.includes("\n"))
    throw new TypeError("A string is taken for a path. Pass source text as { source: text }.");
  const workingFolder = resolve(cwd);
  if (!statSync(workingFolder, { throwIfNoEntry: false })?.isDirectory())
    throw new TypeError(`The option 'cwd' must be a folder, and ${workingFolder} is none.`);

  const settings: Settings = {
    scriptPath: isFile ? resolve(workingFolder, script) : join(workingFolder, SOURCE_NAME),
    argv: [isFile ? script : SOURCE_NAME, ...args],
    workingFolder,
    env: { ...env },
    streams: {
      stdin: new PassThrough().end(input),
      stdout: stdout === undefined ? process.stdout : textStream(stdout),
      stderr: stderr === undefined ? process.stderr : textStream(stderr),
    },
    headed: false,
    quiet: false,
    debug: false,
    isEmbedded: true,
  };
  return { settings, text: isFile ? null : script.source };
}

/** What `listener` throws is raised in the script, as the failure of its write. */
function textStream(listener: (text: string) => void): Writable {
  const decoder = new StringDecoder();
  return new Writable({
    write(bytes: Buffer, _, done): void {
      try {
        const text = decoder.write(bytes);
        if (text !== "") listener(text);
      } catch (thrown) {
        done(thrown instanceof Error ? thrown : new Error(String(thrown)));
        return;
      }
      done();
    },
  }).on("error", () => {});
}
