import { parseArgs } from "node:util";
import { didYouMean } from "../common/spelling";
import { UsageError } from "./usage-error";

export interface Option {
  description: string;
  short?: string;
  /** What its value is called in the help. An option without one is a switch. */
  value?: string;
}

export interface Command {
  name: string;
  summary: string;
  usage: string;
  example: string;
  options: Record<string, Option>;
  /** Gives the exit status. */
  execute(args: string[]): Promise<number>;
}

export function helpFor({ summary, usage, example, options }: Command): string {
  const flags = Object.entries(options).map(
    ([name, { short, value }]) =>
      `${short ? `-${short}, ` : "    "}--${name}${value ? ` ${value}` : ""}`,
  );
  const width = Math.max(22, ...flags.map(({ length }) => length + 2));
  const rows = Object.values(options).map(
    ({ description }, index) => `  ${flags[index].padEnd(width)}${description}`,
  );
  return [
    summary,
    "",
    `Usage: ${usage}`,
    "",
    "Options:",
    ...rows,
    "",
    `Example: ${example}`,
    "",
  ].join("\n");
}

export interface LeadingOptions {
  values: Map<string, string | true>;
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
  const values = new Map<string, string | true>();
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
