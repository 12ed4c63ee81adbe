// Runs the real command on a real pseudo-terminal.
import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { python } from "../bridge/support";
import { NO_OLLAMA } from "../support/no-ollama";
import { COMMAND, type Project } from "../support/project";

const DRIVER = path.join(import.meta.dirname, "fixtures/terminal.py");

export async function onTerminal(
  { folder, home, env }: Project,
  args: string[],
  dialogue: [question: string, keys: string][] = [],
): Promise<{ status: number; shown: string }> {
  const { stdout } = await promisify(execFile)(
    python ?? "python3",
    [DRIVER, JSON.stringify(dialogue), process.execPath, COMMAND, ...args],
    { cwd: folder, env: { HOME: home, TERM: "xterm", ...NO_OLLAMA, ...env } },
  );
  const { status, shown, unasked } = JSON.parse(stdout);
  expect(unasked, shown).toEqual([]);
  return { status, shown };
}
