export interface DocumentBytes {
  /** How errors name the document: a path as the script wrote it, or an address. */
  name: string;
  data: Uint8Array;
  /** A `Content-Type` header, charset included, when the bytes were fetched. */
  contentType?: string;
}

export type DocumentContent = { type: "text"; text: string } | { type: "image"; mediaType: string };

export interface SheetRow {
  line: number;
  cells: string[];
}

export interface Sheet {
  name: string;
  /** Without the empty ones. Dates are ISO text. */
  rows: SheetRow[];
  /** The texts that stand for number cells, in which a point is always a decimal point. */
  numbers: Set<string>;
}

export interface DocumentServices {
  /** The visible sheets of a workbook that hold something. Any other document is a `DocumentError`. */
  "documents.sheets"(payload: DocumentBytes): Sheet[];
  /**
   * The text of a PDF, Word or plain-text document. HTML stays markup unless `readable` is set.
   * Fails with `DocumentError` when there is no text to be had, never with an empty string.
   * `isQuiet` leaves out warnings, such as that of a page without text.
   */
  "documents.read"(
    payload: DocumentBytes & { readable: boolean; isQuiet?: boolean },
  ): DocumentContent;
}
