// From bytes to a validated result.

import { looksBinary } from "../../common/text-encoding";
import { formatOf, TEXT } from "../../formats";
import type { Document, Format, Reading } from "../../formats/format";
import plain from "../../formats/plain";
import type { DocumentBytes } from "../../protocol/documents";
import { errors, exception, isError } from "../../runtime/core";
import { ask, type Effect } from "../../runtime/system/effects";
import { lamiaErrors } from "../../runtime/system/failures";
import type { ResultType } from "../result-type";
import { decodedText, inConfiguredEncoding } from "./decoding";

/** A plain type such as `list[Item]` takes its format from the document's name or media type. */
export function formatFor(type: ResultType, name: string = "", contentType?: string): Format {
  const entry = type.isUntyped ? TEXT : (type.format ?? formatOf(name, contentType));
  return entry === undefined || (entry === TEXT && type.format === undefined && !type.isUntyped)
    ? plain
    : entry.load().default;
}

export function isBinary(data: Uint8Array): boolean {
  // A small PDF may hold nothing but printable characters.
  return (
    looksBinary(data) ||
    /^(?:%PDF-|\{\\rtf)/.test(Buffer.from(data.subarray(0, 5)).toString("latin1"))
  );
}

/** For the host, which lacks Python's codecs: text in the configured encoding becomes UTF-8. */
export function recoded(bytes: DocumentBytes): DocumentBytes {
  const text = isBinary(bytes.data) ? undefined : inConfiguredEncoding(bytes);
  return text === undefined ? bytes : { ...bytes, data: new TextEncoder().encode(`\ufeff${text}`) };
}

/** The text of a document of any kind, with `\n` line ends. */
export function* textOf(bytes: DocumentBytes): Effect<string> {
  if (!isBinary(bytes.data)) return (yield* decodedText(bytes)).replace(/\r\n?/g, "\n");
  const content = yield* ask("documents.read", { ...bytes, readable: false });
  if (content.type === "text") return content.text;
  throw exception(
    lamiaErrors.DocumentError,
    [`${bytes.name} is an image, and has no text to read`],
    "To show it to a model, put it in a prompt as {@name}.",
  );
}

export function* readDocument(
  bytes: DocumentBytes,
  origin: Document["origin"],
  type: ResultType,
): Effect<Reading> {
  const { name, data, contentType } = bytes;
  const format = formatFor(type, name, contentType);
  const binary =
    format.readBinary && isBinary(data) ? yield* format.readBinary(name, data, type) : undefined;
  if (binary !== undefined) return binary;
  const text = yield* textOf(bytes);
  try {
    return yield* format.read({ origin, name, text }, type);
  } catch (thrown) {
    if (origin === "file" && isBinary(data) && isError(thrown, errors.ValueError))
      thrown.hint = `A file is only read, and no model sees it. To have a model pick out the values, write a prompt: "Extract them from {@${name}}".`;
    throw thrown;
  }
}
