// Padding and tabs. Bytes use these too, read as Latin-1 text.
import { codePointLength } from "../../core";

function shortfall(text: string, width: number): number {
  return Math.max(0, width - codePointLength(text));
}

export function justifyLeft(text: string, width: number, fill: string): string {
  return text + fill.repeat(shortfall(text, width));
}

export function justifyRight(text: string, width: number, fill: string): string {
  return fill.repeat(shortfall(text, width)) + text;
}

export function center(text: string, width: number, fill: string): string {
  const missing = shortfall(text, width);
  // An odd filler goes on the left when the width is odd too, unlike in a format spec.
  const before = width % 2 === 0 ? Math.floor(missing / 2) : Math.ceil(missing / 2);
  return fill.repeat(before) + text + fill.repeat(missing - before);
}

export function zeroFill(text: string, width: number): string {
  const signLength = text[0] === "+" || text[0] === "-" ? 1 : 0;
  return text.slice(0, signLength) + "0".repeat(shortfall(text, width)) + text.slice(signLength);
}

export function expandTabs(text: string, size: number): string {
  if (!text.includes("\t")) return text;
  let result = "";
  let column = 0;
  for (const character of text) {
    if (character === "\t") {
      const spaces = size > 0 ? size - (column % size) : 0;
      result += " ".repeat(spaces);
      column += spaces;
    } else {
      result += character;
      column = character === "\n" || character === "\r" ? 0 : column + 1;
    }
  }
  return result;
}
