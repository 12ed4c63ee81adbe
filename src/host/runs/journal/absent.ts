import type { JournalServices } from "../../../protocol/runs";
import type { Service } from "../../service";

/** Answers for a run that keeps no journal: every append is new. */
export function absentJournalService(): Service<keyof JournalServices> {
  return {
    handlers: {
      "journal.beginAppend": () => "",
      "journal.intendAppend": () => null,
      "journal.endAppend": () => null,
    },
  };
}
