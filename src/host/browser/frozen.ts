import { within } from "./deadline";
import type { Step } from "./step";

/** A page whose own script never ends answers no question, and trips none of a step's limits. */
export async function unlessFrozen<T>(step: Step, work: Promise<T>): Promise<T> {
  const limitMs = Math.min(step.deadline.limitMs + 2 * step.loading().limitMs, 2 ** 31 - 1);
  const outcome = work.then((result) => ({ result }));
  for (;;) {
    const { deadline } = step;
    const done = await within(limitMs, outcome);
    if (done) return done.result;
    // A slow model is not the page's fault.
    if (step.words.isAwaitingModel || step.deadline !== deadline) continue;
    const problem = `the page stopped responding during the step on ${step.label}`;
    throw step.fail("ExternalOperationTransientError", problem, "Run the script again.");
  }
}
