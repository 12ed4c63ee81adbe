// CSV: a table, as text under any separator or as a sheet of a workbook.
import type { Sheet } from "../../protocol/documents";
import { PyList, toArray, type Value } from "../../runtime/core";
import { ask, type Effect } from "../../runtime/system/effects";
import { type FieldShape, shapeOf, validateAs } from "../../schema";
import type { Document, Format, Reading, Wanted } from "../format";
import { malformed } from "../problems";
import { acceptRows } from "./accept";
import { appendRows, checkColumns } from "./append";
import { fieldsOf, namedCount, positionsOf, rowShapeOf } from "./columns";
import { describe } from "./describe";
import { layoutOf, SAMPLE_ROWS } from "./layout";
import { isMarkdownRule, markdownRows, rowsOf } from "./lines";
import { remarksOn } from "./remarks";
import { tableOfReply } from "./reply";
import { type Table, tableOf } from "./table";
import { valuesOf } from "./values";
import { lineOf, writeTable } from "./write";

const OTHER_FORMAT = /^\s*(?:<[!?]|<html|```|\[\s*\{|\{\s*")/i;

function tableOfText({ name, text: whole }: Document, fields: readonly FieldShape[]): Table {
  if (OTHER_FORMAT.test(whole)) {
    const message =
      "This is HTML, XML, JSON or a code block, and not a CSV table. Check that it is the right file";
    throw malformed(name, "csv_invalid", message, whole, `${name}:1`);
  }
  const { text, separator } = layoutOf(
    whole.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"),
    fields,
  );
  const isMarkdown = separator === "|" && isMarkdownRule(text.trimStart().split("\n", 2)[1] ?? "");
  const rows = isMarkdown ? markdownRows(text.split("\n")).values() : rowsOf(name, text, separator);
  return { ...tableOf(name, rows, { fields, allowsShortRows: true }), separator };
}

/** The rows are valid one by one. The list may have rules of its own, such as a least length. */
function asWanted(rows: Value[], { annotation }: Wanted): Reading {
  const value = new PyList(rows);
  if (annotation === undefined) return { value };
  const { kind, rules, layers } = shapeOf(annotation);
  const hasRules = kind === "root" || (kind === "list" && (rules ?? layers) !== undefined);
  return { value: hasRules ? validateAs(annotation, value) : value };
}

function* readingOf(table: Table, wanted: Wanted, isReply: boolean = false): Effect<Reading> {
  const { name, title } = table;
  const shape = rowShapeOf(wanted);
  if (title.length > 0 && wanted.strict) {
    const [{ line, cells }] = title;
    const message = "This is above the header, where strict reading allows nothing. Take it out";
    throw malformed(name, "csv_invalid", message, new PyList(cells), `${name}:${line}`);
  }
  for (const text of isReply ? [] : remarksOn(table, shape)) yield* ask("terminal.note", { text });
  return asWanted(valuesOf(table, shape, wanted.strict), wanted);
}

/**
 * A model hears of the file's columns only when it has missed them. In the prompt they would make a
 * request differ once the file exists, and a resumed run would pay for it again.
 */
function checkHeadings({ name, header }: Table, { columns = [] }: Wanted): void {
  const unknown = header.find((heading) => positionsOf(heading, columns).length === 0);
  if (unknown === undefined || columns.length === 0) return;
  const message = `The rows are for a table with no such column. Use this header row: ${lineOf([...columns], ",")}`;
  throw malformed(name, "csv_columns", message, unknown);
}

function* read(document: Document, wanted: Wanted): Effect<Reading> {
  const fields = fieldsOf(rowShapeOf(wanted));
  if (document.origin !== "reply") return yield* readingOf(tableOfText(document, fields), wanted);
  const table = tableOfReply(document, fields, wanted.strict);
  if (fields.length === 0) checkHeadings(table, wanted);
  return yield* readingOf(table, wanted, true);
}

/** The first of the sheets that name the most fields. */
function bestSheet(sheets: Sheet[], fields: readonly FieldShape[]): Sheet | undefined {
  const counts = sheets.map(({ rows }) =>
    Math.max(...rows.slice(0, SAMPLE_ROWS).map(({ cells }) => namedCount(fields, cells))),
  );
  return sheets[counts.indexOf(Math.max(...counts))];
}

function* readBinary(name: string, data: Uint8Array, wanted: Wanted): Effect<Reading> {
  const fields = fieldsOf(rowShapeOf(wanted));
  const sheets = yield* ask("documents.sheets", { name, data });
  const sheet = bestSheet(sheets, fields) ?? { name, rows: [], numbers: new Set() };
  const others = sheets.filter((other) => other !== sheet).map((other) => `'${other.name}'`);
  if (others.length > 0) {
    const text = `${name}: the sheet '${sheet.name}' is read, and not ${others.join(", ")}`;
    yield* ask("terminal.note", { text });
  }
  const table = tableOf(name, sheet.rows.values(), { fields, allowsShortRows: true });
  // A workbook stores no empty cells, so a row that ends early says nothing.
  table.shortRows.clear();
  return yield* readingOf({ ...table, exactNumbers: sheet.numbers }, wanted);
}

function separatorFor(name: string = ""): string {
  return /\.tsv$/i.test(name) ? "\t" : ",";
}

const csv: Format = {
  describe,
  read,
  readBinary,
  accept: (value, wanted) => asWanted(acceptRows(value, rowShapeOf(wanted), wanted.strict), wanted),
  write: ({ value }, wanted) =>
    writeTable(toArray(value), rowShapeOf(wanted), separatorFor(wanted.file?.path)),
  append: (file, { value }, wanted) =>
    appendRows(file, toArray(value), rowShapeOf(wanted), separatorFor(file.name)),
  checkAppend: (file, wanted) => checkColumns(file, rowShapeOf(wanted)),
};

export default csv;
