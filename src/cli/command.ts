// How a command describes itself, and the help that is drawn from that.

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
