// The script thread's end of a `Conversation`.
import { send, waitFor } from "../../runtime/system/channel";
import { unwrap } from "../../runtime/system/failures";
import { flushOutput } from "../../runtime/system/output";
import type { OpenTaskKind, Reply, Step } from "./task";

/** Answers each step of the caller, until there are no more. What `answer` throws ends the run. */
export function takeSteps<Kind extends OpenTaskKind>(
  answer: (step: Step<Kind>) => Reply<Kind>,
): void {
  let step = nextStep<Kind>(null);
  while (step !== null) step = nextStep<Kind>(answer(step));
}

function nextStep<Kind extends OpenTaskKind>(reply: Reply<Kind> | null): Step<Kind> | null {
  flushOutput();
  const ticket = send({ kind: "caller.nextStep", payload: { reply } });
  return unwrap(waitFor(ticket, false)) as Step<Kind> | null;
}
