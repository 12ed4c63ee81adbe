import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { HostError } from "../../failure";
import { writePrivately } from "../private-files";
import { type BrowserState, FORMAT_VERSION, type SavedSession, savedSession } from "./format";

export const SESSIONS_FOLDER = ".lamia_sessions";

/** Where a session is kept, from the working folder. */
export function sessionFile(name: string): string {
  const readable = name
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "-")
    .slice(0, 40)
    .replace(/^-|-$/g, "");
  // The hash keeps names apart that differ only in case or in what a file name cannot hold.
  const hash = createHash("sha256").update(JSON.stringify(name)).digest("hex").slice(0, 12);
  return path.join(SESSIONS_FOLDER, `${readable || "session"}-${hash}.json`);
}

/** The saved logins of one working folder. They are as good as passwords. */
export class SessionStore {
  constructor(private readonly workingFolder: string) {}

  async read(name: string): Promise<SavedSession | "missing" | "damaged"> {
    try {
      const text = await readFile(path.join(this.workingFolder, sessionFile(name)), "utf8");
      const session = savedSession.parse(JSON.parse(text));
      return session.name === name ? session : "damaged";
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === "ENOENT" ? "missing" : "damaged";
    }
  }

  async write(name: string, state: BrowserState): Promise<void> {
    const usedAt = new Date().toISOString();
    const session: SavedSession = { version: FORMAT_VERSION, name, usedAt, state };
    const folder = path.join(this.workingFolder, SESSIONS_FOLDER);
    try {
      await writePrivately(folder, path.basename(sessionFile(name)), JSON.stringify(session));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new HostError(
        "SessionError",
        `the login of session ${JSON.stringify(name)} could not be saved in ${SESSIONS_FOLDER} (${code})`,
        "Run the script from a folder that you may write to, on a disk that has room.",
      );
    }
  }
}
