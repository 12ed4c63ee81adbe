import { createHash } from "node:crypto";
import { readdir, readFile, rm } from "node:fs/promises";
import path from "node:path";
import { HostError } from "../../failure";
import { writeInPrivateFolder } from "../../private-files";
import type { BrowserState, SavedSession } from "./format";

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
    const session = await this.readFile(sessionFile(name));
    return typeof session === "string" || session.name === name ? session : "damaged";
  }

  /** Every file, by its path from the working folder. A damaged one still holds cookies. */
  async list(): Promise<{ file: string; session?: SavedSession }[]> {
    const names = await readdir(path.join(this.workingFolder, SESSIONS_FOLDER)).catch((error) => {
      if (error.code === "ENOENT") return [];
      throw error;
    });
    const files = names.filter((name) => /\.json(\..*\.tmp)?$/.test(name)).sort();
    return Promise.all(
      files.map(async (name) => {
        const file = path.join(SESSIONS_FOLDER, name);
        const session = name.endsWith(".tmp") ? "damaged" : await this.readFile(file);
        return typeof session === "string" ? { file } : { file, session };
      }),
    );
  }

  remove(file: string): Promise<void> {
    return rm(path.join(this.workingFolder, file), { force: true });
  }

  write(name: string, state: BrowserState): SavedSession {
    const usedAt = new Date().toISOString();
    const session: SavedSession = { version: 1, name, usedAt, state };
    const folder = path.join(this.workingFolder, SESSIONS_FOLDER);
    try {
      writeInPrivateFolder(folder, path.basename(sessionFile(name)), JSON.stringify(session));
      return session;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new HostError(
        "SessionError",
        `the login of session ${JSON.stringify(name)} could not be saved in ${SESSIONS_FOLDER} (${code})`,
        "Run the script from a folder that you may write to, on a disk that has room.",
      );
    }
  }

  private async readFile(file: string): Promise<SavedSession | "missing" | "damaged"> {
    try {
      const text = await readFile(path.join(this.workingFolder, file), "utf8");
      // Loaded here, so that a script without sessions starts sooner.
      const { savedSession } = await import("./format");
      return savedSession.parse(JSON.parse(text));
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === "ENOENT" ? "missing" : "damaged";
    }
  }
}
