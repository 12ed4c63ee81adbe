// The interface behind which every document format sits.
import type { Value } from "../runtime/core";
import type { Effect } from "../runtime/system/effects";

/** What the script asked for: the `Model` and `True` of `JSON[Model, True]`. */
export interface Wanted {
  /** Undefined for a bare format, which checks only that the document is well formed. */
  annotation: Value | undefined;
  strict: boolean;
  /** Where the result is to be saved, since an extension may choose among a format's variants. */
  file?: { path: string; encoding?: string };
  /** The headings of the table that a model's rows are to join. */
  columns?: readonly string[];
}

export interface Document {
  /** A reply is mended where that loses nothing. Any other document is taken as it is. */
  origin: "reply" | "file" | "web" | "value";
  /** How errors name it: a path, an address, or words such as "the reply". */
  name: string;
  /** Decoded, with `\n` line ends. */
  text: string;
}

/** A validated result. */
export interface Reading {
  /** What the script gets. */
  value: Value;
  /** The document without the chat around it, for formats whose file is not built from `value`. */
  text?: string;
}

/** A file that is about to grow. Only `text()` costs more than a small, fixed amount. */
export interface ExistingFile {
  name: string;
  /** Its first and last 64 KB or so, decoded, with their own line ends. They may overlap. */
  head: string;
  tail: string;
  /** Whether `head` is the whole file. */
  isWhole: boolean;
  text(): string;
}

/** Takes `remove` off the end of a file and puts `add` there, or replaces all of it. */
export type Edit = { remove: string; add: string } | { replaceWith: string };

/** Whatever is invalid is raised as a `ValidationError`, whose text may go back to a model. */
export interface Format {
  /** Tells a model what to reply with. Empty when anything will do. */
  describe(wanted: Wanted): string;
  /** The JSON Schema of the whole reply, where that is JSON, for providers that can be held to one. */
  replySchema?(wanted: Wanted): Value | undefined;
  /** An effect, since a format may need the host to find a field. */
  read(document: Document, wanted: Wanted): Effect<Reading>;
  /** Reads a binary file, such as a workbook, or gives undefined to have its text extracted. */
  readBinary?(name: string, data: Uint8Array, wanted: Wanted): Effect<Reading | undefined>;
  /** Validates content that is not text: rows, a dict or a model. */
  accept(value: Value, wanted: Wanted): Reading;
  /** The text of a new file. One that `willGrow` must be able to take appends. */
  write(reading: Reading, wanted: Wanted, willGrow: boolean): string;
  /** How a file that is not empty takes the reading in and stays valid. */
  append(file: ExistingFile, reading: Reading, wanted: Wanted): Edit;
  /** Fails if the file could take nothing of this type in. Gives its headings, if it is a table. */
  checkAppend?(file: ExistingFile, wanted: Wanted): readonly string[] | undefined;
}
