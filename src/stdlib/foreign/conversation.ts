// Calls in both directions. While the script waits for Python, it answers Python's callbacks.
import {
  checkInterrupt,
  errors,
  isError,
  PyTuple,
  toException,
  type Value,
} from "../../runtime/core";
import { answerCallback, passedCalls, takeNotice } from "./callbacks";
import { collectWhenDue } from "./handles";
import { isPythonRunning, killPython, post, receive } from "./link";
import { isUnpacking, type Outcome, pack, unpack } from "./parcels";
import { Turn } from "./turns";
import { noteForeignActivity } from "./twins";
import { type FromPython, MAIN_THREAD, type PythonOperation, type ThreadingRole } from "./wire";

interface OpenCall {
  id: number;
  thread: number;
  /** Made by the bridge in the middle of other work, which no thread may break into. */
  isAside: boolean;
  role?: ThreadingRole;
  outcome?: Outcome;
}

interface Callback {
  thread: number;
  operation: string;
  args: Outcome;
}

/** How long foreign code may take to react to Ctrl-C. */
const INTERRUPT_GRACE_MS = 3000;
/** A script that polls a thread never waits long, so threads get a turn after this many calls. */
const MOST_CALLS_BETWEEN_TURNS = 200;
const POLL_MS = 10;

const openCalls = new Map<number, OpenCall>();
const callbacks: Callback[] = [];
let turn = new Turn(MAIN_THREAD);
let nextId = 1;
let callsSinceTurn = 0;

export function callPython(operation: PythonOperation, ...args: Value[]): Value {
  const isAside = operation === "refresh" || isUnpacking();
  if (!isAside) collectWhenDue();
  const parcel = pack(new PyTuple(args), isAside);
  const call: OpenCall = {
    id: nextId++,
    thread: turn.thread,
    isAside,
  };
  post({ kind: "call", id: call.id, thread: call.thread, operation, ...parcel });
  openCalls.set(call.id, call);
  if (callbacks.length > 0) callsSinceTurn++;
  let outcome: Outcome;
  try {
    outcome = awaitOutcome(call);
  } catch (thrown) {
    abandon(call);
    throw thrown;
  } finally {
    openCalls.delete(call.id);
  }
  if ("error" in outcome) throw outcome.error;
  return outcome.value;
}

function awaitOutcome(call: OpenCall): Outcome {
  const started = performance.now();
  while (call.outcome === undefined) {
    const waited = performance.now() - started;
    if (serveOwnCallback(call)) continue;
    const mayYield = !call.isAside && turn.mayYield(waited, call.role);
    const isOverdue = !call.isAside && turn.isMain && callsSinceTurn > MOST_CALLS_BETWEEN_TURNS;
    // Whatever has arrived is read first, since it may be the answer.
    const message = receive(callbacks.length > 0 && mayYield ? 0 : patience());
    if (message !== undefined) accept(message);
    if ((message === undefined && mayYield) || isOverdue) giveTurn(() => isAnswerable(call));
    if (message === undefined && call.role === "waiting") turn.checkWait(waited);
  }
  return call.outcome;
}

function patience(): number {
  return callbacks.length > 0 || !turn.isMain ? POLL_MS : Infinity;
}

function isAnswerable(call: OpenCall): boolean {
  return call.outcome !== undefined || callbacks.some(({ thread }) => thread === call.thread);
}

function serveOwnCallback(call: OpenCall): boolean {
  const index = callbacks.findIndex(({ thread }) => thread === call.thread);
  if (index >= 0) reply(call.thread, perform(callbacks.splice(index, 1)[0]));
  return index >= 0;
}

function accept(message: FromPython): void {
  if (message.kind === "call") {
    noteForeignActivity();
    callbacks.push({ thread: message.thread, operation: message.operation, args: unpack(message) });
  } else if (message.kind !== "notice") {
    const call = openCalls.get(message.id);
    if (!call?.isAside) noteForeignActivity();
    const outcome = unpack(message);
    const isRaised = message.kind === "raise" && "value" in outcome;
    if (call) call.outcome = isRaised ? { error: toException(outcome.value) } : outcome;
  } else if (message.topic === "role") {
    const call = openCalls.get(message.details[0]);
    if (call) call.role = message.details[1];
  } else {
    takeNotice(message);
  }
}

function perform({ operation, args }: Callback): Outcome {
  if ("error" in args) return args;
  try {
    return { value: answerCallback(operation, (args.value as PyTuple).items) };
  } catch (thrown) {
    // Ctrl-C and a deadlock are the whole script's business, not one thread's.
    const isFatal = turn.isAbandoned || (!turn.isMain && isError(thrown, errors.KeyboardInterrupt));
    if (isFatal) throw thrown;
    return { error: toException(thrown) };
  }
}

function reply(thread: number, outcome: Outcome): void {
  if ("error" in outcome) {
    post({ kind: "raise", thread, calls: passedCalls(outcome.error), ...pack(outcome.error) });
    return;
  }
  try {
    post({ kind: "return", thread, ...pack(outcome.value) });
  } catch (thrown) {
    reply(thread, { error: toException(thrown) });
  }
}

/** Runs the oldest callback of another thread, on top of the code that is waiting. */
function giveTurn(canWaiterGoOn: () => boolean): void {
  const callback = callbacks.shift();
  if (callback === undefined) return;
  callsSinceTurn = 0;
  const outer = turn;
  turn = new Turn(callback.thread, outer, canWaiterGoOn);
  try {
    reply(callback.thread, perform(callback));
  } finally {
    turn = outer;
  }
}

/** The script has stopped waiting for a call, so Python must stop working on it. */
function abandon(call: OpenCall): void {
  if (call.outcome !== undefined || !isPythonRunning()) return;
  if (call.thread !== MAIN_THREAD) {
    turn.abandon();
    return;
  }
  post({ kind: "interrupt", id: call.id });
  const deadline = performance.now() + INTERRUPT_GRACE_MS;
  try {
    while (call.outcome === undefined && performance.now() < deadline) {
      const message = serveOwnCallback(call) ? undefined : receive(POLL_MS);
      if (message !== undefined) accept(message);
    }
  } finally {
    if (call.outcome === undefined) killPython("was stopped, because it did not react to Ctrl-C");
  }
}

/** Lets Python's threads print and call back while the script sleeps. */
export function attendThreads(deadline: number): void {
  if (!isPythonRunning()) return;
  turn.checkSleep(deadline);
  const isOver = (): boolean => performance.now() >= deadline;
  do {
    const message = receive(0);
    if (message !== undefined) accept(message);
    else if (callbacks.length > 0 && turn.mayYieldInSleep) giveTurn(isOver);
    else return;
    checkInterrupt();
  } while (!isOver());
}
