// Lets one run at a time write a file. Each contender puts an entry of its own in a hidden folder
// beside the file, and goes ahead if it finds no other. As no name is ever reused, the entries of a
// killed run can be cleared without a race.
import { createHash, randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { errors, exception, isError } from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import { sleep } from "../../runtime/system/effects";
import { undoTornSplice } from "./splice";

const LONGEST_WAIT_MS = 120_000;
/** No write takes this long, so an older entry is dead even if its process number is in use again. */
const STALE_MS = 60_000;
/** Leaves room in a file name for the rest, even at four bytes a character. */
const LONGEST_NAME = 50;
const MACHINE = digest(hostname());

export interface Lock {
  /** The file itself, past any link. */
  path: string;
  /** The holder's entry, which has room for a note of what it is doing. */
  entry: string;
  /** A free name on the same disk. It is cleared with the entry. */
  draft: string;
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 8);
}

function lockFolder(path: string): string {
  const name = basename(path);
  const short = name.length > LONGEST_NAME ? name.slice(0, LONGEST_NAME) + digest(name) : name;
  return join(dirname(path), `.${short}.lamia-lock`);
}

/** Runs `work`, and takes any error from the system as "it did not happen". */
function succeeds(work: () => void, type = errors.OSError): boolean {
  try {
    work();
    return true;
  } catch (thrown) {
    if (isError(thrown, type)) return false;
    throw thrown;
  }
}

function isDead(entry: string): boolean {
  const [machine, pid] = basename(entry).split("-");
  if (Date.now() - (disk.find(entry)?.mtimeMs ?? Date.now()) > STALE_MS) return true;
  try {
    return machine === MACHINE && !process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

function tryToEnter({ path, entry }: Lock): boolean {
  const folder = dirname(entry);
  succeeds(() => disk.makeFolder(folder), errors.FileExistsError);
  // The last holder may remove the folder at any moment.
  if (!succeeds(() => disk.close(disk.open(entry, "wx", 0o600)), errors.FileNotFoundError))
    return false;
  const others = disk
    .list(folder)
    .map(({ name }) => join(folder, name))
    .filter((other) => other !== entry);
  if (!others.every(isDead)) {
    disk.remove(entry);
    return false;
  }
  for (const other of others) {
    if (!other.endsWith(".draft")) undoTornSplice(path, other);
    succeeds(() => disk.remove(other));
  }
  return true;
}

/** False if the holder was taken for dead, as after a laptop's sleep, before it changed the file. */
function finishes(lock: Lock, work: (lock: Lock) => void): boolean {
  try {
    work(lock);
    return true;
  } catch (thrown) {
    if (isError(thrown, errors.FileNotFoundError) && !disk.find(lock.entry)) return false;
    throw thrown;
  }
}

/** `path` is the file itself, and no link to it. */
export function withLock(path: string, work: (lock: Lock) => void): void {
  const entry = join(
    lockFolder(path),
    `${MACHINE}-${process.pid}-${randomBytes(6).toString("hex")}`,
  );
  const lock = { path, entry, draft: `${entry}.draft` };
  const deadline = performance.now() + LONGEST_WAIT_MS;
  try {
    for (let tries = 1; !(tryToEnter(lock) && finishes(lock, work)); tries++) {
      if (performance.now() > deadline) {
        throw exception(
          errors.TimeoutError,
          [`another run keeps ${path} locked`],
          `If no other run is going on, delete ${dirname(entry)}.`,
        );
      }
      sleep(Math.random() * Math.min(tries, 20));
    }
  } finally {
    for (const own of [lock.draft, entry]) if (disk.find(own)) succeeds(() => disk.remove(own));
    succeeds(() => disk.removeFolder(dirname(entry)));
  }
}

/** Before a read: waits for a write in progress, and undoes one that a kill cut short. */
export function mendInterruptedAppend(path: string): void {
  if (!disk.find(path)?.isFile()) return;
  const real = disk.realPath(path);
  if (disk.find(lockFolder(real))) succeeds(() => withLock(real, () => {}), errors.PermissionError);
}
