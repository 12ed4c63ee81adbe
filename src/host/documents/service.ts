import type {
  DocumentBytes,
  DocumentContent,
  DocumentServices,
  Sheet,
} from "../../protocol/documents";
import type { Payload } from "../../protocol/messages";
import { decodeText } from "../../protocol/text-encoding";
import { loadConfig } from "../config/load";
import type { RunContext } from "../run-context";
import type { Service } from "../service";
import { isHtml, sniff } from "./sniff";
import { asBuffer, locked, type Source, tooLarge, unreadable } from "./source";

type ReadRequest = Payload<"documents.read">;

const SAVE_AS = "Save it as PDF, .docx, .xlsx or plain text, or a picture as PNG or JPEG.";

export function documentsService(run: RunContext): Service<keyof DocumentServices> {
  return {
    handlers: {
      "documents.read": (request) => read(request, run),
      "documents.sheets": (request) => sheets(request, run),
    },
  };
}

async function sourceOf({ name, data }: DocumentBytes, run: RunContext): Promise<Source> {
  const { limits } = await loadConfig(run);
  const source: Source = { name, data, maxMb: limits.maxBodyMb, note: run.note };
  if (data.length > source.maxMb * 2 ** 20) throw tooLarge(source);
  return source;
}

async function sheets(request: DocumentBytes, run: RunContext): Promise<Sheet[]> {
  const source = await sourceOf(request, run);
  const isZip = sniff(source.data) === "zip";
  const found = isZip ? await (await import("./office")).readWorkbook(source) : undefined;
  if (found !== undefined) return found;
  throw unreadable(
    source,
    "is neither CSV text nor an .xlsx workbook, so it has no rows to read",
    "If it is a spreadsheet, save it as .xlsx or .csv, without a password.",
  );
}

async function read(request: ReadRequest, run: RunContext): Promise<DocumentContent> {
  const source = await sourceOf(request, run);
  const { data } = source;
  const kind = sniff(data);
  switch (kind) {
    case "text":
      return { type: "text", text: await readText(request) };
    case "pdf":
      return { type: "text", text: await (await import("./pdf")).readPdf(source) };
    case "zip":
      return { type: "text", text: await (await import("./office")).readOfficeFile(source) };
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

async function readText(request: ReadRequest): Promise<string> {
  const { text } = decodeText(request.data, request.contentType);
  if (!text.trim()) {
    throw unreadable(request, "has no text: it is empty", "Check that it is the one you meant.");
  }
  if (!request.readable || !isHtml(text, request)) return text;
  const readable = (await import("./html")).readableText(text);
  if (readable) return readable;
  throw unreadable(
    request,
    "has no text: the page probably builds itself with scripts",
    'Open it with web.navigate(), and read it with web.get_text("body").',
  );
}
