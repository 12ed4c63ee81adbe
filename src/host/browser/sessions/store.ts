import { createHash, randomUUID } from "node:crypto";
import { chmod, mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { HostError } from "../../failure";
import { type BrowserState, FORMAT_VERSION, type SavedSession, savedSession } from "./format";

const FOLDER = ".lamia_sessions";

/** Where a session is kept, from the working folder. */
export function sessionFile(name: string): string {
  const readable = name
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "-")
    .slice(0, 40)
    .replace(/^-|-$/g, "");
  // The hash keeps names apart that differ only in case or in what a file name cannot hold.
  const hash = createHash("sha256").update(JSON.stringify(name)).digest("hex").slice(0, 12);
  return path.join(FOLDER, `${readable || "session"}-${hash}.json`);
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
    const location = path.join(this.workingFolder, sessionFile(name));
    const draft = `${location}.${randomUUID()}.tmp`;
    try {
      await this.prepareFolder();
      await writeFile(draft, JSON.stringify(session), { mode: 0o600, flush: true });
      await rename(draft, location);
    } catch (error) {
      await rm(draft, { force: true }).catch(() => undefined);
      const { code } = error as NodeJS.ErrnoException;
      throw new HostError(
        "SessionError",
        `the login of session ${JSON.stringify(name)} could not be saved in ${FOLDER} (${code})`,
        "Run the script from a folder that you may write to, on a disk that has room.",
      );
    }
  }

  private async prepareFolder(): Promise<void> {
    const folder = path.join(this.workingFolder, FOLDER);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    // The folder may have come from a git checkout, open to all.
    await chmod(folder, 0o700);
    await writeFile(path.join(folder, ".gitignore"), "*\n", { flag: "wx" }).catch((error) => {
      if (error.code !== "EEXIST") throw error;
    });
  }
}
