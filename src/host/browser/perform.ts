// What surrounds every step: its dialogs, and failures that help and leak nothing.
import type { Target } from "../../protocol/browser";
import type { FailureName } from "../../protocol/messages";
import { HostError } from "../failure";
import { within } from "./deadline";
import { withPicture } from "./failure-picture";
import { isClosed, reasonOf } from "./faults";
import { asksForSecret } from "./sessions/login-page";
import type { Step } from "./step";
import type { Workbench } from "./workbench";

const SEEN_ON_THE_PAGE: FailureName[] = [
  "ElementNotFoundError",
  "AmbiguousSelectorError",
  "FormError",
  "LamiaError",
];
const NAMES_A_SECRET = /pass|pwd|secret|\b(pw|pin|cvc|cvv|otp)\b/i;
const LOOK_MS = 2000;

export async function perform<T>(step: Step, work: () => Promise<T>): Promise<T> {
  const { dialogs, run } = step.bench;
  dialogs.throwIfUnanswered();
  try {
    // A question that was cancelled is the cause of whatever else went wrong.
    return await work().finally(() => dialogs.throwIfUnanswered());
  } catch (error) {
    const failure = explain(error);
    if (step.deadline.signal.aborted || !SEEN_ON_THE_PAGE.includes(failure.error)) throw failure;
    throw await withPicture(failure, step.tab.page, run.workingFolder);
  }
}

/** An error shows its line of source, where a password may stand though its field was not found. */
export async function keepingPrivate<T>(
  bench: Workbench,
  { selectors, text }: Target & { text: string },
  type: () => Promise<T>,
): Promise<T> {
  const { secrets } = bench.run;
  const isNamedSecret = selectors.some((selector) => NAMES_A_SECRET.test(selector));
  if (isNamedSecret) secrets.addLiteral(text);
  try {
    return await type();
  } catch (error) {
    // The field was found, so typing knew whether it takes a password.
    if (error instanceof HostError && error.error === "FormError") throw error;
    const tab = await bench.profile.currentTab();
    const mayBeSecret = tab && ((await within(LOOK_MS, asksForSecret(tab))) ?? true);
    if (mayBeSecret) secrets.addLiteral(text);
    throw error;
  } finally {
    bench.typed.add(text);
  }
}

/** Playwright's own errors carry a log of the call, which may hold typed text. */
export function explain(error: unknown): HostError {
  if (error instanceof HostError) return error;
  if (isClosed(error)) {
    return new HostError(
      "LamiaError",
      "the browser or its tab was closed while the script was using it",
      "Leave the window open until the script ends, and run it again.",
    );
  }
  return new HostError(
    "LamiaError",
    `the browser could not do this step: ${reasonOf(error)}`,
    "Run with --headed to watch what the page does.",
  );
}
