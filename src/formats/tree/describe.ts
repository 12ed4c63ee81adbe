// Tells a model where each field belongs, in a format that has no schema language of its own.
import type { FieldShape, RecordShape, Shape } from "../../schema";
import type { Wanted } from "../format";
import { itemOf, recordsOf, schemaText, wantedShape } from "../shapes";

export interface Wording {
  /** What to reply with, whatever the fields. */
  opening: string;
  /** How the whole is laid out, where that needs saying. */
  whole(shape: Shape): string;
  /** `depth` counts the records and lists around the field. */
  placeOf(field: FieldShape, depth: number): string;
}

function fieldLines(
  shape: Shape,
  wording: Wording,
  around: RecordShape[],
  depth: number,
): string[] {
  const item = itemOf(shape);
  if (item !== undefined) return fieldLines(item, wording, around, depth + 1);
  const indent = "  ".repeat(around.length);
  const records = recordsOf(shape);
  return records.flatMap((record) => {
    if (around.includes(record)) return [`${indent}- the same parts as the ${record.name} above`];
    const lines = record.fields.flatMap((field) => [
      `${indent}- ${field.keys[0]}${field.isRequired ? "" : " (optional)"}: ${wording.placeOf(field, depth)}`,
      ...fieldLines(field.shape, wording, [...around, record], depth + 1),
    ]);
    return records.length > 1 ? [`${indent}For a ${record.name}:`, ...lines] : lines;
  });
}

export function describeTree(wanted: Wanted, wording: Wording): string {
  if (wanted.annotation === undefined) return wording.opening;
  const shape = wantedShape(wanted);
  const lines = fieldLines(shape, wording, [], 0);
  return [
    wording.opening,
    wording.whole(shape),
    lines.length > 0 && "It must have these parts. An indented part goes inside the one above it.",
    ...lines,
    wanted.strict &&
      "Add no other parts, and put nothing between a part and the one that holds it.",
    "Write numbers with digits and a decimal point only, and dates as YYYY-MM-DD.",
    `The values that are read from it must follow this JSON Schema:\n${schemaText(wanted.annotation)}`,
  ]
    .filter(Boolean)
    .join("\n");
}
