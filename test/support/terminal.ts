// Runs the real command on a real pseudo-terminal, which Python provides.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { python } from "../bridge/support";
import { COMMAND, type Project } from "./project";

const RELAY = path.join(import.meta.dirname, "terminal.py");

export const hasNoTerminal = python === undefined || process.platform === "win32";

/** The terminal closes when the current test ends. */
export async function openTerminal(project: Project, args: string[]) {
  const child = spawn(python as string, [RELAY, process.execPath, COMMAND, ...args], {
    cwd: project.folder,
    env: { TERM: "xterm", ...project.wholeEnv },
  });
  const close = () => void child.stdin.end();
  onTestFinished(close);
  const status = once(child, "close").then(([code]) => code);
  let raw = "";
  child.stdout.setEncoding("utf8").on("data", (text) => {
    raw += text;
  });
  const [pid] = await once(child.stderr, "data");
  return {
    pid: Number(pid),
    status,
    close,
    type: (keys: string) => void child.stdin.write(keys),
    /** All that has been shown, with its control codes. */
    raw: () => raw,
  };
}

export function eventually(check: () => void) {
  return vi.waitFor(check, { timeout: 30_000, interval: 10 });
}

/** Answers each question when it appears, and waits for the command's end. */
export async function onTerminal(
  project: Project,
  args: string[],
  dialogue: [question: string, keys: string][] = [],
) {
  const { status, type, raw } = await openTerminal(project, args);
  let answered = 0;
  for (const [question, keys] of dialogue) {
    await eventually(() => expect(raw().slice(answered)).toContain(question));
    answered = raw().length;
    type(keys);
  }
  return { status: await status, shown: raw() };
}
