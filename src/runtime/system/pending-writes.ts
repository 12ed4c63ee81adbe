// CPython writes a file out when the last reference to it goes. Nothing counts references here, so
// every file is written out before anything else could look at it.
import { atExit } from "./exit";

export interface Flushable {
  flush(): void;
}

/** The files that hold data back. Each removes itself when it is flushed. */
export const pendingWrites = new Set<Flushable>();

export function flushFiles(): void {
  if (pendingWrites.size === 0) return;
  for (const file of pendingWrites) file.flush();
}

atExit(flushFiles);
