// A run that stays open, and is given one step after another. tasks/steps.ts is the other end.
import type { Call, Layer, Next } from "../host/layer";
import { Run, type RunOptions } from "./run";
import type { OpenTaskKind, Reply, Step, Task } from "./tasks/task";

export class Conversation<Kind extends OpenTaskKind> implements Layer {
  readonly run: Run<Kind>;
  /** Whether the task got as far as to wait for its first step. */
  readonly opened: Promise<boolean>;
  /** Set while the script works. */
  private onReply: ((reply: unknown) => void) | undefined;
  /** Set while the script waits. */
  private resume: ((step: Step<Kind> | null) => void) | undefined;
  private isOver = false;

  constructor(options: RunOptions, task: Task<Kind>) {
    this.run = new Run({ ...options, caller: this }, task);
    this.opened = this.nextReply().then((reply) => reply !== undefined);
    void this.run.ended.then(() => {
      this.isOver = true;
      this.onReply?.(undefined);
    });
  }

  /** The step before must have had its reply. Gives undefined if the run has ended instead. */
  ask(step: Step<Kind>): Promise<Reply<Kind> | undefined> {
    if (this.isOver) return Promise.resolve(undefined);
    this.hand(step);
    return this.nextReply();
  }

  /** Lets a script that is waiting for a step end as any other does. */
  end(): void {
    this.hand(null);
  }

  /** Between steps there is nothing to interrupt. */
  interrupt(): void {
    if (this.resume === undefined) this.run.interrupt();
  }

  serve(call: Call, next: Next): Promise<unknown> {
    if (call.kind !== "caller.nextStep") return next(call);
    // A Ctrl-C that came too late for one step must not strike the next.
    this.run.withdrawInterrupt();
    return new Promise((resolve) => {
      this.resume = resolve;
      this.onReply?.(call.payload.reply);
      this.onReply = undefined;
    });
  }

  private hand(step: Step<Kind> | null): void {
    this.resume?.(step);
    this.resume = undefined;
  }

  private nextReply(): Promise<Reply<Kind> | undefined> {
    return new Promise((resolve) => {
      this.onReply = resolve as (reply: unknown) => void;
    });
  }
}
