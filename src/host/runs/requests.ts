// What the journal and recordings both need to know of a request.
import type { FailureName } from "../../protocol/messages";

/** The errors with which a layer holds a request back. They say nothing of the model or the site. */
export const HELD_BACK: readonly FailureName[] = ["BudgetExceededError", "ResumeError"];
