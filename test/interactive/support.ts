import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished, vi } from "vitest";
import { python } from "../bridge/support";
import { NO_OLLAMA } from "../support/no-ollama";
import { COMMAND, type Project } from "../support/project";

export const hasNoTerminal = python === undefined || process.platform === "win32";
export const [CTRL_C, CTRL_D, UP] = ["\x03", "\x04", "\x1b[A"];

/** `lamia` on a real pseudo-terminal, at its first prompt. */
export async function terminal(folder: Project, ...args: string[]) {
  const relay = path.join(import.meta.dirname, "terminal.py");
  const child = spawn(python as string, [relay, process.execPath, COMMAND, ...args], {
    cwd: folder.folder,
    env: { PATH: process.env.PATH, HOME: folder.home, TERM: "xterm", ...NO_OLLAMA, ...folder.env },
  });
  onTestFinished(() => void child.stdin.end());
  const status = once(child, "close").then(([code]) => code);
  let raw = "";
  child.stdout.setEncoding("utf8").on("data", (text) => {
    raw += text;
  });
  const [pid] = await once(child.stderr, "data");

  /** Presses the keys, and gives what appears from then until it ends with `until`. */
  async function press(keys: string, until = /(>>>|\.\.\.) $/) {
    const start = raw.length;
    const shown = () => stripVTControlCharacters(raw.slice(start)).replace(/ {200}\r|\r/g, "");
    child.stdin.write(keys);
    await vi.waitFor(() => expect(shown()).toMatch(until), { timeout: 30_000, interval: 10 });
    return shown();
  }

  await press("");
  return {
    pid: Number(pid),
    status,
    press,
    /** Types each line, and gives what follows the last one, up to the end of the next prompt. */
    async enter(...lines: string[]) {
      let shown = "";
      for (const line of lines) shown = await press(`${line}\r`, /\n(.*\n)*.*(>>>|\.\.\.) $/);
      return shown.slice(shown.indexOf("\n") + 1);
    },
    close: () => child.stdin.end(),
    raw: () => raw,
  };
}
