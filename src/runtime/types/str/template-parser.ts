// The syntax of `str.format` templates, which `string.Formatter` shares.
import { valueError } from "../../core";
import { parseCount } from "../format-spec";

export interface Field {
  name: string;
  conversion: string | undefined;
  spec: string;
}

/** Literal text, and the replacement field that follows it, if any. */
export interface Piece {
  literal: string;
  field?: Field;
}

const BRACE_HINT = "To show a brace itself, write it twice: {{ or }}.";

/** A generator, so that a fault is raised only after the fields before it were filled. */
export function* templatePieces(template: string): Generator<Piece> {
  const braces = /[{}]/g;
  let at = 0;
  for (let brace = braces.exec(template); brace !== null; brace = braces.exec(template)) {
    const literal = template.slice(at, brace.index);
    const following = template[brace.index + 1];
    if (following === brace[0]) {
      at = brace.index + 2;
      yield { literal: literal + following };
    } else if (brace[0] === "}" || following === undefined) {
      throw valueError(`Single '${brace[0]}' encountered in format string`, BRACE_HINT);
    } else {
      const [field, end] = readField(template, brace.index + 1);
      at = end;
      yield { literal, field };
    }
    braces.lastIndex = at;
  }
  if (at < template.length) yield { literal: template.slice(at) };
}

/** Anything may stand between square brackets. */
const FIELD_NAME = /(?:[^[{}:!]|\[[^\]]*)*/y;

function readField(template: string, start: number): [field: Field, end: number] {
  FIELD_NAME.lastIndex = start;
  const [name] = FIELD_NAME.exec(template) as RegExpExecArray;
  let at = start + name.length;
  if (at === template.length) throw valueError("expected '}' before end of string", BRACE_HINT);
  if (template[at] === "{") throw valueError("unexpected '{' in field name", BRACE_HINT);

  let conversion: string | undefined;
  if (template[at] === "!") {
    [conversion] = template.slice(at + 1, at + 3);
    if (conversion === undefined)
      throw valueError("end of string while looking for conversion specifier");
    at += 1 + conversion.length;
    if (at < template.length && template[at] !== ":" && template[at] !== "}")
      throw valueError("expected ':' after conversion specifier");
  }
  if (template[at] === "}") return [{ name, conversion, spec: "" }, at + 1];

  for (let end = at + 1, depth = 1; end < template.length; end++) {
    if (template[end] === "{") depth++;
    if (template[end] === "}" && --depth === 0)
      return [{ name, conversion, spec: template.slice(at + 1, end) }, end + 1];
  }
  throw valueError("unmatched '{' in format spec", BRACE_HINT);
}

/** `.name` or `[key]` after the first part of a field's name. */
export type Step = { attribute: string } | { key: string | number };

function keyOf(text: string): string | number {
  return /^\d+$/.test(text) ? parseCount(text) : text;
}

/** Splits `0.price[usd]` into the argument that it names and the rest, for `fieldSteps`. */
export function splitFieldName(name: string): [argument: string | number, path: string] {
  const end = name.search(/[.[]|$/);
  return [keyOf(name.slice(0, end)), name.slice(end)];
}

export function* fieldSteps(path: string): Generator<Step> {
  for (const [, attribute, key, closed] of path.matchAll(/\.([^.[]*)|\[([^\]]*)(\]?)|./gs)) {
    if (attribute === undefined && key === undefined)
      throw valueError("Only '.' or '[' may follow ']' in format field specifier");
    if (closed === "") throw valueError("Missing ']' in format string");
    if ((attribute ?? key) === "") throw valueError("Empty attribute in format string");
    yield attribute === undefined ? { key: keyOf(key) } : { attribute };
  }
}
