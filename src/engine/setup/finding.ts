import { HostError } from "../../host/failure";

/** A note is about something that only some scripts need, or that does not stop a run. */
export type Level = "ok" | "note" | "problem";

export interface Finding {
  level: Level;
  text: string;
  remedy?: string;
}

/** The error that a run would meet, as a finding. A fault in lamia itself is passed on. */
export function problemOf(thrown: unknown): Finding {
  if (!(thrown instanceof HostError)) throw thrown;
  return { level: "problem", text: thrown.message, remedy: thrown.hint };
}
