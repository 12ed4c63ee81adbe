// `format(text, spec)`, `str.format` and `str.format_map`.
import {
  ascii,
  format,
  getAttribute,
  getItem,
  indexError,
  type PyException,
  repr,
  settled,
  str,
  type Value,
  valueError,
} from "../../core";
import { pad, parseFormatSpec, unknownFormatCode } from "../format-spec";
import { substring } from "./positions";
import { type Field, fieldSteps, splitFieldName, templatePieces } from "./template-parser";

export function formatText(text: string, specText: string, typeName: string): string {
  const spec = parseFormatSpec(specText, typeName);
  const hint = "The value is text, not a number. Convert it with int(...) or float(...) first.";
  if (spec.type !== "" && spec.type !== "s") throw unknownFormatCode(spec.type, typeName, hint);
  if (spec.grouping !== "") throw valueError(`Cannot specify '${spec.grouping}' with 's'.`, hint);
  if (spec.sign !== "") throw notAllowed(spec.sign === " " ? "Space" : "Sign");
  if (spec.z) throw notAllowed("Negative zero coercion (z)");
  if (spec.alternate) throw notAllowed("Alternate form (#)");
  if (spec.align === "=") throw notAllowed("'=' alignment");
  return pad(spec.precision === undefined ? text : substring(text, 0, spec.precision), spec, "<");
}

function notAllowed(part: string): PyException {
  return valueError(`${part} not allowed in string format specifier`);
}

export function followPath(root: Value, path: string): Value {
  let value = root;
  for (const step of fieldSteps(path))
    value = "key" in step ? getItem(value, step.key) : getAttribute(value, step.attribute);
  return value;
}

/** Applies `!r`, `!s` or `!a`. */
export function convertField(value: Value, conversion: string): string {
  if (conversion === "r") return repr(value);
  if (conversion === "s") return str(value);
  if (conversion === "a") return ascii(value);
  const code = conversion.codePointAt(0) as number;
  const shown = code > 32 && code < 127 ? conversion : `\\x${code.toString(16)}`;
  throw valueError(`Unknown conversion specifier ${shown}`);
}

interface PreparedField extends Field {
  argument: string | number;
  path: string;
}

interface PreparedPiece {
  literal: string;
  field: PreparedField | undefined;
}

const MOST_CACHED = 256;
const prepared = new Map<string, PreparedPiece[]>();

/** Parses a template as it is filled for the first time, and keeps it if it proves sound. */
function* prepare(template: string): Generator<PreparedPiece> {
  const pieces: PreparedPiece[] = [];
  for (const { literal, field } of templatePieces(template)) {
    const [argument, path] = splitFieldName(field?.name ?? "");
    const piece = { literal, field: field && { ...field, argument, path } };
    pieces.push(piece);
    yield piece;
  }
  if (prepared.size === MOST_CACHED) prepared.clear();
  prepared.set(template, pieces);
}

/** One call of `format`. A spec may hold fields of its own, which share its numbering. */
export class TemplateFiller {
  private nextIndex = 0;
  private isNumberedByHand = false;

  constructor(
    /** `format_map` has none. */
    private readonly positional: readonly Value[] | undefined,
    private readonly named: (name: string) => Value,
  ) {}

  fill(template: string, depth: number = 0): string {
    if (depth > 1) throw valueError("Max string recursion exceeded");
    let result = "";
    for (const { literal, field } of prepared.get(template) ?? prepare(template))
      result += field === undefined ? literal : literal + this.render(field, depth);
    return settled(result);
  }

  private render({ argument, path, conversion, spec }: PreparedField, depth: number): string {
    let value = this.argument(argument);
    if (path !== "") value = followPath(value, path);
    if (conversion !== undefined) value = convertField(value, conversion);
    return format(value, spec.includes("{") ? this.fill(spec, depth + 1) : spec);
  }

  private argument(name: string | number): Value {
    if (typeof name === "string" && name !== "") return this.named(name);
    const index = typeof name === "number" ? this.manualIndex(name) : this.automaticIndex();
    if (this.positional === undefined) throw valueError("Format string contains positional fields");
    if (index < this.positional.length) return this.positional[index];
    throw indexError(
      `Replacement index ${index} out of range for positional args tuple`,
      "The text has more {} fields than format(...) was given values.",
    );
  }

  private manualIndex(index: number): number {
    if (this.nextIndex > 0)
      throw valueError(
        "cannot switch from automatic field numbering to manual field specification",
      );
    this.isNumberedByHand = true;
    return index;
  }

  private automaticIndex(): number {
    if (this.isNumberedByHand)
      throw valueError(
        "cannot switch from manual field specification to automatic field numbering",
      );
    return this.nextIndex++;
  }
}
