// Endings that the script thread cannot report itself.
import { toFailure } from "../host/failure";
import type { Ending } from "../protocol/report";

export function endingWith(
  status: number,
  type: string,
  message: string,
  hint?: string,
  nativeStack?: string,
): Ending {
  return {
    status,
    errors: [{ type, message, hint, nativeStack, notes: [], calls: [], members: [] }],
  };
}

export function crashEnding(thrown: unknown): Ending {
  if ((thrown as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY") {
    return endingWith(
      1,
      "MemoryError",
      "the script ran out of memory",
      "Look for a list or text that grows without end, or work on the data in smaller pieces.",
    );
  }
  const { error, message, hint, stack } = toFailure(thrown);
  return endingWith(1, error, message, hint, stack);
}
