import type { RetrySettings } from "../config/config";
import { pause } from "./timers";

/** Why an attempt is worth repeating. */
export interface Setback {
  /** Starts a note, as in "example.org answered 503". */
  reason: string;
  /** The `Retry-After` header. */
  retryAfter?: string;
}

export interface RetryPlan<Result> {
  settings: RetrySettings;
  signal: AbortSignal;
  note(text: string): void;
  /** Undefined when the outcome is final. */
  setbackOf(outcome: PromiseSettledResult<Result>): Setback | undefined;
}

/** 501 and 505 say that the server never will. */
export function isTransientStatus(status: number): boolean {
  return status === 408 || status === 429 || (status >= 500 && status !== 501 && status !== 505);
}

/** Repeats `attempt` while the plan allows, then returns or throws as the last attempt did. */
export async function withRetries<Result>(
  { settings, signal, note, setbackOf }: RetryPlan<Result>,
  attempt: () => Promise<Result>,
): Promise<Result> {
  const start = performance.now();
  for (let count = 1; ; count++) {
    const [outcome] = await Promise.allSettled([attempt()]);
    signal.throwIfAborted();
    const setback = count < settings.maxAttempts ? setbackOf(outcome) : undefined;
    if (setback) {
      const delay = Math.max(backoff(settings, count), secondsToWait(setback.retryAfter));
      const elapsed = (performance.now() - start) / 1000;
      const wait = `${Number(delay.toFixed(1))} s`;
      if (elapsed + delay <= settings.maxTotalDuration) {
        note(`${setback.reason}; trying again in ${wait}`);
        await pause(delay, signal);
        continue;
      }
      note(`${setback.reason}; waiting ${wait} would pass retry_config.max_total_duration`);
    }
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  }
}

/** The delay after attempt number `count`. Jitter keeps parallel calls from returning together. */
export function backoff(settings: RetrySettings, count: number, random = Math.random()): number {
  if (settings.baseDelay === 0) return 0;
  const full = settings.baseDelay * settings.exponentialBase ** (count - 1);
  return Math.min(full, settings.maxDelay) * (1 - random / 4);
}

/** `Retry-After` is a number of seconds or a date. */
export function secondsToWait(retryAfter = "", now = Date.now()): number {
  const isNumber = /^\s*-?[\d.]+\s*$/.test(retryAfter);
  const seconds = isNumber ? Number(retryAfter) : (Date.parse(retryAfter) - now) / 1000;
  return Number.isNaN(seconds) ? 0 : Math.max(seconds, 0);
}
