import { setTimeout as sleep } from "node:timers/promises";

const FIRST_POLL_MS = 4;
const POLL_MS = 50;

/** A time limit that also ends when the script stops waiting. */
export class Deadline {
  private readonly end: number;

  constructor(
    readonly limitMs: number,
    readonly signal: AbortSignal,
  ) {
    this.end = performance.now() + limitMs;
  }

  get remainingMs(): number {
    return Math.max(0, this.end - performance.now());
  }

  get hasPassed(): boolean {
    return this.remainingMs === 0;
  }

  /** A deadline that starts now, for the same request. */
  another(limitMs: number): Deadline {
    return new Deadline(limitMs, this.signal);
  }

  pause(ms = POLL_MS): Promise<void> {
    return sleep(ms, undefined, { signal: this.signal });
  }

  /** Asks at least once, and then until there is an answer or the time is up. */
  async poll<T>(ask: () => Promise<T | undefined> | T | undefined): Promise<T | undefined> {
    // Most waits are short, so the first pauses are too.
    for (let pauseMs = FIRST_POLL_MS; ; pauseMs = Math.min(2 * pauseMs, POLL_MS)) {
      const isLast = this.hasPassed;
      const answer = await ask();
      if (answer !== undefined || isLast) return answer;
      await this.pause(pauseMs);
    }
  }

  /** Whether the condition came to hold in time. */
  async until(holds: () => Promise<boolean> | boolean): Promise<boolean> {
    return (await this.poll(async () => (await holds()) || undefined)) ?? false;
  }
}

/** For calls that have no limit of their own, and never return when a page's script is stuck. */
export async function within<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), ms).unref();
  });
  try {
    return await Promise.race([work, expiry]);
  } finally {
    clearTimeout(timer);
  }
}
