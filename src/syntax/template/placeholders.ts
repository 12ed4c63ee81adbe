// Tells what was meant as a placeholder from other text in braces.
import type { Expression, Span, TextPart } from "../ast";
import { sharedParser } from "../rules/parser";
import { SourceError } from "../source";

/** A name, or quoted text that a method is called on, as in `{", ".join(names)}`. */
const VALUE_START = /[A-Za-z_\x80-\uffff]|(?:"[^"\n]*"|'[^'\n]*')\./y;
const VALUE_PIECE = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[^"'\n]/y;
/** Bounds the work on text with many braces that never close. */
const MAX_VALUE_LENGTH = 1000;

/** Where the value that starts at `start` stops, at a `!`, `:` or `}` outside any brackets. */
export function endOfValue(text: string, start: number): number | null {
  VALUE_START.lastIndex = start;
  if (!VALUE_START.test(text)) return null;
  let depth = 0;
  for (let at = start; at - start < MAX_VALUE_LENGTH; at = VALUE_PIECE.lastIndex) {
    VALUE_PIECE.lastIndex = at;
    if (!VALUE_PIECE.test(text)) break;
    const char = text[at];
    if (depth === 0 && "!:}".includes(char)) return text[at - 1] === " " ? null : at;
    if ("([{".includes(char)) depth++;
    else if (")]}".includes(char) && --depth < 0) break;
  }
  return null;
}

/**
 * The value of a placeholder, or null if `code` is only text. `offsets` has the place in the source
 * of each of its characters, and of the one after them.
 */
export function parseValue(code: string, offsets: number[], hasSpec: boolean): Expression | null {
  let value: Expression;
  try {
    value = sharedParser().readExpression({ path: "", text: code, dialect: "python" }).tree;
  } catch (error) {
    if (error instanceof SourceError) return null;
    throw error;
  }
  if (value.end < code.length || !isMeantAsValue(value, hasSpec)) return null;
  relocate(value, offsets);
  return value;
}

/** Arithmetic alone could be a formula, such as `x_{i+1}`. With a call or a format it is code. */
function isMeantAsValue(node: Expression, isCode: boolean): boolean {
  switch (node.kind) {
    case "Name":
      return true;
    case "Str":
      return isCode;
    case "Attribute":
    case "Subscript":
      return isMeantAsValue(node.object, isCode);
    case "Call":
      return isMeantAsValue(node.callee, true);
    case "Binary":
      return isCode || hasCall(node);
    default:
      return false;
  }
}

function hasCall(node: Expression): boolean {
  return node.kind === "Binary" ? hasCall(node.left) || hasCall(node.right) : node.kind === "Call";
}

function relocate(value: unknown, offsets: number[]): void {
  if (typeof value !== "object" || value === null) return;
  if ("kind" in value) {
    const span = value as unknown as Span;
    span.start = offsets[span.start];
    span.end = offsets[span.end];
  }
  for (const child of Object.values(value)) relocate(child, offsets);
}

const STANDARD_SPEC = /^(?:.?[<>=^])?[-+ ]?z?#?\d*[,_]?(?:\.\d+)?[bcdeEfFgGnosxX%]?$/su;
const DATE_SPEC = /^%-?[A-Za-z]/;
/** A leading space is a legal sign option, but `{width: 100}` and `{a: b}` are far more common. */
const SPACED_SPEC = /^ (?:[<>=^]|.*\.\d+[eEfFgG%]$)/;

export function isFormatSpec(parts: TextPart[]): boolean {
  const spec = parts.map((part) => (typeof part === "string" ? part : "1")).join("");
  if (spec.startsWith(" ") && !SPACED_SPEC.test(spec)) return false;
  return STANDARD_SPEC.test(spec) || DATE_SPEC.test(spec);
}
