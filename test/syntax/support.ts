import { parseModule } from "../../src/syntax/parse";
import { createSource, type Dialect, SourceError } from "../../src/syntax/source";

export function parse(text: string, dialect: Dialect = "lamia") {
  return parseModule(createSource("script", text, dialect));
}

export function errorIn(text: string, dialect: Dialect = "lamia"): SourceError {
  try {
    parse(text, dialect);
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
  throw new Error(`This was accepted: ${text}`);
}

/** A tree on one line, without spans or empty fields. A name is its identifier. */
export function show(node: any): string {
  if (Array.isArray(node)) return `[${node.map(show).join(" ")}]`;
  if (typeof node === "string") return JSON.stringify(node);
  if (typeof node !== "object" || node instanceof Uint8Array) return String(node);
  if (node.kind === "Name") return node.id;
  const { kind = "", start: _start, end: _end, ...fields } = node;
  const shown = Object.entries<any>(fields)
    .filter(([, value]) => value !== null && value !== false && value.length !== 0)
    .map(([key, value]) => (value === true ? key : show(value)));
  return `${kind}(${shown.join(" ")})`;
}
