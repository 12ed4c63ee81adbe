// Fills a prompt in, in one pass. Whatever is substituted or included is never looked at again.
import { basename } from "node:path";
import type { DocumentBytes } from "../../protocol/documents";
import type { ContentPart } from "../../protocol/models";
import { exception } from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import { ask, type Effect } from "../../runtime/system/effects";
import { lamiaErrors } from "../../runtime/system/failures";
import type { FilesContext } from "../files/context";
import { resolveReference } from "../files/resolve";
import { fetchDocument } from "../sources/fetch";
import { fillUrl } from "../sources/url-template";
import { isReference, partText, Skeleton, type TemplatePart } from "../template";

const MOST_INCLUDED_MB = 20;
/** An address in angle brackets is only mentioned. It is matched too, so that it is passed over whole. */
const ADDRESS = /<https?:\/\/[^\s>]*>|\bhttps?:\/\/[^\s<>"`]+/gi;
const CLOSING_PUNCTUATION = /[.,;:!?'’”*]+$/;

/** The addresses written in the prompt, without the punctuation that follows them in a sentence. */
function addressesIn(parts: TemplatePart[]): string[] {
  const skeleton = new Skeleton(parts);
  const urls: string[] = [];
  for (const { 0: found, index } of skeleton.text.matchAll(ADDRESS)) {
    if (found.startsWith("<")) continue;
    let address = found.replace(CLOSING_PUNCTUATION, "");
    while (isUnmatchedClose(address))
      address = address.slice(0, -1).replace(CLOSING_PUNCTUATION, "");
    if (!address.endsWith("://")) urls.push(fillUrl(skeleton.slice(index, index + address.length)));
  }
  return [...new Set(urls)];
}

function isUnmatchedClose(address: string): boolean {
  const close = address.slice(-1);
  const open = "([{"[")]}".indexOf(close)];
  return open !== undefined && address.split(close).length > address.split(open).length;
}

class Assembly {
  readonly content: ContentPart[] = [];
  private included = 0;

  addText(text: string): void {
    const last = this.content.at(-1);
    if (last?.type === "text") last.text += text;
    else this.content.push({ type: "text", text });
  }

  *addDocument(title: string, bytes: DocumentBytes): Effect<void> {
    const readable = bytes.contentType !== undefined || /\.x?html?$/i.test(bytes.name);
    const document = yield* ask("documents.read", { ...bytes, readable });
    this.included +=
      document.type === "text" ? Buffer.byteLength(document.text) : bytes.data.length;
    if (this.included > MOST_INCLUDED_MB * 2 ** 20) {
      throw exception(
        lamiaErrors.DocumentError,
        [`with ${bytes.name}, the prompt would include more than ${MOST_INCLUDED_MB} MB`],
        "No model reads that much. Split the document, and ask about one part at a time.",
      );
    }
    this.addText(`\n--- ${title} ---\n`);
    if (document.type === "text")
      this.addText(`${document.text.trimEnd()}\n--- end of ${title} ---\n`);
    else this.content.push({ type: "image", mediaType: document.mediaType, data: bytes.data });
  }
}

/** `instructions` close the prompt. Anything that cannot be included fails here, before a model is paid. */
export function* assemblePrompt(
  parts: TemplatePart[],
  contexts: readonly FilesContext[],
  instructions: string,
): Effect<ContentPart[]> {
  const assembly = new Assembly();
  const seen = new Set<string>();
  for (const part of parts) {
    if (!isReference(part)) {
      assembly.addText(partText(part));
      continue;
    }
    const path = yield* resolveReference(part, contexts);
    if (seen.has(path)) assembly.addText(basename(path));
    else yield* assembly.addDocument(basename(path), { name: path, data: disk.readFile(path) });
    seen.add(path);
  }
  for (const url of addressesIn(parts)) {
    const page = yield* fetchDocument(url);
    assembly.addText("\n");
    yield* assembly.addDocument(page.name, { ...page, contentType: page.contentType ?? "" });
  }
  if (instructions !== "") assembly.addText(`\n\n${instructions}`);
  return assembly.content;
}
