// The format of a journal: a line of JSON for each record, only ever added at the end.
import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";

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

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/**
 * A reply may hold a secret, as a login's does, and the resumed script needs it unchanged. So it is
 * encrypted with a key made from its request, which the journal does not hold.
 */
export function seal(value: unknown, key: Buffer): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key, nonce);
  const hidden = [cipher.update(JSON.stringify(value)), cipher.final()];
  return Buffer.concat([nonce, ...hidden, cipher.getAuthTag()]).toString("base64");
}

/** Undefined if the record is damaged. */
export function unseal<Value>(sealed: string, key: Buffer): Value | undefined {
  try {
    const data = Buffer.from(sealed, "base64");
    const cipher = createDecipheriv(CIPHER, key, data.subarray(0, NONCE_BYTES));
    cipher.setAuthTag(data.subarray(-TAG_BYTES));
    const plain = [cipher.update(data.subarray(NONCE_BYTES, -TAG_BYTES)), cipher.final()];
    return JSON.parse(Buffer.concat(plain).toString());
  } catch {
    return undefined;
  }
}
