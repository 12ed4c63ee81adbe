import { HostError } from "../failure";

/** A document on its way to a reader. */
export interface Source {
  name: string;
  data: Uint8Array;
  /** The most that it may hold once unpacked. */
  maxMb: number;
  /** `text` follows the document's name, as in "has no text on page 2". */
  note(text: string): void;
}

/** `problem` follows the document's name, as in "is empty". */
export function unreadable({ name }: { name: string }, problem: string, hint: string): HostError {
  return new HostError("DocumentError", `${name} ${problem}`, hint);
}

export function damaged(source: Source): HostError {
  return unreadable(
    source,
    "is damaged or incomplete, so no text could be read from it",
    "Download it again, or open it and save a new copy.",
  );
}

export function locked(source: { name: string }): HostError {
  return unreadable(
    source,
    "is locked with a password, so no text could be read from it",
    "Open it with the password, and save a copy that has none.",
  );
}

export function tooLarge(source: Pick<Source, "name" | "maxMb">): HostError {
  return unreadable(
    source,
    `holds more than the limit of ${source.maxMb} MB`,
    "Split it into smaller files, or raise limits.max_body_mb in config.yaml.",
  );
}

/** The same bytes, not a copy. */
export function asBuffer(data: Uint8Array): Buffer {
  return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
}
