// The script has one thread, so callbacks from Python's threads take turns on it. A turn runs on top
// of code that is waiting, which cannot go on before the turn ends. This file decides when a turn may
// start, and notices one that never will end.
import { type PyException, runtimeError } from "../../runtime/core";
import type { ThreadingRole } from "./wire";

/** A call that is answered sooner than this was not waiting for a thread. */
const MAIN_YIELD_MS = 10;
/** Longer, since a thread that holds a lock must not be buried under one that wants it. */
const THREAD_YIELD_MS = 250;
/** How long a turn may idle while the code beneath it could go on. */
const MOST_STALL_MS = 3000;
/** A callback that sleeps this often is waiting for something. */
const POLLING_SLEEPS = 20;

let nextSpareThread = -1;
let anyAbandoned = false;

export function hasAbandonedThreads(): boolean {
  return anyAbandoned;
}

function deadlock(): PyException {
  return runtimeError(
    "a thread is waiting for the rest of the script, which cannot go on until the thread's function returns",
    "Threads run the script's functions one at a time, each to its end. Give each piece of work to ThreadPoolExecutor.map(...) or parallel(...), instead of a thread that loops or waits.",
  );
}

export class Turn {
  isAbandoned = false;
  private sleeps = 0;
  private lastDeadline = 0;
  private stalledSince: number | undefined;

  constructor(
    /** The thread of Python's that runs this turn's calls. */
    public thread: number,
    private readonly outer?: Turn,
    private readonly canWaiterGoOn: () => boolean = () => false,
  ) {}

  get isMain(): boolean {
    return this.outer === undefined;
  }

  get mayYieldInSleep(): boolean {
    return this.isMain || this.sleeps >= POLLING_SLEEPS;
  }

  mayYield(waitedMs: number, role: ThreadingRole | undefined): boolean {
    if (this.isMain) return role !== "starting" && waitedMs >= MAIN_YIELD_MS;
    return role === "waiting" && waitedMs >= THREAD_YIELD_MS;
  }

  checkWait(waitedMs: number): void {
    if (waitedMs >= MAIN_YIELD_MS) this.checkStall();
  }

  /** `deadline` tells one sleep from the next. */
  checkSleep(deadline: number): void {
    if (deadline !== this.lastDeadline) this.sleeps++;
    this.lastDeadline = deadline;
    if (this.sleeps >= POLLING_SLEEPS) this.checkStall();
  }

  /** Gives up on the thread, which may be blocked for good. A new one serves the clean-up code. */
  abandon(): void {
    this.isAbandoned = anyAbandoned = true;
    this.thread = nextSpareThread--;
  }

  private get isHoldingUpOthers(): boolean {
    return this.canWaiterGoOn() || this.outer?.isHoldingUpOthers === true;
  }

  private checkStall(): void {
    if (this.isAbandoned || !this.isHoldingUpOthers) return;
    this.stalledSince ??= performance.now();
    if (performance.now() - this.stalledSince < MOST_STALL_MS) return;
    this.abandon();
    throw deadlock();
  }
}
