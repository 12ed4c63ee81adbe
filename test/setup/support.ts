import { spawn } from "node:child_process";
import fs from "node:fs";
import { text } from "node:stream/consumers";
import { standInCrontab } from "../support/crontab";
import { NO_OLLAMA } from "../support/no-ollama";
import { type Files, project } from "../support/project";

/** What each family of crons makes of a command before sh sees it. */
export const CRONS = {
  vixie: (command: string) => withoutEscapes(command, "%"),
  debian: (command: string) => withoutEscapes(command, "%\\"),
  busybox: (command: string) => command,
};

function withoutEscapes(command: string, escapable: string) {
  return command.replace(/\\(.)|%.*/gs, (whole, mark) => {
    if (mark === undefined) return "";
    return escapable.includes(mark) ? mark : whole;
  });
}

export const commandIn = (line: string) => line.replace(/^(\S+ ){5}/, "");

export function scheduling(files: Files) {
  const folder = project(files);
  const table = standInCrontab(folder);
  const lines = () => fs.readFileSync(table, "utf8").trimEnd().split("\n");
  return {
    folder,
    table,
    lines,
    schedule: (...args: string[]) => folder.run(["schedule", ...args]),
    /** Starts the table's last line as cron would: through sh, with next to no environment. */
    fire() {
      const child = spawn("/bin/sh", ["-c", CRONS.debian(commandIn(lines().at(-1) ?? ""))], {
        cwd: "/",
        env: { PATH: "/nowhere", HOME: folder.home, ...NO_OLLAMA },
        stdio: ["ignore", "pipe", "pipe"],
      });
      const exit = new Promise((done) => child.on("close", done));
      return Promise.all([exit, text(child.stdout), text(child.stderr)]).then(
        ([status, stdout, stderr]) => ({ status, output: stdout + stderr }),
      );
    },
  };
}

export const logPathIn = (output: string) => /Log: +(.*)/.exec(output)?.[1] ?? "";
