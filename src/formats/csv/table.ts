// A header and the cells under it, checked to belong together.
import { PyList } from "../../runtime/core";
import type { FieldShape } from "../../schema";
import { malformed } from "../problems";
import { isReadByNumber, namedCount } from "./columns";
import { headerPosition, holdsNumber, SAMPLE_ROWS, widthOf } from "./layout";
import type { Row } from "./lines";
import { Problems } from "./problems";

export interface Table {
  name: string;
  /** The rows above the header. */
  title: Row[];
  headerLine: number;
  /** A column that has no heading has an empty one. */
  header: string[];
  /** The cells, a column at a time, since that is how their spelling is settled. */
  columns: string[][];
  /** The line of each row. */
  lines: number[];
  /** How many cells the rows have that end early, by the position of the row. */
  shortRows: Map<number, number>;
  /** Undefined for a workbook. */
  separator?: string;
  /** The texts that stand for a workbook's number cells. */
  exactNumbers?: ReadonlySet<string>;
}

export interface TableOptions {
  fields: readonly FieldShape[];
  /** Spreadsheets leave out the empty cells at the end of a row. A model has no such excuse. */
  allowsShortRows: boolean;
}

function checkHeader(name: string, { line, cells }: Row): void {
  const repeated = cells.find((heading, at) => heading !== "" && cells.indexOf(heading) < at);
  if (repeated === undefined) return;
  throw malformed(
    name,
    "csv_duplicate_column",
    `Two columns are called '${repeated}'. Give each a name of its own`,
    new PyList(cells),
    `${name}:${line}`,
  );
}

function widthProblem(cells: number, columns: number): string {
  const advice =
    cells > columns
      ? "Put quotes around a value that holds the separator, or give the extra column a heading"
      : "Give every row a cell for each column, even an empty one";
  return `This row has ${cells} ${cells === 1 ? "cell" : "cells"}, and the header has ${columns}. ${advice}`;
}

/** A model that only numbers its columns may be reading a table that has no header. */
function lacksHeader(first: Row, fields: readonly FieldShape[]): boolean {
  return (
    fields.length > 0 &&
    fields.every(isReadByNumber) &&
    namedCount(fields, first.cells) === 0 &&
    holdsNumber(first)
  );
}

export function tableOf(name: string, rows: IterableIterator<Row>, options: TableOptions): Table {
  const sample: Row[] = [];
  for (let next = rows.next(); !next.done; next = rows.next()) {
    if (sample.push(next.value) === SAMPLE_ROWS) break;
  }
  const position = headerPosition(sample, options.fields);
  const first: Row = sample.at(position) ?? { line: 1, cells: [] };
  const isData = lacksHeader(first, options.fields);
  if (!isData) checkHeader(name, first);
  const header = isData ? first.cells.map(() => "") : first.cells;
  const table: Table = {
    name,
    header,
    title: sample.slice(0, position),
    headerLine: first.line,
    columns: header.map(() => []),
    lines: [],
    shortRows: new Map(),
  };

  const problems = new Problems(name);
  const width = isData ? header.length : widthOf(first);
  const add = (row: Row): void => {
    const { line, cells } = row;
    const isLong = cells.length > width && widthOf(row) > width;
    if (isLong || (cells.length < width && !options.allowsShortRows)) {
      const msg = widthProblem(isLong ? widthOf(row) : cells.length, width);
      problems.add(line, { type: "csv_row_width", loc: [], msg, input: new PyList(cells) });
    }
    if (cells.length < width) table.shortRows.set(table.lines.length, cells.length);
    table.lines.push(line);
    for (let at = 0; at < header.length; at++) table.columns[at].push(cells[at] ?? "");
  };
  for (const row of sample.slice(isData ? position : position + 1)) add(row);
  for (const row of rows) add(row);
  problems.raise();
  return table;
}

/** The name and position of each column that has a heading or a value. */
export function namedColumns({ header, columns }: Table): [name: string, position: number][] {
  return header.flatMap((heading, at): [string, number][] =>
    heading !== "" || columns[at].some(Boolean) ? [[heading || `column ${at}`, at]] : [],
  );
}
