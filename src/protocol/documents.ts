export interface DocumentBytes {
  /** How errors name the document: a path as the script wrote it, or an address. */
  name: string;
  data: Uint8Array;
  /** A `Content-Type` header, charset included, when the bytes were fetched. */
  contentType?: string;
}

export type DocumentContent = { type: "text"; text: string } | { type: "image"; mediaType: string };

export interface DocumentServices {
  /**
   * The text of a PDF, Word or plain-text document. HTML stays markup unless `readable` is set.
   * Fails with `DocumentError` when there is no text to be had, never with an empty string.
   */
  "documents.read"(payload: DocumentBytes & { readable: boolean }): DocumentContent;
}
