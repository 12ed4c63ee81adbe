import { setImmediate as nextTurn } from "node:timers/promises";

/** The right to have one request in flight. */
export interface Pass {
  /** How often the gate had slowed down when this was given. */
  readonly slowdowns: number;
}

/**
 * Limits the calls in flight at one provider. When the provider says "too many", all of them wait
 * and the limit halves; it then grows by one for each round of answers, as TCP's window does.
 */
export class Gate {
  /** How many calls the provider has answered. */
  answered = 0;
  private width: number;
  private inFlight = 0;
  private slowdowns = 0;
  private closedUntil = 0;
  private lastTurn: Promise<void> = Promise.resolve();
  private reopening: NodeJS.Timeout | undefined;
  /** Each in the order of arrival. Calls that were turned away go before new ones. */
  private readonly returning = new Set<() => void>();
  private readonly arriving = new Set<() => void>();

  constructor(private readonly limit: number) {
    this.width = limit;
  }

  get isShared(): boolean {
    return this.inFlight > 1;
  }

  enter(signal: AbortSignal, isReturning: boolean): Promise<Pass> {
    signal.throwIfAborted();
    const queue = isReturning ? this.returning : this.arriving;
    return new Promise((resolve, reject) => {
      const admit = (): void => {
        signal.removeEventListener("abort", giveUp);
        resolve({ slowdowns: this.slowdowns });
      };
      const giveUp = (): void => {
        queue.delete(admit);
        reject(signal.reason);
      };
      signal.addEventListener("abort", giveUp, { once: true });
      queue.add(admit);
      this.admitWaiting();
    });
  }

  /**
   * Lets the first calls of a batch go one to a turn of the event loop. Otherwise all would be
   * prepared before any was sent, and their replies would come back in one burst too.
   */
  takeTurn(): Promise<void> {
    if (this.isShared && this.answered === 0) this.lastTurn = this.lastTurn.then(() => nextTurn());
    return this.lastTurn;
  }

  leave(wasAnswered: boolean): void {
    this.inFlight--;
    if (wasAnswered) {
      this.answered++;
      this.width = Math.min(this.width + 1 / Math.floor(this.width), this.limit);
    }
    this.admitWaiting();
  }

  /** Closes for `seconds`. False if this is only an echo of a slowdown that came after `pass`. */
  slowDown(pass: Pass, seconds: number): boolean {
    const until = performance.now() + seconds * 1000;
    if (until > this.closedUntil) {
      this.closedUntil = until;
      clearTimeout(this.reopening);
      this.reopening = setTimeout(() => this.reopen(), Math.ceil(seconds * 1000)).unref();
    }
    if (pass.slowdowns < this.slowdowns) return false;
    this.slowdowns++;
    // A lone call says nothing about how many at once are too many.
    if (this.isShared) this.width = Math.max(Math.min(this.width, this.inFlight) / 2, 1);
    return true;
  }

  private reopen(): void {
    this.reopening = undefined;
    this.admitWaiting();
  }

  private admitWaiting(): void {
    for (const queue of [this.returning, this.arriving]) {
      for (const admit of queue) {
        if (this.reopening || this.inFlight + 1 > this.width) return;
        queue.delete(admit);
        this.inFlight++;
        admit();
      }
    }
  }
}
