// The first stage of mending a reply: finds the JSON values in it, without looking at the schema.
import { PyList, type Value } from "../../runtime/core";
import { fencedBlocks } from "../replies/fences";
import { REASONING_END, withoutReasoning } from "../replies/reasoning";
import { LenientReader, NotJson } from "./lenient";

export interface Candidates {
  values: Value[];
  /** Why something that was meant as JSON could not be read. Taking the rest would drop it. */
  fault?: string;
}

export function findCandidates(reply: string): Candidates {
  const text = withoutReasoning(reply);
  const blocks = fencedBlocks(text);
  const alone = loneValue(text) ?? (blocks.length === 1 ? loneValue(blocks[0].text) : undefined);
  const found = scan(text);
  return alone !== undefined && (found.values.length === 0 || typeof alone.value === "string")
    ? { values: [alone.value] }
    : found;
}

/** The value that is all of `text`, which may be a bare number or string. */
function loneValue(text: string): { value: Value } | undefined {
  const reader = new LenientReader(text, 0);
  try {
    const value = reader.value();
    return text.slice(reader.position).trim() === "" ? { value } : undefined;
  } catch (thrown) {
    if (thrown instanceof NotJson) return undefined;
    throw thrown;
  }
}

function scan(text: string): Candidates {
  let found: Candidates = { values: [] };
  for (let at = 0; at < text.length; ) {
    REASONING_END.lastIndex = at;
    // Outside any value, a closing tag means that all before it was reasoning.
    if (text[at] === "<" && REASONING_END.test(text)) found = { values: [] };
    at = text[at] === "{" || text[at] === "[" ? readAt(text, at, found) : at + 1;
  }
  const answers = found.values.filter((value) => !isFootnote(value));
  return answers.length > 0 ? { ...found, values: answers } : found;
}

/** Reads what starts at a bracket into `found`, and gives the offset to go on from. */
function readAt(text: string, start: number, found: Candidates): number {
  const reader = new LenientReader(text, start);
  try {
    found.values.push(reader.value());
    return reader.position;
  } catch (thrown) {
    if (!(thrown instanceof NotJson)) throw thrown;
    // What lies inside broken brackets is a fragment, never an answer.
    const end = endOfBrackets(text, start);
    if (reader.isMeantAsJson || /^\[\s*[[{"]/.test(text.slice(start, start + 80))) {
      found.fault ??= `${thrown.message}, near ${JSON.stringify(text.slice(Math.max(start, reader.position - 20), reader.position + 20))}`;
      return end ?? Math.max(reader.position, start + 1);
    }
    return end ?? start + 1;
  }
}

function endOfBrackets(text: string, start: number): number | undefined {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if ("{[".includes(text[at])) depth++;
    else if ("}]".includes(text[at]) && --depth === 0) return at + 1;
  }
  return undefined;
}

/** `[1]` or `[ ]` beside a real value is a citation or a tick box. */
function isFootnote(value: Value): boolean {
  return value instanceof PyList && value.items.length <= 1 && value.items.every(Number.isInteger);
}
