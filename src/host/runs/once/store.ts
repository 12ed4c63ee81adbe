// The keys of one script, a file each. Creating that file is what wins a race for the key.
import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import type { OnceKey } from "../../../protocol/runs";
import { errorCode, makePrivateFolder, PRIVATE_FILE, writePrivateFile } from "../../private-files";
import { digest } from "../digest";
import { ONCE_FOLDER } from "../folders";
import { isAlive, thisProcess } from "../owner";

const FORMAT_VERSION = 1;
const LONGEST_LABEL = 100;
const FILE_NAME = /^([\da-f]{32})\.json$/;
/** An empty file younger than this is a claim that is still being written. */
const WRITING_MS = 5000;

interface StoredKey {
  version: number;
  /** For people to read, so it may be cut short. The file's name is the key's digest. */
  label: string;
  state: "started" | "done";
  at: string;
  /** The process that is in the block. */
  owner?: string;
}

export interface KeyStatus {
  id: string;
  label: string;
  state: "done" | "running" | "cut off";
  at: Date;
}

export function idOf(key: OnceKey): string {
  return digest(JSON.stringify(key));
}

/** Enough of an id to name a key by. */
export function shortId(id: string): string {
  return id.slice(0, 12);
}

/** As `lamia once` shows it and takes it. */
export function textOf(key: OnceKey): string {
  return typeof key === "string" ? key : JSON.stringify(key);
}

export function labelOf(text: string): string {
  const line = text.replace(/\p{Cc}/gu, " ");
  return line.length > LONGEST_LABEL ? `${line.slice(0, LONGEST_LABEL).toWellFormed()}...` : line;
}

export class OnceStore {
  readonly folder: string;

  constructor(readonly scriptPath: string) {
    this.folder = join(dirname(scriptPath), ONCE_FOLDER, basename(scriptPath));
  }

  /** Takes the key for this process, or else gives what is known of it. */
  claim(id: string, label: string): KeyStatus | undefined {
    for (;;) {
      const status = this.statusOf(id);
      if (status) return status;
      makePrivateFolder(dirname(this.folder));
      fs.mkdirSync(this.folder, { recursive: true });
      try {
        const text = storedText({ label, state: "started", owner: thisProcess() });
        fs.writeFileSync(this.pathOf(id), text, { flag: "wx", mode: PRIVATE_FILE, flush: true });
        return undefined;
      } catch (thrown) {
        if (errorCode(thrown) !== "EEXIST") throw thrown;
      }
    }
  }

  /** Ends a claim. A key left as "started", with no owner, is one that was cut off. */
  settle(id: string, label: string, state: StoredKey["state"]): void {
    writePrivateFile(this.pathOf(id), storedText({ label, state }));
  }

  forget(id: string): void {
    fs.rmSync(this.pathOf(id), { force: true });
  }

  /** Oldest first. */
  list(): KeyStatus[] {
    const names = fs.existsSync(this.folder) ? fs.readdirSync(this.folder) : [];
    return names
      .flatMap((name) => FILE_NAME.exec(name)?.[1] ?? [])
      .flatMap((id) => this.statusOf(id) ?? [])
      .sort((a, b) => a.at.getTime() - b.at.getTime());
  }

  private statusOf(id: string): KeyStatus | undefined {
    const changed = fs.lstatSync(this.pathOf(id), { throwIfNoEntry: false })?.mtime;
    if (!changed) return undefined;
    try {
      const stored: StoredKey = JSON.parse(fs.readFileSync(this.pathOf(id), "utf8"));
      const { label, state, owner = "", at } = stored;
      const unfinished = isAlive(owner) ? "running" : "cut off";
      return { id, label, state: state === "done" ? state : unfinished, at: new Date(at) };
    } catch {
      // The file is there, so the block may have run.
      const state = Date.now() - changed.getTime() < WRITING_MS ? "running" : "cut off";
      return { id, label: "(unreadable)", state, at: changed };
    }
  }

  private pathOf(id: string): string {
    return join(this.folder, `${id}.json`);
  }
}

function storedText(fields: Omit<StoredKey, "version" | "at">): string {
  const stored: StoredKey = { version: FORMAT_VERSION, ...fields, at: new Date().toISOString() };
  return `${JSON.stringify(stored, null, 2)}\n`;
}
