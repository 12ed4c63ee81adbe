// What was typed at the interactive prompt, kept for the next time. Entries with secrets are left out.
import { mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { errorCode, writePrivateFile } from "../../host/private-files";
import { looksSecret } from "./secret-entries";

const FORMAT_VERSION = 1;
const MOST_ENTRIES = 500;
/** A longer entry is a pasted script or document. */
const LONGEST_ENTRY = 2000;

interface StoredHistory {
  version: number;
  /** Oldest first. */
  entries: string[];
}

export class History {
  private readonly path = join(homedir(), ".lamia", "history.json");
  private isBroken = false;

  /** `warn` hears, once, why no history is kept. */
  constructor(private readonly warn: (text: string) => void) {}

  /** Oldest first. */
  entries(): string[] {
    try {
      const { version, entries }: StoredHistory = JSON.parse(readFileSync(this.path, "utf8"));
      if (version <= FORMAT_VERSION) return entries.map(String);
      this.giveUp("is from a newer lamia. Update lamia");
    } catch (thrown) {
      if (errorCode(thrown) !== "ENOENT") this.giveUp("cannot be read. Delete it");
    }
    return [];
  }

  /** `redact` hides the secrets that are known by now, which an earlier entry may turn out to hold. */
  add(entry: string, redact: (text: string) => string): void {
    // Read afresh, since another terminal may have added to it.
    const earlier = this.entries().filter((each) => each !== entry);
    if (this.isBroken) return;
    const isFit = entry.length <= LONGEST_ENTRY && !looksSecret(entry);
    const entries = (isFit ? [...earlier, entry] : earlier)
      .filter((each) => redact(each) === each)
      .slice(-MOST_ENTRIES);
    const stored: StoredHistory = { version: FORMAT_VERSION, entries };
    try {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      writePrivateFile(this.path, `${JSON.stringify(stored, null, 1)}\n`);
    } catch (thrown) {
      this.giveUp(`cannot be written (${errorCode(thrown)}). Make its folder writable`);
    }
  }

  private giveUp(why: string): void {
    if (!this.isBroken) this.warn(`${this.path} ${why}, to have what you type remembered.`);
    this.isBroken = true;
  }
}
