// What a document is, going by its bytes. Names and content types are often wrong.

import { looksBinary } from "../../common/text-encoding";
import type { DocumentBytes } from "../../protocol/documents";
import { asBuffer } from "./source";

export type ImageKind = "image/png" | "image/jpeg" | "image/gif" | "image/webp";
export type Kind = ImageKind | "pdf" | "zip" | "compound" | "rtf" | "binary" | "text";

/** Matched against the first bytes in hexadecimal. */
const SIGNATURES: [Kind, RegExp][] = [
  ["image/png", /^89504e470d0a1a0a/],
  ["image/jpeg", /^ffd8ff/],
  ["image/gif", /^474946383[79]61/],
  ["image/webp", /^52494646.{8}57454250/],
  ["pdf", /^255044462d/],
  ["zip", /^504b(0304|0506)/],
  // The container of Office 97-2003 files, and of newer ones that have a password.
  ["compound", /^d0cf11e0a1b11ae1/],
  ["rtf", /^7b5c72746631/],
];

export function sniff(data: Uint8Array): Kind {
  const bytes = asBuffer(data);
  const start = bytes.toString("hex", 0, 16);
  const signed = SIGNATURES.find(([, signature]) => signature.test(start));
  if (signed) return signed[0];
  // Some servers put stray bytes before a PDF, and readers have always allowed it.
  if (bytes.subarray(0, 1024).includes("%PDF-") && bytes.subarray(-32).includes("%%EOF")) {
    return "pdf";
  }
  return looksBinary(data) ? "binary" : "text";
}

/** A whole page shows what it is. For a fragment, the name or the content type must say so. */
export function isHtml(text: string, { name, contentType = "" }: DocumentBytes): boolean {
  const start = text
    .slice(0, 4096)
    .replace(/<\?xml.*?\?>|<!--.*?-->/gs, "")
    .trimStart();
  if (/^<(!doctype\s+html|html|head|body)[\s>]/i.test(start)) return true;
  const isLabelled = /html/i.test(contentType) || /\.x?html?$/i.test(name);
  // PHP labels everything as HTML, JSON included.
  return isLabelled && !/^[[{]/.test(start) && /<[a-z]/i.test(text);
}
