// Draws what `lamia doctor` finds, a line at a time.
import { counted } from "../../common/counted";
import type { RunSettings } from "../../engine/hosting";
import { examine } from "../../engine/setup/examination";
import type { Level } from "../../engine/setup/finding";
import { coloured } from "../colour";

const COLORS: Record<Level, string> = { ok: "32", note: "33", problem: "1;31" };
const COLUMN = 10;

export async function showReport(settings: RunSettings): Promise<number> {
  let problems = 0;
  for await (const { topic, level, text, remedy } of examine(settings)) {
    const mark = coloured(COLORS[level], level.padEnd(COLUMN));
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
