// Names the process that holds a journal or a key, so that another run can tell if it still lives.
import { readFileSync } from "node:fs";
import { hostname } from "node:os";
import { errorCode } from "../private-files";
import { digest } from "./digest";

const STATE_FIELD = 0;
const START_FIELD = 19;

function machine(): string {
  return digest(hostname()).slice(0, 8);
}

/** Process numbers are used again, so on Linux the time of its start is part of a name. */
function birthOf(pid: number): string {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return fields[STATE_FIELD] === "Z" ? "zombie" : fields[START_FIELD];
  } catch {
    return "0";
  }
}

export function thisProcess(): string {
  return `${machine()}_${process.pid}_${birthOf(process.pid)}`;
}

/** A process of another machine, or of another container, is taken to have ended. */
export function isAlive(owner: string): boolean {
  const [place, pid, birth] = owner.split("_");
  if (place !== machine() || birth !== birthOf(Number(pid))) return false;
  try {
    return process.kill(Number(pid), 0);
  } catch (thrown) {
    return errorCode(thrown) === "EPERM";
  }
}

export function processNumber(owner: string): number {
  return Number(owner.split("_")[1]);
}
