// What the user should hear about a table that is valid, but may not be what they think.
import type { RowShape } from "./columns";
import type { Table } from "./table";

const TOTAL = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|totaal|totale)\s*:?$/i;

export function remarksOn(table: Table, shape: RowShape | undefined): string[] {
  const { name, title, header, headerLine, columns, lines } = table;
  if (header.length === 0) return [`${name} is empty`];
  const remarks: string[] = [];
  // Without a model that names the columns, where the header is can only be a guess.
  if (title.length > 0 && shape?.kind !== "record")
    remarks.push(
      `${name}: line ${headerLine} is read as the header, and what is above it as a title`,
    );
  const label = columns.map((column) => column.at(-1)).find(Boolean);
  if (TOTAL.test(label ?? ""))
    remarks.push(`${name}: line ${lines.at(-1)} looks like a total, and is read as one more row`);
  return remarks;
}
