// Lets a field find its cell by the heading of its column.
import type { FieldShape } from "../../schema";
import { type MarkupNode, outermost } from "../elements/node";
import { isNamed } from "../shapes";
import { textOf } from "./text";

interface Table {
  headings: string[];
  /** The cell under each heading, for each row of data. */
  rows: Map<MarkupNode, MarkupNode[]>;
}

/** HTML's own limit, which also keeps a wild span from filling the memory. */
const WIDEST_SPAN = 1000;

const tables = new WeakMap<MarkupNode, Table>();

function spanOf(cell: MarkupNode, name: string): number {
  return Math.min(Number.parseInt(cell.getAttribute(name) ?? "", 10) || 1, WIDEST_SPAN);
}

export function rowsOf(table: MarkupNode): MarkupNode[] {
  return outermost(table, ({ nodeName }) => nodeName === "tr");
}

/** A merged cell stands in each place that it covers. */
function gridOf(rows: MarkupNode[]): MarkupNode[][] {
  const grid: MarkupNode[][] = rows.map(() => []);
  for (const [top, row] of rows.entries()) {
    let left = 0;
    for (const cell of row.elements) {
      while (grid[top][left] !== undefined) left++;
      const right = Math.min(left + spanOf(cell, "colspan"), WIDEST_SPAN);
      for (const covered of grid.slice(top, top + spanOf(cell, "rowspan")))
        for (let column = left; column < right; column++) covered[column] = cell;
    }
  }
  return grid;
}

function layoutOf(element: MarkupNode): Table {
  let table = tables.get(element);
  if (table !== undefined) return table;
  const rows = rowsOf(element);
  const grid = gridOf(rows);
  const isHeading = (row: MarkupNode): boolean =>
    row.parentNode?.nodeName === "thead" || row.elements.every(({ nodeName }) => nodeName === "th");
  const firstData = rows.findIndex((row) => !isHeading(row));
  const header = firstData < 0 ? rows.length - 1 : Math.max(firstData - 1, 0);
  const isData = (row: MarkupNode, index: number): boolean =>
    index > header && !isHeading(row) && row.parentNode?.nodeName !== "tfoot";
  table = {
    headings: Array.from(grid[header] ?? [], (cell) => (cell ? textOf(cell) : "")),
    rows: new Map(rows.flatMap((row, index) => (isData(row, index) ? [[row, grid[index]]] : []))),
  };
  tables.set(element, table);
  return table;
}

export function tablesWith(scope: MarkupNode, fields: readonly FieldShape[]): MarkupNode[] {
  const required = fields.filter(({ isRequired }) => isRequired);
  const fits = (table: MarkupNode): boolean => {
    const has = (field: FieldShape): boolean =>
      layoutOf(table).headings.some((name) => isNamed(field, name));
    return fields.some(has) && required.every(has);
  };
  return outermost(scope, (element) => element.nodeName === "table" && fits(element));
}

export function dataRowsOf(table: MarkupNode): MarkupNode[] {
  return [...layoutOf(table).rows.keys()];
}

/** Several, if several columns have the field's name. */
export function cellsFor(row: MarkupNode, field: FieldShape): MarkupNode[] {
  const table = row.nodeName === "tr" ? row.parentNode?.parentNode : undefined;
  if (!table) return [];
  const { headings, rows } = layoutOf(table);
  return [...new Set(rows.get(row)?.filter((_, column) => isNamed(field, headings[column] ?? "")))];
}
