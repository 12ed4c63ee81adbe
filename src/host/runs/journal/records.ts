// The format of a journal: a line of JSON for each record, only ever added at the end.
// A reply may hold a secret, as a login's does, and the resumed script needs it unchanged. So it is
// sealed with a key made from its request, which the journal does not hold.

export const JOURNAL_VERSION = 1;

/** How to tell from a file whether an append is in it. */
export interface Proof {
  sizeBefore: number;
  sizeAfter: number;
  offset: number;
  length: number;
  digest: string;
}

/** A `slot` is a request's digest and its occurrence. A `file` starts at the working folder. */
export type JournalRecord =
  | { type: "journal"; version: number }
  | { type: "reply"; slot: string; sealed: string }
  /** A request that has an effect is about to leave. */
  | { type: "sending"; slot: string }
  | { type: "response"; slot: string; sealed: string }
  /** It is known to have had no effect. */
  | { type: "unsent"; slot: string }
  | { type: "appending"; file: string; key: string; proof: Proof }
  /** The latest `appending` has happened. */
  | { type: "appended" }
  /** The file no longer holds what was appended so far. */
  | { type: "reset"; file: string };

/** Skips a line that is no record: one that a kill tore, or a hole that a power cut left. */
export function parseRecords(data: Buffer): JournalRecord[] {
  const records: JournalRecord[] = [];
  for (let start = 0, end = data.indexOf("\n"); end >= 0; end = data.indexOf("\n", start)) {
    try {
      const record = JSON.parse(data.toString("utf8", start, end));
      if (typeof record.type === "string") records.push(record);
    } catch {
      // Whatever it stood for is done again, or checked.
    }
    start = end + 1;
  }
  return records;
}
