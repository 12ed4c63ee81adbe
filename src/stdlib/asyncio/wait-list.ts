import type { Steps } from "../../runtime/core";
import { Future } from "./future";
import { runningLoop } from "./loop";
/** Tasks that wait their turn, first come first served. */
export class WaitList {
  private readonly signals = new Set<Future>();

  get size(): number {
    return this.signals.size;
  }

  /** Counts a task that was woken and has not yet run, so that no newcomer overtakes it. */
  get isEmpty(): boolean {
    for (const signal of this.signals) if (!signal.isCancelled) return false;
    return true;
  }

  /** `passOn` is called if the task is cancelled after it was woken, so that the turn is not lost. */
  *wait(passOn?: () => void): Steps {
    const signal = new Future(runningLoop());
    this.signals.add(signal);
    try {
      return yield* signal.wait();
    } catch (thrown) {
      if (signal.status === "finished") passOn?.();
      throw thrown;
    } finally {
      this.signals.delete(signal);
    }
  }

  /** Does nothing if the first in line is awake already, or cancelled. It must then pass the turn on. */
  wakeFirst(): void {
    const [first] = this.signals;
    first?.wake();
  }

  /** Gives how many it woke. */
  wake(most: number = 1): number {
    let count = 0;
    for (const signal of this.signals) {
      if (count >= most) break;
      if (signal.isDone) continue;
      signal.wake();
      count++;
    }
    return count;
  }
}
