import { disk } from "../../runtime/system/disk";
import type { Lock } from "./lock";

export function withOpenFile<Result>(
  path: string,
  flags: string,
  use: (descriptor: number) => Result,
): Result {
  const descriptor = disk.open(path, flags);
  try {
    return use(descriptor);
  } finally {
    disk.close(descriptor);
  }
}

/** Gives a file new content all at once: whatever goes wrong, it holds the old or the new. */
export function replaceFile({ path, entry, draft }: Lock, data: Uint8Array): void {
  const mode = disk.find(path)?.mode;
  withOpenFile(draft, "wx", (descriptor) => {
    // Before any content is there, so that a private file is never readable by others.
    if (mode !== undefined) disk.setMode(draft, mode);
    disk.write(descriptor, data, null);
    disk.sync(descriptor);
  });
  // This fails if the lock was lost meanwhile.
  disk.stat(entry);
  disk.rename(draft, path);
}
