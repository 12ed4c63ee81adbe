import { fileURLToPath } from "node:url";
import { valueError } from "../../runtime/core";
import { computer } from "../../runtime/system/computer";

/** An action's path as the disk takes it: with `~` expanded, and a `file://` address decoded. */
export function localPath(written: string): string {
  if (/^~(?:$|[/\\])/.test(written))
    return (process.env.HOME ?? computer.homedir()) + written.slice(1);
  if (!written.startsWith("file://")) return written;
  if (/^file:\/\/[.~]/.test(written)) return localPath(written.slice("file://".length));
  try {
    return fileURLToPath(written);
  } catch {
    throw valueError(
      `'${written}' is not the address of a local file`,
      "Write file:///full/path, or a path that starts with ./",
    );
  }
}
