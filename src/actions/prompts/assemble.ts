// Fills a prompt in, in one pass. Whatever is substituted or included is never looked at again.
import { basename } from "node:path";
import type { DocumentBytes } from "../../protocol/documents";
import type { ContentPart } from "../../protocol/models";
import {
  exception,
  NativeFunction,
  PyFunction,
  PyModule,
  type PyType,
  typeError,
  typeType,
} from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import { ask, type Effect } from "../../runtime/system/effects";
import { lamiaErrors } from "../../runtime/system/failures";
import type { FilesContext } from "../files/context";
import { shownPath } from "../files/errors";
import { resolveReference } from "../files/resolve";
import { attach, type Media } from "../llm/media";
import { showValue } from "../llm/show";
import { recoded } from "../sources/documents";
import { fetchDocument } from "../sources/fetch";
import { isReference, type Substitution, type TemplatePart } from "../template";
import { addressesIn } from "./addresses";
import { adviceOnForgottenReference } from "./forgotten-reference";

const MOST_INCLUDED_MB = 20;

class Assembly {
  readonly content: ContentPart[] = [];
  private included = 0;
  private readonly attachments: Media[] = [];
  /** The title that each included file has in the prompt, by its path. */
  private readonly titles = new Map<string, string>();

  constructor(private readonly contexts: readonly FilesContext[]) {}

  *addParts(parts: TemplatePart[]): Effect<void> {
    for (const part of parts) {
      if (isReference(part)) yield* this.addFile(yield* resolveReference(part, this.contexts));
      else if (typeof part === "string") this.addText(part);
      else yield* this.addValue(part);
    }
  }

  private *addValue(part: Substitution): Effect<void> {
    const first = this.attachments.length;
    this.addText(valueText(part, this.attachments));
    this.content.push(...(yield* attach(this.attachments, first)));
  }

  addText(text: string): void {
    const last = this.content.at(-1);
    if (last?.type === "text") last.text += text;
    else if (text !== "") this.content.push({ type: "text", text });
  }

  /** A file goes in once. Where it is mentioned again, its title stands for it. */
  private *addFile(path: string): Effect<void> {
    const known = this.titles.get(path);
    if (known !== undefined) return this.addText(known);
    const name = shownPath(path);
    // The model must be able to tell 2024/report.pdf from 2025/report.pdf.
    const title = [...this.titles.values()].includes(basename(path)) ? name : basename(path);
    this.titles.set(path, title);
    yield* this.addDocument(title, { name, data: disk.readFile(name) });
  }

  *addDocument(title: string, bytes: DocumentBytes): Effect<void> {
    const readable = bytes.contentType !== undefined || /\.x?html?$/i.test(bytes.name);
    const document = yield* ask("documents.read", { ...recoded(bytes), readable });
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
    if (document.type === "image") {
      this.content.push({ type: "image", mediaType: document.mediaType, data: bytes.data });
    } else {
      const text = document.text.replace(/\r\n?/g, "\n").trimEnd();
      this.addText(`${text}\n--- end of ${title} ---\n`);
    }
  }
}

/** `{summary}` with no such variable may well find a summary.hu, and `{input}` finds Python's. */
function valueText(part: Substitution, attachments: Media[]): string {
  const { value } = part;
  if (value instanceof NativeFunction || value instanceof PyModule || value === typeType) {
    const { name } = value as NativeFunction | PyModule | PyType;
    throw typeError(
      `a placeholder holds the built-in '${name}', which a model cannot read`,
      `If you meant a variable called ${name}, give it a value first.`,
    );
  }
  if (!(value instanceof PyFunction)) return showValue(part, attachments);
  const { name } = value;
  throw typeError(
    `a placeholder holds the function ${name}(), which a model cannot read`,
    `Call it first, and put the result in: result = ${name}(...), then {result}.`,
  );
}

/** `instructions` close the prompt. Anything that cannot be included fails here, before a model is paid. */
export function* assemblePrompt(
  parts: TemplatePart[],
  contexts: readonly FilesContext[],
  instructions: string,
): Effect<ContentPart[]> {
  const assembly = new Assembly(contexts);
  yield* assembly.addParts(parts);
  const advice = adviceOnForgottenReference(parts);
  if (advice !== undefined) yield* ask("terminal.note", { text: advice });
  for (const url of addressesIn(parts)) {
    const page = yield* fetchDocument(url);
    assembly.addText("\n");
    yield* assembly.addDocument(page.name, { ...page, contentType: page.contentType ?? "" });
  }
  if (instructions !== "") assembly.addText(`\n\n${instructions}`);
  return assembly.content;
}

/** The text with its references replaced, and nothing fetched. */
export function* includeFiles(
  parts: TemplatePart[],
  contexts: readonly FilesContext[],
): Effect<string> {
  const assembly = new Assembly(contexts);
  yield* assembly.addParts(parts);
  const texts = assembly.content.flatMap((part) => (part.type === "text" ? part.text : []));
  if (texts.length === assembly.content.length) return texts.join("");
  throw exception(
    lamiaErrors.DocumentError,
    ["an image cannot be put into text"],
    "To show it to a model, write {@name} in the prompt itself.",
  );
}
