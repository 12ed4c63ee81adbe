// Adds rows to a table in the table's own manner, having seen only the two ends of its file.
import type { DecimalSeparator } from "../../protocol/settings";
import { type Value, valueError } from "../../runtime/core";
import type { FieldShape } from "../../schema";
import type { Edit, ExistingFile } from "../format";
import { settings } from "../settings";
import { fieldSettings, howToSet } from "../text-values/field-settings";
import { numberEvidence } from "../text-values/numbers";
import { isListRow } from "./accept";
import { type Cell, cellOf, EMPTY_CELL, type NamedCell, namedCells } from "./cells";
import { columnsOf, fieldsOf, headingOf, positionsOf, type RowShape } from "./columns";
import { layoutOf, sampleOf, widthOf } from "./layout";
import { rowsOf } from "./lines";
import { type Table, tableOf } from "./table";
import { checkWidth, lineOf, spelled, writeTable } from "./write";

/** The header and the first rows. */
function beginningOf(
  file: ExistingFile,
  fields: readonly FieldShape[],
): Table & { separator: string } {
  const head = file.head.replace(/\r\n?/g, "\n");
  const { text, separator } = layoutOf(head, fields);
  const sample = sampleOf(text, separator);
  // New rows would become part of a cell whose quote is still open, so that must fail now.
  if (file.isWhole && text.includes('"')) Array.from(rowsOf(file.name, text, separator));
  const rows = file.isWhole || sample.length < 2 ? sample : sample.slice(0, -1);
  return { ...tableOf(file.name, rows.values(), { fields, allowsShortRows: true }), separator };
}

function positionOf({ name, field }: Pick<NamedCell, "name" | "field">, table: Table): number {
  const positions = field ? columnsOf(field, table.header) : positionsOf(name, table.header);
  if (positions.length === 1) return positions[0];
  const problem = positions.length === 0 ? "no column" : "more than one column";
  throw valueError(
    `${table.name} has ${problem} '${name}': its columns are ${table.header.filter(Boolean).join(", ")}`,
    "Add that column to the file's header, leave it out of the rows, or save to a new file.",
  );
}

function placed(cells: NamedCell[], table: Table, known: Map<string, number>): Cell[] {
  const row = table.header.map(() => EMPTY_CELL);
  for (const cell of cells) {
    const position = known.get(cell.name) ?? positionOf(cell, table);
    known.set(cell.name, position);
    if (row[position] !== EMPTY_CELL) {
      throw valueError(
        `two values of a row belong in the column '${table.header[position]}' of ${table.name}`,
        `Rename or leave out '${cell.name}'.`,
      );
    }
    row[position] = cell;
  }
  return row;
}

function shownSeparator(column: readonly string[]): DecimalSeparator | undefined {
  return Object.keys(numberEvidence(column).separators)[0] as DecimalSeparator | undefined;
}

/** The column's own convention, or else the one that is set, or else that of the other columns. */
function decimalSeparatorOf(table: Table, position: number): DecimalSeparator {
  const column = table.columns[position];
  const found =
    shownSeparator(column) ??
    settings().formats.decimalSeparator ??
    table.columns.map(shownSeparator).find(Boolean);
  const doubt = table.separator === "," ? /^-?[1-9]\d{0,2},\d{3}$/ : /^-?[1-9]\d{0,2}[.,]\d{3}$/;
  const ambiguous = column.find((text) => doubt.test(text));
  if (found !== undefined || ambiguous === undefined) return found ?? ".";
  // A new fraction would settle, perhaps wrongly, what the old numbers mean.
  throw valueError(
    `'${ambiguous}' in ${table.name} does not show whether its decimals follow a point or a comma`,
    `${howToSet("decimal_separator", [".", ","])}.`,
  );
}

function spellerOf(table: Table, position: number): (cell: Cell & Partial<NamedCell>) => string {
  let decimal: DecimalSeparator | undefined;
  const shown = shownSeparator(table.columns[position]);
  const isSafe = (): boolean =>
    shown !== undefined ||
    (decimal === "." && table.separator === "," && settings().formats.decimalSeparator !== ",");
  return (cell) => {
    // A number that came as text, such as from a reply, joins a column of numbers as one.
    const isNumber =
      cell.isNumber || (shown === "," && /^-?\d+\.(?:\d\d?|\d{4,})$/.test(cell.text));
    if (isNumber && cell.text.includes("."))
      decimal ??=
        fieldSettings(cell.field?.info).decimalSeparator ?? decimalSeparatorOf(table, position);
    return spelled({ text: cell.text, isNumber }, decimal ?? ".", isSafe);
  };
}

/** Lists go in as they are. A first one that repeats the header is no new row. */
function listRows(lists: Cell[][], table: Table): Cell[][] {
  const width = widthOf({ line: table.headerLine, cells: table.header });
  for (const cells of lists) checkWidth(cells, width, table.name);
  const positions = lists[0].map(({ text }) => positionsOf(text, table.header)[0]);
  const isHeader = !positions.includes(undefined as never) && new Set(positions).size === width;
  return lists
    .slice(isHeader ? 1 : 0)
    .map((cells) =>
      table.header.map((_, at) => cells[isHeader ? positions.indexOf(at) : at] ?? EMPTY_CELL),
    );
}

/** The file's headings. Fails if it has no column for a field that every row will have. */
export function checkColumns(file: ExistingFile, shape: RowShape | undefined): string[] {
  const table = beginningOf(file, fieldsOf(shape));
  const headings = table.header.filter(Boolean);
  // A serializer of the whole model may write other columns than its fields.
  const isReshaped =
    shape?.kind === "record" && shape.record.hooksFor("modelSerializer").length > 0;
  if (headings.length === 0 || isReshaped) return headings;
  for (const field of fieldsOf(shape)) {
    const { exclude, exclude_if } = field.info.options;
    if (!exclude && !exclude_if) positionOf({ name: headingOf(field), field }, table);
  }
  return headings;
}

export function appendRows(
  file: ExistingFile,
  rows: Value[],
  shape: RowShape | undefined,
  newSeparator: string,
): Edit {
  if (rows.length === 0) return { remove: "", add: "" };
  const table = beginningOf(file, fieldsOf(shape));
  if (table.header.length === 0) return { replaceWith: writeTable(rows, shape, newSeparator) };

  const lists = rows.filter(isListRow).map(({ items }) => items.map(cellOf));
  const positions = new Map<string, number>();
  const grid =
    lists.length > 0
      ? listRows(lists, table)
      : rows.map((row) => placed(namedCells(row, shape), table, positions));
  const spellers = table.header.map((_, at) => spellerOf(table, at));
  const lineEnd = /\r\n?|\n/.exec(file.head.replace(/"[^"]*"/g, ""))?.[0] ?? "\n";
  const lines = grid.map(
    (cells) =>
      lineOf(
        cells.map((cell, at) => spellers[at](cell)),
        table.separator,
      ) + lineEnd,
  );
  return { remove: "", add: (/[\r\n]$/.test(file.tail) ? "" : lineEnd) + lines.join("") };
}
