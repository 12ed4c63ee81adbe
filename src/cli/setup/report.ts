// Draws what `lamia doctor` finds, a line at a time.
import type { RunSettings } from "../../engine/hosting";
import { examine } from "../../engine/setup/examination";
import type { Level } from "../../engine/setup/finding";
import { counted } from "../stored";

const COLORS: Record<Level, string> = { ok: "32", note: "33", problem: "1;31" };
const COLUMN = 10;

export async function showReport(settings: RunSettings): Promise<number> {
  const hasColor = process.stdout.isTTY && !process.env.NO_COLOR;
  let problems = 0;
  for await (const { topic, level, text, remedy } of examine(settings)) {
    const word = level.padEnd(COLUMN);
    const mark = hasColor ? `\x1b[${COLORS[level]}m${word}\x1b[0m` : word;
    process.stdout.write(`${mark}${topic.padEnd(COLUMN)}${text}\n`);
    for (const sentence of remedy?.split(/(?<=[.?]) (?=[A-Z])/) ?? [])
      process.stdout.write(`${" ".repeat(2 * COLUMN)}${sentence}\n`);
    if (level === "problem") problems++;
  }
  const verdict =
    problems === 0
      ? "No problems found. Whether a provider accepts its key shows only when a script runs."
      : `${counted(problems, "problem")} found. When you have made changes, run 'lamia doctor' again.`;
  process.stdout.write(`\n${verdict}\n`);
  return problems === 0 ? 0 : 1;
}
