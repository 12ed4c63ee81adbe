import { load } from "cheerio";
import type JSZip from "jszip";
import mammoth from "mammoth";
import { readableText } from "./html";
import { asBuffer, type Source, unreadable } from "./source";

export async function readWord(source: Source, archive: JSZip): Promise<string> {
  const sections = [
    await marginText(archive, "Header"),
    await bodyText(source),
    await marginText(archive, "Footer"),
  ].filter(Boolean);
  if (sections.length > 0) return sections.join("\n\n");
  throw unreadable(
    source,
    "has no text: it is empty, or holds only pictures such as scans",
    "Save the pictures as PNG or JPEG files and use those.",
  );
}

/** By way of HTML, because mammoth's plain text loses the rows and columns of tables. */
async function bodyText({ data }: Source): Promise<string> {
  const { value: html } = await mammoth.convertToHtml(
    { buffer: asBuffer(data) },
    { convertImage: mammoth.images.imgElement(async () => ({ src: "" })) },
  );
  const $ = load(html);
  // Word makes up a picture's description, which would let a scan pass for a document with text.
  $("img, a[href^='#footnote-ref'], a[href^='#endnote-ref']").remove();
  for (const element of $("a[href^='http'], a[href^='mailto:']")) {
    const link = $(element);
    const target = element.attribs.href.replace(/^mailto:|\/$/g, "");
    if (!link.text().includes(target)) link.text(`${link.text()} (${target})`);
  }
  return readableText($.html());
}

/** mammoth skips headers and footers, which is where letters and CVs keep their contact details. */
async function marginText(archive: JSZip, kind: "Header" | "Footer"): Promise<string> {
  const parts = archive.file(new RegExp(`^word/${kind}\\d*\\.xml$`, "i"));
  const texts = await Promise.all(parts.map(async (part) => partText(await part.async("string"))));
  // The first, odd and even pages often have copies of the same one.
  const distinct = [...new Set(texts)].filter(Boolean);
  return distinct.map((text) => `[${kind}] ${text}`).join("\n");
}

function partText(xml: string): string {
  const $ = load(xml, { xml: true });
  // A text box is stored twice, the second time for old versions of Word.
  $("mc\\:Fallback").remove();
  const pieces = $("w\\:p, w\\:t, w\\:tab, w\\:ptab, w\\:br")
    .toArray()
    .map((element) => {
      if (element.name === "w:t") return $(element).text();
      return element.name.endsWith("tab") ? " " : "\n";
    });
  return pieces
    .join("")
    .replace(/\s*\n\s*/g, "\n")
    .trim();
}
