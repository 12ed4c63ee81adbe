// Finds the table in a model's reply. Only what is plainly not part of it is taken away.
import type { PyException } from "../../runtime/core";
import type { FieldShape } from "../../schema";
import type { Document } from "../format";
import { malformed } from "../problems";
import { fencedBlocks } from "../replies/fences";
import { withoutReasoning } from "../replies/reasoning";
import { namedCount } from "./columns";
import { holdsNumber, layoutOf, SEPARATORS, sampleOf, widthOf } from "./layout";
import { isMarkdownRule, markdownRows, type Row, rowsOf } from "./lines";
import { type Table, tableOf } from "./table";

const TABLE_LANGUAGES = /^(?:|[ct]sv|te?xt|plain(?:text)?|markdown|md)$/;
const MOST_WORDS_IN_HEADING = 6;

/** Words that end as a sentence does, with a space after each comma and semicolon. */
function isSentence(line: string): boolean {
  return (
    /^[^"\t|][^\t|]*(?:[.!?:…]|\p{Extended_Pictographic})[*_)"]*$/u.test(line.trim()) &&
    !/[,;]\S/.test(line)
  );
}

function isChat(line: string): boolean {
  return line.trim() === "" || isSentence(line) || /^(?:#+ |\*\*.*\*\*$|---+$)/.test(line.trim());
}

function cellsOf(line: string, separator: string): string[] {
  return sampleOf(line, separator)[0]?.cells ?? [];
}

function invalid({ name, text }: Document, message: string, line?: number): PyException {
  return malformed(
    name,
    "csv_invalid",
    message,
    text,
    line === undefined ? line : `${name}:${line}`,
  );
}

/** The reply's lines, with all outside its code block emptied so that the others keep their numbers. */
function withoutFence(reply: Document): { lines: string[]; isFenced: boolean } {
  const text = withoutReasoning(reply.text.replace(/\r\n?/g, "\n"));
  const blocks = fencedBlocks(text).filter(({ language }) => TABLE_LANGUAGES.test(language));
  // Backticks inside a quoted cell are part of its value.
  const isQuoted = text.slice(0, text.search(/^\s*(?:```|~~~)/m)).split('"').length % 2 === 0;
  if (blocks.length === 0 || isQuoted) return { lines: text.split("\n"), isFenced: false };
  if (blocks.some((block) => block.text !== blocks[0].text))
    throw invalid(reply, "The reply holds more than one table. Reply with exactly one");
  const above = text.slice(0, text.indexOf(blocks[0].text)).replace(/[^\n]/g, "");
  const lines = (above + blocks[0].text).split("\n");
  if (!blocks[0].isClosed)
    throw invalid(reply, "The reply is cut off: its code block is never closed", lines.length);
  return { lines, isFenced: true };
}

function withoutChat(reply: Document, lines: string[], fields: readonly FieldShape[]): string[] {
  const isHeader = (line: string): boolean =>
    !/[:!?]$/.test(line) && SEPARATORS.some((each) => namedCount(fields, cellsOf(line, each)) > 1);
  const start = lines.findIndex((line) => isHeader(line) || !isChat(line));
  if (start < 0) return [];
  const kept = lines.map((line, at) => (at < start ? "" : line));
  const { separator } = layoutOf(kept.join("\n"), fields);
  const width = cellsOf(lines[start], separator).length;

  for (let end = kept.length - 1; end > start && isChat(kept[end]); end--) {
    const cells = cellsOf(kept[end], separator).length;
    const fits = cells === width;
    const isApart = kept.slice(start, end).some((line) => line.trim() === "");
    // In a table that is itself written with spaces, a row and a sentence look the same.
    const looksLikeRow = fits && (width === 1 || lines[start].includes(`${separator} `));
    if (looksLikeRow && !isApart) break;
    if (cells > 0 && (looksLikeRow ? width > 1 : cells > 1 && !isApart))
      throw invalid(
        reply,
        "This line may be a row or a remark. Reply with the table only",
        end + 1,
      );
    kept[end] = "";
  }
  return kept;
}

function checkIsTable(reply: Document, table: Table, fields: readonly FieldShape[]): void {
  const { header, headerLine, lines } = table;
  const isHeading = (cell: string): boolean =>
    cell.split(/\s+/).length <= (header.length > 1 ? MOST_WORDS_IN_HEADING : 2) &&
    !/^[[{<]|[!:]$/.test(cell);
  const isTable =
    fields.length > 0 ? header.length > 0 : lines.length > 0 && header.every(isHeading);
  if (!isTable) throw invalid(reply, "The reply holds no CSV table with a header row");
  const isRow = (row: Row): boolean => widthOf(row) === header.length && holdsNumber(row);
  const stray = table.title.find(isRow);
  if (stray !== undefined) throw invalid(reply, "This row is above the header", stray.line);
  const again = lines.find((_, row) => header.every((cell, at) => table.columns[at][row] === cell));
  if (again !== undefined)
    throw invalid(
      reply,
      `The header of line ${headerLine} comes again. Reply with one table`,
      again,
    );
}

export function tableOfReply(
  reply: Document,
  fields: readonly FieldShape[],
  strict: boolean,
): Table {
  const options = { fields, allowsShortRows: false };
  const { lines: all, isFenced } = withoutFence(reply);
  const isMarkdown = all.some(isMarkdownRule);
  const lines = isFenced || isMarkdown ? all : withoutChat(reply, all, fields);
  if (
    strict &&
    (isMarkdown || lines.join("\n").trim() !== reply.text.replaceAll("\r\n", "\n").trim())
  )
    throw invalid(reply, "Reply with CSV only: no other text, code block or Markdown");

  let table: Table;
  if (isMarkdown) {
    const rows = markdownRows(lines.map((line) => (line.includes("|") ? line : "")));
    table = tableOf(reply.name, rows.values(), options);
    if (lines.filter(isMarkdownRule).length > 1)
      throw invalid(reply, "The reply holds more than one table. Reply with exactly one");
  } else {
    const { text, separator } = layoutOf(lines.join("\n"), fields);
    table = { ...tableOf(reply.name, rowsOf(reply.name, text, separator), options), separator };
  }
  checkIsTable(reply, table, fields);
  return table;
}
