import { createHash } from "node:crypto";
import { decodeDocument, encodingNote } from "../../common/document-encoding";
import type {
  DocumentBytes,
  DocumentContent,
  DocumentServices,
  Sheet,
} from "../../protocol/documents";
import type { Payload } from "../../protocol/messages";
import { loadConfig } from "../config/load";
import { HostError } from "../failure";
import type { RunContext } from "../run-context";
import type { Service } from "../service";
import type { Extracted, Job } from "./extract";
import { Reader } from "./reader";
import { isHtml, sniff } from "./sniff";
import { asBuffer, locked, type Source, tooLarge, unreadable } from "./source";

type ReadRequest = Payload<"documents.read">;

const SAVE_AS = "Save it as PDF, .docx, .xlsx or plain text, or a picture as PNG or JPEG.";
const MOST_CACHED_CHARACTERS = 32 * 2 ** 20;

export function documentsService(run: RunContext): Service<keyof DocumentServices> {
  const documents = new Documents(run);
  return {
    handlers: {
      "documents.read": (request, signal) => documents.read(request, signal),
      "documents.sheets": (request) => sheets(request, run),
    },
    close: async () => documents.reader.stop(),
  };
}

async function withinLimit(
  { name, data }: DocumentBytes,
  run: RunContext,
): Promise<Omit<Source, "note">> {
  const { limits } = await loadConfig(run);
  const source = { name, data, maxMb: limits.maxBodyMb };
  if (data.length > source.maxMb * 2 ** 20) throw tooLarge(source);
  return source;
}

async function sheets(request: DocumentBytes, run: RunContext): Promise<Sheet[]> {
  const note = (text: string): void => run.note(`${request.name} ${text}`);
  const source = { ...(await withinLimit(request, run)), note };
  const isZip = sniff(source.data) === "zip";
  const found = isZip ? await (await import("./office")).readWorkbook(source) : undefined;
  if (found !== undefined) return found;
  throw unreadable(
    source,
    "is neither CSV text nor an .xlsx workbook, so it has no rows to read",
    "If it is a spreadsheet, save it as .xlsx or .csv, without a password.",
  );
}

class Documents {
  readonly reader = new Reader();
  /** By a hash of the bytes, so that a file is extracted again exactly when it has changed. */
  private readonly cache = new Map<string, Extracted>();
  private cachedCharacters = 0;
  private readonly noted = new Set<string>();
  private latest: Promise<unknown> = Promise.resolve();

  constructor(private readonly run: RunContext) {}

  async read(request: ReadRequest, signal: AbortSignal): Promise<DocumentContent> {
    const { name, data } = request;
    const source = await withinLimit(request, this.run);
    const extracted = async (job: Job): Promise<DocumentContent> => {
      const { text, notes } = await this.extractInTurn(job, signal);
      if (!request.isQuiet) for (const note of notes) this.noteOnce(`${name} ${note}`);
      return { type: "text", text };
    };
    const kind = sniff(data);
    switch (kind) {
      case "text": {
        const text = this.plainText(request);
        if (!request.readable || !isHtml(text, request)) return { type: "text", text };
        return extracted({ ...source, kind: "html", data: new TextEncoder().encode(text) });
      }
      case "pdf":
      case "zip":
        return extracted({ ...source, kind });
      case "compound":
        if (asBuffer(data).includes("EncryptedPackage", 0, "utf16le")) throw locked(source);
        throw unreadable(source, "is in an old Office format that cannot be read", SAVE_AS);
      case "rtf":
        throw unreadable(source, "is in Rich Text Format, which cannot be read", SAVE_AS);
      case "binary":
        throw unreadable(source, "has no text: it is a binary file of an unknown kind", SAVE_AS);
      default:
        return { type: "image", mediaType: kind };
    }
  }

  /** One at a time, so that of many prompts that ask for a file at once, all but one find it cached. */
  private extractInTurn(job: Job, signal: AbortSignal): Promise<Extracted> {
    const extracted = this.latest.then(() => this.extract(job, signal));
    this.latest = extracted.catch(() => {});
    return extracted;
  }

  private async extract(job: Job, signal: AbortSignal): Promise<Extracted> {
    const key = createHash("sha256").update(job.data).digest("base64");
    const known = this.cache.get(key);
    if (known !== undefined) return known;
    const outcome = await this.reader.read(job, signal);
    if ("failure" in outcome) {
      const { error, message, hint } = outcome.failure;
      throw new HostError(error, message, hint);
    }
    this.remember(key, outcome);
    return outcome;
  }

  private remember(key: string, extracted: Extracted): void {
    this.cache.set(key, extracted);
    this.cachedCharacters += extracted.text.length;
    for (const [oldest, { text }] of this.cache) {
      if (this.cachedCharacters <= MOST_CACHED_CHARACTERS) break;
      this.cache.delete(oldest);
      this.cachedCharacters -= text.length;
    }
  }

  private noteOnce(text: string): void {
    if (!this.noted.has(text)) this.run.note(text);
    this.noted.add(text);
  }

  private plainText(request: ReadRequest): string {
    const { text, encoding, isGuess } = decodeDocument(request.data, request.contentType);
    if (isGuess) this.noteOnce(encodingNote(request.name, encoding));
    if (text.trim()) return text;
    throw unreadable(request, "has no text: it is empty", "Check that it is the one you meant.");
  }
}
