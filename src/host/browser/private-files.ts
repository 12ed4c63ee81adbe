import { randomUUID } from "node:crypto";
import { chmod, mkdir, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";

/** Writes a file under `folder` whole or not at all, for its owner alone and out of git's sight. */
export async function writePrivately(
  folder: string,
  name: string,
  content: string | Uint8Array,
): Promise<void> {
  const location = path.join(folder, name);
  await mkdir(path.dirname(location), { recursive: true, mode: 0o700 });
  // The folder may have come from a git checkout, open to all.
  await chmod(folder, 0o700);
  await writeFile(path.join(folder, ".gitignore"), "*\n", { flag: "wx" }).catch((error) => {
    if (error.code !== "EEXIST") throw error;
  });
  const draft = `${location}.${randomUUID()}.tmp`;
  try {
    await writeFile(draft, content, { mode: 0o600, flush: true });
    await rename(draft, location);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw error;
  }
}
