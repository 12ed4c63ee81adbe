// JSON that is taken as it is: a file, a response or a strict reply.
import { getAttribute, isError, PyDict, PyList, str, type Value } from "../../runtime/core";
import { jsonDecodeError, parseJson } from "../../stdlib/json";
import type { DataNode } from "../data/nodes";
import type { Document } from "../format";
import { checkDepth, faultIn } from "../places";
import { LenientReader, NotJson } from "./lenient";

/** A stretch of a document that holds one JSON value. */
export interface Span {
  start: number;
  end: number;
}

const [QUOTE, BACKSLASH, COLON, OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET] =
  Buffer.from('"\\:{}[]');

/** Refuses deep nesting before the parser recurses into it, and counts the keys on the way. */
function countWrittenKeys(document: Document, { start, end }: Span): number {
  const { text } = document;
  let [keys, depth] = [0, 0];
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < end && text.charCodeAt(at) !== QUOTE; at++)
        if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === COLON) keys++;
    else if (code === OPEN_BRACE || code === OPEN_BRACKET) checkDepth(document, ++depth, at);
    else if (code === CLOSE_BRACE || code === CLOSE_BRACKET) depth--;
  }
  return keys;
}

function countKeys(value: Value): number {
  if (!(value instanceof PyDict || value instanceof PyList)) return 0;
  let keys = value instanceof PyDict ? value.size : 0;
  for (const item of value instanceof PyDict ? value.values() : value.items)
    keys += countKeys(item);
  return keys;
}

function parse(document: Document, { start, end }: Span): Value {
  const text = document.text.slice(start, end);
  try {
    return parseJson(text);
  } catch (thrown) {
    if (!isError(thrown, jsonDecodeError)) throw thrown;
    const [reason, column] = ["msg", "colno"].map((field) => str(getAttribute(thrown, field)));
    const before = [...text].slice(0, Number(getAttribute(thrown, "pos"))).join("");
    const isNextLine = reason === "Extra data" && before.endsWith("\n");
    const ownHint = typeof thrown.hint === "function" ? thrown.hint() : thrown.hint;
    throw faultIn(document, {
      type: "json_invalid",
      message: `Invalid JSON: ${reason.replace(/ at$/, "")} at column ${column}`,
      offset: start + before.length,
      hint: isNextLine
        ? "If each line is a value of its own, read it as JSONL."
        : (ownHint ?? "Correct that line. To see the text as it is, read it as TEXT."),
    });
  }
}

function nodesOf(document: Document, { start }: Span): DataNode {
  const reader = new LenientReader(document.text, start);
  try {
    return reader.value();
  } catch (thrown) {
    if (!(thrown instanceof NotJson)) throw thrown;
    throw faultIn(document, {
      type: "json_invalid",
      message: `Invalid JSON: ${thrown.message}`,
      offset: reader.position,
      hint: "Correct that line, or read the text with json.loads, which does not check this.",
    });
  }
}

export function wholeOf({ text }: Document): Span {
  return { start: 0, end: text.length };
}

/** The quick way, for when no model needs places and spellings. */
export function exactValue(document: Document, span: Span): Value {
  const writtenKeys = countWrittenKeys(document, span);
  const value = parse(document, span);
  // Some key is repeated. Only the slower reader can tell whether that lost anything.
  if (countKeys(value) < writtenKeys) nodesOf(document, span);
  return value;
}

export function exactNodes(document: Document, span: Span): DataNode {
  countWrittenKeys(document, span);
  parse(document, span);
  return nodesOf(document, span);
}
