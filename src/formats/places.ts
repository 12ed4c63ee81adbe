// Says where in a document something is wrong.
import type { PyException } from "../runtime/core";
import type { Document } from "./format";
import { malformed } from "./problems";
import { isTooDeep, tooDeepText } from "./settings";

/** Turns offsets into line numbers, from 1. The lines are indexed when it is first asked. */
export function lineFinder(text: string): (offset: number) => number {
  let breaks: number[] | undefined;
  return (offset) => {
    breaks ??= Array.from(text.matchAll(/\n/g), ({ index }) => index);
    let [low, high] = [0, breaks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (breaks[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}

/** A line of a mended reply would count from somewhere that its author cannot see. */
export function placeIn({ origin, name }: Document, line: number | undefined): string | undefined {
  return origin === "reply" || line === undefined ? undefined : `${name}:${line}`;
}

export interface Fault {
  type: string;
  message: string;
  offset: number;
  hint?: string;
}

/** The error for a fault at one place. It shows the text of that line. */
export function faultIn(document: Document, { type, message, offset, hint }: Fault): PyException {
  const { name, text, origin } = document;
  const start = Math.max(text.slice(0, offset).lastIndexOf("\n") + 1, offset - 40);
  const [excerpt] = text.slice(start, offset + 40).split("\n");
  const said = origin === "reply" ? `${message}, near ${JSON.stringify(excerpt.trim())}` : message;
  const error = malformed(name, type, said, excerpt, placeIn(document, lineFinder(text)(offset)));
  if (origin !== "reply") error.hint = hint;
  return error;
}

export function checkDepth(document: Document, levels: number, offset: number): void {
  if (isTooDeep(levels))
    throw faultIn(document, { type: "too_deep", message: `It is ${tooDeepText()}`, offset });
}
