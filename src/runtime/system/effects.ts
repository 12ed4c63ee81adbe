// Work that needs the host is written once, as a generator of requests. `block` runs one to its
// end, and `awaitEffect` lets the asyncio loop interleave many.
import type { Answer, Payload, Request, RequestKind } from "../../protocol/messages";
import { nativeType, PyObject, type Steps, type Value } from "../core";
import { cancel, send, type Ticket, waitFor, waitForHost } from "./channel";
import { unwrap } from "./failures";
import { flushOutput } from "./output";

/** A step that depends on how the effect is driven. What it yields goes to the driver's caller. */
export type Detour<Result = unknown> = (isBlocking: boolean) => Generator<Value, Result, Value>;

export type Effect<Result> = Generator<Request | Detour, Result, unknown>;

/** Use as `yield* ask(...)`. A failure is thrown at that point, as a Python exception. */
export function* ask<Kind extends RequestKind>(
  kind: Kind,
  payload: Payload<Kind>,
): Effect<Answer<Kind>> {
  return (yield { kind, payload } as Request) as Answer<Kind>;
}

/** Lets an effect await the script's own coroutines, or hand an item to the reader of a stream. */
export function* detour<Result>(steps: Detour<Result>): Effect<Result> {
  return (yield steps) as Result;
}

/** Makes one request, and blocks until it is answered. */
export function request<Kind extends RequestKind>(
  kind: Kind,
  payload: Payload<Kind>,
): Answer<Kind> {
  return block(ask(kind, payload));
}

/** Tells the user what lamia did on their behalf. */
export function note(text: string): void {
  request("terminal.note", { text });
}

export function block<Result>(effect: Effect<Result>): Result {
  return drive(effect, true).next(null).value as Result;
}

/** What a coroutine yields to the asyncio loop: "resume me when this ticket is done". */
export class HostWait extends PyObject {
  constructor(readonly ticket: Ticket) {
    super();
  }
}

nativeType("host_request", HostWait, { final: true });

export function awaitEffect(effect: Effect<Value>): Steps {
  return drive(effect, false);
}

/** The body of a generator that blocks on each request, and yields what the detours yield. */
export function iterateEffect(effect: Effect<Value>): Steps {
  return drive(effect, true);
}

function* drive<Result>(
  effect: Effect<Result>,
  isBlocking: boolean,
): Generator<Value, Result, Value> {
  let step = effect.next();
  while (!step.done) {
    let ticket: Ticket | undefined;
    let answer: unknown;
    try {
      if (typeof step.value === "function") answer = yield* step.value(isBlocking);
      else {
        flushOutput();
        ticket = send(step.value);
        if (!isBlocking) yield new HostWait(ticket);
        answer = unwrap(waitFor(ticket));
      }
    } catch (thrown) {
      if (ticket !== undefined) cancel(ticket);
      step = effect.throw(thrown);
      continue;
    }
    step = effect.next(answer);
  }
  return step.value;
}

/** Work that goes on during a sleep. Each runs at its start, and whenever the host wakes it. */
export const sleepHooks: ((deadline: number) => void)[] = [];

/** Blocks the whole script. Ctrl-C ends it early. */
export function sleep(milliseconds: number): void {
  flushOutput();
  const deadline = performance.now() + milliseconds;
  while (performance.now() < deadline) {
    for (const hook of sleepHooks) hook(deadline);
    waitForHost(deadline - performance.now());
  }
}
