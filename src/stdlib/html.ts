import type * as Entities from "entities/decode";
import { functions, nativeModule } from "../runtime/core";

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#x27;",
};

const REFERENCE = /&(?:(#\d+|#x[\da-f]+)|[a-z\d]+);?/gi;
/** HTML keeps these when a number names them, and Python drops them. */
const DROPPED = /(?![\t\n\f\r\x80-\x9f])\p{Cc}|\p{Noncharacter_Code_Point}/u;

function unescapeHtml(text: string): string {
  return text.replace(REFERENCE, (reference, number: string | undefined) => {
    const decoded = (require("entities/decode") as typeof Entities).decodeHTML(reference);
    return number !== undefined && DROPPED.test(decoded) ? "" : decoded;
  });
}

export default nativeModule(
  "html",
  functions({
    "escape(s: str, quote?: bool)": (text, quote = true) =>
      text.replace(quote ? /[&<>"']/g : /[&<>]/g, (character) => ESCAPES[character]),
    "unescape(s: str)": unescapeHtml,
  }),
);
