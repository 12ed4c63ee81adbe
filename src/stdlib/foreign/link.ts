// The line to the user's Python, by way of the host.
import type { PythonEvent, PythonStart } from "../../protocol/python";
import { type PyException, runtimeError } from "../../runtime/core";
import { send, type Ticket, waitFor, waitForHost } from "../../runtime/system/channel";
import { request } from "../../runtime/system/effects";
import { unwrap } from "../../runtime/system/failures";
import { flushOutput } from "../../runtime/system/output";
import type { FromPython, ToPython } from "./wire";

let start: PythonStart | undefined;
let ending: string | undefined;
/** The request for the next message. It is never cancelled, so Ctrl-C cannot lose one. */
let listening: Ticket | undefined;

export function startPython(): PythonStart {
  start ??= request("python.start", null);
  return start;
}

export function isPythonRunning(): boolean {
  return start?.isRunning === true && ending === undefined;
}

export function killPython(reason: string): void {
  ending ??= reason;
  waitFor(send({ kind: "python.kill", payload: null }), false);
}

function pythonGone(): PyException {
  return runtimeError(
    `the Python that runs installed packages ${ending}`,
    "Its objects went with it. If a package crashed, try the same call in Python itself, and update or reinstall the package.",
  );
}

export function post(message: ToPython): void {
  if (ending !== undefined) throw pythonGone();
  flushOutput();
  const payload = { line: JSON.stringify(message) };
  if (listening === undefined) listening = send({ kind: "python.exchange", payload });
  else send({ kind: "python.send", payload });
}

/** The next message, or undefined when none came in time. */
export function receive(timeoutMs: number): FromPython | undefined {
  if (ending !== undefined) throw pythonGone();
  flushOutput();
  listening ??= send({ kind: "python.exchange", payload: { line: null } });
  if (listening.outcome === undefined) waitForHost(timeoutMs);
  const { outcome } = listening;
  if (outcome === undefined) return undefined;
  listening = undefined;
  const event = unwrap(outcome) as PythonEvent;
  if ("line" in event) return JSON.parse(event.line);
  ending = event.ending;
  throw pythonGone();
}
