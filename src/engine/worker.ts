// One script thread, as the thread that started it sees it.

import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  type Worker,
} from "node:worker_threads";
import { INTERRUPTED } from "../common/exit-status";
import {
  type Outcome,
  type Request,
  SIGNAL_CELLS,
  Signal,
  type ToHost,
  type ToScript,
} from "../protocol/messages";
import type { Ending } from "../protocol/report";
import { crashEnding, endingWith } from "./endings";
import type { Result, TaskKind } from "./tasks/task";
import type { Assignment, ThreadSetup } from "./thread/setup";
import { startThread } from "./thread/start";

/** All that the thread can ask of, or tell, the outside. */
export interface Surroundings<Kind extends TaskKind> {
  env: Record<string, string>;
  /** Node's options for the thread, if not those of the process. */
  execArgv?: string[];
  serve(request: Request, signal: AbortSignal): Promise<Outcome>;
  onResult(result: Result<Kind>): void;
}

type Message<Kind extends TaskKind> = ToHost | { result: Result<Kind> };

/** How long a script that is stuck in one native call may leave Ctrl-C unanswered. */
const INTERRUPT_GRACE_MS = 2000;

export class ScriptWorker<Kind extends TaskKind> {
  /** Never rejects. Every result has been handed over by then. */
  readonly ended: Promise<Ending>;
  private readonly signals = new Int32Array(
    new SharedArrayBuffer(SIGNAL_CELLS * Int32Array.BYTES_PER_ELEMENT),
  );
  private readonly inFlight = new Map<number, AbortController>();
  private readonly port: MessagePort;
  private readonly worker: Worker;
  private interruptTimer: NodeJS.Timeout | undefined;
  private endingIfStopped = endingWith(
    INTERRUPTED,
    "KeyboardInterrupt",
    "the script did not answer, so it was stopped",
  );

  constructor(
    assignment: Assignment<Kind>,
    private readonly surroundings: Surroundings<Kind>,
  ) {
    const { port1, port2: port } = new MessageChannel();
    this.port = port1.on("message", (message: Message<Kind>) => this.receive(message));
    const { env, execArgv } = surroundings;
    const setup: ThreadSetup = { ...assignment, env, port, signals: this.signals };
    this.worker = startThread({ env, execArgv });
    this.worker.postMessage(setup, [port]);
    this.ended = new Promise<Ending>((resolve) => {
      const cutShort = (ending: Ending): void => resolve({ ...ending, isCutShort: true });
      this.worker.on("message", resolve);
      this.worker.on("error", (thrown) => cutShort(crashEnding(thrown)));
      this.worker.on("exit", () => cutShort(this.endingIfStopped));
    }).finally(() => this.hangUp());
  }

  /** Raises `KeyboardInterrupt` in the script, or stops it if it cannot take one. */
  interrupt(): void {
    if (Atomics.exchange(this.signals, Signal.Interrupt, 1) !== 0) return;
    this.wake();
    // An earlier interrupt has been answered, and its time must not count against this one.
    clearTimeout(this.interruptTimer);
    this.interruptTimer = setTimeout(() => {
      if (Atomics.load(this.signals, Signal.Interrupt) !== 0) void this.worker.terminate();
    }, INTERRUPT_GRACE_MS).unref();
  }

  withdrawInterrupt(): void {
    Atomics.store(this.signals, Signal.Interrupt, 0);
  }

  /** Ends the script where it is. It cannot catch this. */
  stop(status: number): void {
    this.endingIfStopped = { status, errors: [] };
    void this.worker.terminate();
  }

  private async receive(message: Message<Kind>): Promise<void> {
    if ("result" in message) return this.surroundings.onResult(message.result);
    const { id } = message;
    if ("cancel" in message) return this.inFlight.get(id)?.abort();
    const controller = new AbortController();
    this.inFlight.set(id, controller);
    const outcome = await this.surroundings.serve(message.request, controller.signal);
    this.inFlight.delete(id);
    this.port.postMessage({ id, outcome } satisfies ToScript);
    this.wake();
    // Replies come in bursts. Left to the event loop, the next requests would wait out the whole burst.
    const next = receiveMessageOnPort(this.port);
    if (next) void this.receive(next.message);
  }

  private wake(): void {
    Atomics.add(this.signals, Signal.Wake, 1);
    Atomics.notify(this.signals, Signal.Wake);
  }

  /** The ending comes by another port, and may overtake the last results. */
  private hangUp(): void {
    for (let next = receiveMessageOnPort(this.port); next; next = receiveMessageOnPort(this.port))
      if ("result" in next.message) this.surroundings.onResult(next.message.result);
    this.port.close();
    for (const controller of this.inFlight.values()) controller.abort();
  }
}
