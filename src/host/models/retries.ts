// Sends a request through its provider's gate, and again while the network is to blame.
import type { RetrySettings } from "../config/config";
import { BrokenConnection } from "../http/connection-failure";
import { backoff, type Setback, secondsToWait } from "../http/retry";
import { pause } from "../http/timers";
import { Rejection } from "./adapter";
import { isWorthRetrying } from "./explain";
import type { Gate } from "./gate";

/** Enough for a gate to narrow to one call, and few enough that no call holds up a batch for long. */
const MOST_EXCUSED = 8;

export interface SendingPlan {
  model: string;
  gate: Gate;
  settings: RetrySettings;
  signal: AbortSignal;
  note(text: string): void;
  /** False once a part of the reply has gone to the script. */
  mayRepeat(): boolean;
}

export async function sendWithRetries<Result>(
  { model, gate, settings, signal, note, mayRepeat }: SendingPlan,
  attempt: () => Promise<Result>,
): Promise<Result> {
  let start: number | undefined;
  let answeredBefore = gate.answered;
  let failures = 0;
  let excused = 0;
  for (;;) {
    const pass = await gate.enter(signal, start !== undefined);
    start ??= performance.now();
    let wasAnswered = false;
    let delay: number;
    try {
      await gate.takeTurn();
      signal.throwIfAborted();
      const result = await attempt();
      wasAnswered = true;
      return result;
    } catch (thrown) {
      const setback = setbackOf(thrown, model);
      if (!setback || signal.aborted || !mayRepeat()) throw thrown;
      const isThrottled = thrown instanceof Rejection && thrown.details.status === 429;
      // Among other calls, a 429 may only mean that the batch is too fast.
      const hasCompany = gate.isShared || gate.answered > answeredBefore;
      if (isThrottled && hasCompany && excused++ < MOST_EXCUSED) failures = 0;
      answeredBefore = gate.answered;
      if (++failures >= settings.maxAttempts) throw thrown;

      delay = Math.max(backoff(settings, failures), secondsToWait(setback.retryAfter));
      const wait = `${Number(delay.toFixed(1))} s`;
      if ((performance.now() - start) / 1000 + delay > settings.maxTotalDuration) {
        note(`${setback.reason}; waiting ${wait} would pass retry_config.max_total_duration`);
        throw thrown;
      }
      const isNews = !isThrottled || gate.slowDown(pass, delay);
      if (isNews) note(`${setback.reason}; trying again in ${wait}`);
    } finally {
      gate.leave(wasAnswered);
    }
    await pause(delay, signal);
  }
}

/** A timeout is not one: the provider may still finish that reply, and charge for it. */
function setbackOf(thrown: unknown, model: string): Setback | undefined {
  if (thrown instanceof BrokenConnection) return { reason: thrown.message };
  if (!(thrown instanceof Rejection && isWorthRetrying(thrown))) return undefined;
  const { status, retryAfter } = thrown.details;
  return { reason: `${model} answered ${status}`, retryAfter };
}
