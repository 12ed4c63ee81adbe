import { setTimeout as sleep } from "node:timers/promises";

/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Runs `work` with a signal that also aborts after `seconds`, and then throws `late()`.
 * `restart` gives it that long again.
 */
export async function withDeadline<Result>(
  seconds: number,
  signal: AbortSignal,
  late: () => Error,
  work: (signal: AbortSignal, restart: () => void) => Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted();
  const controller = new AbortController();
  const cancel = (): void => controller.abort(signal.reason);
  const timer = setTimeout(() => controller.abort(late()), milliseconds(seconds));
  signal.addEventListener("abort", cancel);
  // undici does not notice an abort while it is still connecting.
  const aborted = new Promise<never>((_, reject) => {
    controller.signal.addEventListener("abort", () => reject(controller.signal.reason));
  });
  try {
    return await Promise.race([aborted, work(controller.signal, () => timer.refresh())]);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", cancel);
  }
}

export function pause(seconds: number, signal: AbortSignal): Promise<void> {
  return sleep(milliseconds(seconds), undefined, { signal });
}

function milliseconds(seconds: number): number {
  return Math.min(Math.ceil(seconds * 1000), LONGEST_TIMER_MS);
}
