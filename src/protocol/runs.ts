/** What an append is about to do to a file: enough to tell later whether it did. */
export interface Growth {
  sizeBefore: number;
  sizeAfter: number;
  /** Bytes that will stand at `offset`, and that a further append leaves as they are. */
  offset: number;
  bytes: Uint8Array;
}

export interface JournalServices {
  /** Gives a key for the append, or null if it already happened in the run that is resumed. */
  "journal.beginAppend"(payload: {
    /** Absolute, and past any link. */
    path: string;
    content: string | Uint8Array;
    /** The `once` block that it is made in. */
    block?: string;
  }): string | null;
  /** Comes before the write. */
  "journal.intendAppend"(payload: { path: string; key: string; growth: Growth }): null;
  "journal.endAppend"(payload: null): null;
}

/** Text, or the parts of a tuple. */
export type OnceKey = string | OnceKey[];

/** A block that was cut off may or may not have had its effect. */
export type BlockOutcome = "done" | "raised" | "cut off";

export interface OnceServices {
  /** True if the block is to run. This run then holds the key until it leaves. */
  "once.enter"(payload: { key: OnceKey }): boolean;
  "once.leave"(payload: { key: OnceKey; outcome: BlockOutcome }): null;
}
