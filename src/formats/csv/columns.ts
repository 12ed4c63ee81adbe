// Which column each field of a model reads.
import { repr, typeError } from "../../runtime/core";
import { type FieldShape, type RecordShape, type Shape, shapeOf } from "../../schema";
import type { Wanted } from "../format";

export type RowShape = Shape & ({ kind: "record" } | { kind: "dict" });

function itemOf(shape: Shape): Shape {
  if (shape.kind === "root") return itemOf(shape.root);
  return shape.kind === "list" ? shape.item : shape;
}

/** The shape of one row: `Model` in both `CSV[Model]` and `CSV[list[Model]]`. */
export function rowShapeOf({ annotation }: Wanted): RowShape | undefined {
  if (annotation === undefined) return undefined;
  const shape = itemOf(shapeOf(annotation));
  if (shape.kind === "record" || shape.kind === "dict") return shape as RowShape;
  if (shape.kind === "any") return undefined;
  throw typeError(
    `the rows of a table cannot be read as ${repr(annotation)}`,
    "Write CSV alone for a list of dicts, or CSV[Model] with a model that has a field for each column.",
  );
}

export function fieldsOf(shape: RowShape | undefined): RecordShape["fields"] {
  return shape?.kind === "record" ? shape.fields : [];
}

/** A heading without its case, accents, spaces and punctuation. `Tax %` is still not `Tax`. */
export function folded(heading: string): string {
  return heading
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}%]/gu, "");
}

/** The positions of the headings that a name means. An exact match leaves no room for others. */
export function positionsOf(name: string, header: readonly string[]): number[] {
  if (header.includes(name)) return [header.indexOf(name)];
  const wanted = folded(name);
  return header.flatMap((heading, at) => (wanted !== "" && folded(heading) === wanted ? [at] : []));
}

function isColumnNumber(selector: string): boolean {
  return /^\d+$/.test(selector);
}

function namesOf({ selectors, keys, name, outputKey }: FieldShape): string[] {
  return [...selectors, ...keys, name, outputKey];
}

/** The columns that answer to the first of a field's selectors and names that finds any. */
export function columnsOf(field: FieldShape, header: readonly string[]): number[] {
  for (const name of namesOf(field)) {
    const positions = positionsOf(name, header);
    // A heading such as 2026 is a name, but a row of data may hold a small number anywhere.
    if (isColumnNumber(name) && Number(name) < header.length) return [Number(name)];
    if (positions.length > 0) return positions;
  }
  return [];
}

/** How many of the fields a row names. The more, the likelier that it is the header. */
export function namedCount(fields: readonly FieldShape[], cells: readonly string[]): number {
  const headings = new Set(cells.map(folded));
  const isNamed = (name: string): boolean => !isColumnNumber(name) && headings.has(folded(name));
  return fields.filter((field) => namesOf(field).some(isNamed)).length;
}

export function isReadByNumber({ selectors }: FieldShape): boolean {
  return selectors.some(isColumnNumber);
}

/** The heading under which a field is written, and asked of a model. */
export function headingOf({ selectors, outputKey }: FieldShape): string {
  return selectors.find((selector) => !isColumnNumber(selector)) ?? outputKey;
}

/** The fields in the order of their columns, as far as column numbers give one. */
export function inColumnOrder(fields: readonly FieldShape[]): FieldShape[] {
  const ordered = fields.filter((field) => !isReadByNumber(field));
  const numberOf = (field: FieldShape): number => Number(field.selectors.find(isColumnNumber));
  const numbered = fields.filter(isReadByNumber).sort((a, b) => numberOf(a) - numberOf(b));
  for (const field of numbered) ordered.splice(numberOf(field), 0, field);
  return ordered;
}
