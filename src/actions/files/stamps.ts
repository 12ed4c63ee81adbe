// Tells whether a file or folder may have changed since something was worked out from it.
import { disk } from "../../runtime/system/disk";

/** Some file systems keep time in steps of two seconds, within which a second change would not show. */
const CLOCK_STEP_MS = 2000;

let unsettled = 0;

/** Two stamps of a path are equal only if it has not changed between them. */
export function stampOf(path: string): string {
  const status = disk.find(path);
  if (status === undefined) return "absent";
  const { ino, size, mtimeMs, ctimeMs } = status;
  if (Math.abs(Date.now() - mtimeMs) < CLOCK_STEP_MS) return `fresh ${unsettled++}`;
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}
