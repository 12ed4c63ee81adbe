import { valueError } from "../../runtime/core";
import { partText, type TemplatePart } from "../template";

function encode(text: string): string {
  return encodeURIComponent(text.toWellFormed());
}

/** Fills in an address. Values are percent-encoded, except a leading base and `/` within the path. */
export function fillUrl(parts: readonly TemplatePart[]): string {
  let url = "";
  for (const [index, part] of parts.entries()) {
    const text = partText(part);
    const following = parts.at(index + 1) ?? "/";
    const endsSegment = typeof following === "string" && following.startsWith("/");
    const isBase = url === "" || (url.endsWith("://") && endsSegment);
    if (typeof part === "string" || isBase) url += text;
    else if (/[?#]/.test(url)) url += encode(text);
    else if (/^\w+:\/\/[^/]*$/.test(url) && !(text.startsWith("/") && endsSegment))
      url += hostText(text, endsSegment && /\w$/.test(url));
    else url += pathText(text);
  }
  return url;
}

/** After a whole name, as in `https://example.com{path}`, a value must not make it another site's. */
function hostText(text: string, followsName: boolean): string {
  if (followsName && !/^(?::?\d+)?$/.test(text)) {
    throw valueError(
      `the value '${text}' would change which site the address names`,
      "Put a '/' before the value in the address.",
    );
  }
  return encode(text).replace(/%3A(?=\d+$)/, ":");
}

function pathText(text: string): string {
  const segments = text.split("/");
  // No spelling of ".." stays text in an address: every client reads it as "one folder up".
  if (segments.includes("..") || text === ".") {
    throw valueError(
      `the value '${text}' would lead out of the address's path`,
      "Leave '.' and '..' out of values that go into an address.",
    );
  }
  return segments.map(encode).join("/");
}
