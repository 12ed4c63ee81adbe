// Tells a model which table to reply with.
import type { Value } from "../../runtime/core";
import { jsonSchemaOf } from "../../schema";
import { serializeJson } from "../../stdlib/json";
import type { Wanted } from "../format";
import { fieldsOf, headingOf, inColumnOrder, rowShapeOf } from "./columns";
import { lineOf } from "./write";

const RULES =
  "Reply with CSV only, and no other text: a header row, then one row for each item, all with the same number of cells. Separate cells with commas, and put double quotes around a value that holds a comma, a quote or a line break. Write numbers with a decimal point and without thousands separators or units, and dates as YYYY-MM-DD.";

export function describe(wanted: Wanted): string {
  const shape = rowShapeOf(wanted);
  if (shape === undefined) return RULES;
  const schema = jsonSchemaOf(shape.kind === "record" ? shape.cls : (wanted.annotation as Value));
  const headings = inColumnOrder(fieldsOf(shape)).map(headingOf);
  return [
    RULES,
    ...(headings.length > 0 ? ["The header row is:", lineOf(headings, ",")] : []),
    "Leave a cell empty for null, and write a list or an object in a cell as JSON. The values follow this JSON Schema:",
    serializeJson(schema, { ensureAscii: false }),
  ].join("\n");
}
