// Parts a command line into options and other words.
import { parseArgs } from "node:util";
import { didYouMean } from "../../common/spelling";
import { type Command, helpFor } from "../command";
import { UsageError } from "../usage-error";

/** By the long name of each option that was given. A switch has `true`. */
export type Values = Map<string, string | true>;

const NEGATIVE_NUMBER = /^-\.?\d/;
/** Keeps a word from looking like an option. No word of a command line can hold it. */
const MASK = "\0";

export interface LeadingOptions {
  values: Values;
  /** The first word that is no option, and everything after it. */
  rest: string[];
}

/** Reads options up to the first other word, since what follows a script may be the script's own. */
export function readLeadingOptions(
  { name: command, options }: Command,
  args: string[],
): LeadingOptions {
  const config = Object.fromEntries(
    Object.entries(options).map(([name, { short, value }]) => [
      name,
      { type: value ? "string" : "boolean", ...(short && { short }) } as const,
    ]),
  );
  const values: Values = new Map();
  const seeHelp = `See 'lamia ${command} --help'.`;
  for (const token of parseArgs({ args, options: config, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option")
      return { values, rest: args.slice(token.index + (token.kind === "positional" ? 0 : 1)) };
    if (!Object.hasOwn(options, token.name)) {
      const known = Object.keys(options).map((name) => `--${name}`);
      throw new UsageError(
        `there is no option ${token.rawName}`,
        didYouMean(token.rawName, known) ?? seeHelp,
      );
    }
    const takesValue = options[token.name].value !== undefined;
    if (takesValue !== (token.value !== undefined)) {
      throw new UsageError(
        `${token.rawName} ${takesValue ? "needs a" : "takes no"} value`,
        seeHelp,
      );
    }
    values.set(token.name, token.value ?? true);
  }
  return { values, rest: [] };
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

export function refuseRivals(values: Values, rivals: [string, string][]): void {
  for (const [one, other] of rivals) {
    if (values.has(one) && values.has(other))
      throw new UsageError(`--${one} and --${other} cannot be used together`, "Leave one out.");
  }
}
