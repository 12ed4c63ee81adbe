// Lets one process at a time go ahead. Each contender adds a file named after itself, and goes ahead
// if no other is alive. As no name is reused, those of killed processes are cleared without a race.
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { uptime } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isAlive, processNumber, thisProcess } from "../runs/owner";

const LONGEST_PAUSE_MS = 50;

/** Gives the way to release it, or undefined if another held it at each of `tries` looks. */
export async function takeLock(folder: string, tries: number): Promise<(() => void) | undefined> {
  const own = thisProcess();
  const remove = (owner: string): void => rmSync(join(folder, owner), { force: true });
  mkdirSync(folder, { recursive: true });
  for (let attempt = 0; attempt < tries; attempt++) {
    writeFileSync(join(folder, own), "");
    const others = readdirSync(folder).filter((owner) => owner !== own);
    if (!others.some((owner) => holds(folder, owner))) {
      others.forEach(remove);
      return () => remove(own);
    }
    // Two that come at once both step back, for different times.
    remove(own);
    await sleep(Math.random() * LONGEST_PAUSE_MS);
  }
  return undefined;
}

/** The number of the process that has the lock, if any has. */
export function lockHolder(folder: string): number | undefined {
  const owners = statSync(folder, { throwIfNoEntry: false }) ? readdirSync(folder) : [];
  const holder = owners.find((owner) => holds(folder, owner));
  return holder === undefined ? undefined : processNumber(holder);
}

function holds(folder: string, owner: string): boolean {
  // Only on Linux does a name tell its process from a later one with the same number.
  if (process.platform === "linux") return isAlive(owner);
  const made = statSync(join(folder, owner), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return made > Date.now() - 1000 * uptime() && isAlive(owner);
}
