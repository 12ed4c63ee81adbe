// How str and bytes are written as literals.
import { escapeCodePoint } from "../../core";
import { lazyPattern } from "./characters";

const SHORT_ESCAPES: Record<string, string> = {
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

/** Everything but the printable ASCII that needs no escape. */
const SPECIAL = /[^ -&(-[\]-~]/;
const ALL_SPECIAL = new RegExp(SPECIAL, "g");
const specialInText = lazyPattern("['\\\\]|(?! )[\\p{C}\\p{Z}]", "gu");

function quoted(text: string, special: RegExp): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(special, (character) => {
    if (character === "'") return quote === "'" ? "\\'" : character;
    return SHORT_ESCAPES[character] ?? escapeCodePoint(character.codePointAt(0) as number);
  });
  return quote + body + quote;
}

export function reprText(text: string): string {
  return SPECIAL.test(text) ? quoted(text, specialInText()) : `'${text}'`;
}

/** `text` holds one byte in each character. */
export function reprBytes(text: string): string {
  return `b${quoted(text, ALL_SPECIAL)}`;
}
