// The script thread's end of the line to the host.
import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import {
  type Outcome,
  type Request,
  Signal,
  type ToHost,
  type ToScript,
} from "../../protocol/messages";
import { checkInterrupt, state } from "../core";

/** A request that was sent. */
export interface Ticket {
  readonly id: number;
  outcome?: Outcome;
  /** Called when the outcome arrives, in the middle of any wait. It must only schedule work. */
  onDone?: () => void;
}

let port: MessagePort;
let nextId = 1;
const inFlight = new Map<number, Ticket>();

export const browserRequests = { count: 0 };
export const variableChanges = { count: 0 };

export function connect(hostPort: MessagePort, signals: Int32Array): void {
  port = hostPort;
  state.signals = signals;
}

/** A task that limits what a script may do sees each request here, and may end the thread. */
export const checkpoint: { inspect?(request: Request): void } = {};

export function send(request: Request): Ticket {
  checkpoint.inspect?.(request);
  const ticket: Ticket = { id: nextId++ };
  if (request.kind.startsWith("browser.")) browserRequests.count++;
  if (request.kind === "process.setVariable") variableChanges.count++;
  inFlight.set(ticket.id, ticket);
  port.postMessage({ id: ticket.id, request } satisfies ToHost);
  return ticket;
}

export function cancel({ id }: Ticket): void {
  if (inFlight.delete(id)) port.postMessage({ id, cancel: true } satisfies ToHost);
}

/** Blocks until a reply arrives or the time is up. Ctrl-C is raised only if no reply is waiting. */
export function waitForHost(timeoutMs: number = Infinity, interruptible: boolean = true): void {
  const seen = Atomics.load(state.signals, Signal.Wake);
  if (deliverReplies()) return;
  if (interruptible) checkInterrupt();
  Atomics.wait(state.signals, Signal.Wake, seen, timeoutMs);
  if (!deliverReplies() && interruptible) checkInterrupt();
}

export function waitFor(ticket: Ticket, interruptible: boolean = true): Outcome {
  try {
    while (ticket.outcome === undefined) waitForHost(Infinity, interruptible);
    return ticket.outcome;
  } finally {
    cancel(ticket);
  }
}

function deliverReplies(): boolean {
  let delivered = false;
  for (let received = receiveMessageOnPort(port); received; received = receiveMessageOnPort(port)) {
    const { id, outcome }: ToScript = received.message;
    const ticket = inFlight.get(id);
    if (ticket === undefined) continue;
    inFlight.delete(id);
    ticket.outcome = outcome;
    ticket.onDone?.();
    delivered = true;
  }
  return delivered;
}
