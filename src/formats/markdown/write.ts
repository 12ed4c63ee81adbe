import { PyDict, PyList, type Value, valueError } from "../../runtime/core";
import { serializeJson } from "../../stdlib/json";
import { scalarText, tableOf } from "../data/rows";
import { onNewLine } from "../edits";
import type { Edit, ExistingFile } from "../format";
import { fencedBlocks } from "../replies/fences";

/** Text that stays text: it makes no link, tag, heading, list or new cell. */
function escaped(value: Value): string {
  if (value instanceof PyList || value instanceof PyDict)
    return escaped(serializeJson(value, { ensureAscii: false }));
  return scalarText(value)
    .replace(/[\\`*[\]<>|~&#]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "\\$&")
    .replace(/^[-+](?!\d)|(?<=^\d+)[.)](?= |$)/, "\\$&")
    .replace(/^ +/, (spaces) => "&#32;".repeat(spaces.length))
    .replace(/\r?\n|\r/g, "<br>");
}

function tableRow(cells: Value[]): string {
  return `| ${cells.map(escaped).join(" | ")} |\n`;
}

/** Rows and dicts become a table, and other lists a bulleted list. */
export function markdownText(data: Value): string {
  if (!(data instanceof PyList || data instanceof PyDict)) return `${escaped(data)}\n`;
  const items = data instanceof PyList ? data.items : [data];
  const table = tableOf(items);
  if (table === undefined) return items.map((item) => `- ${escaped(item)}\n`).join("");
  const rule = `|${" --- |".repeat(table.headings.length)}\n`;
  return tableRow(table.headings) + rule + table.rows.map(tableRow).join("");
}

const TABLE_RULE = /^\|(?: *:?-+:? *\|)+ *$/;

/** People and formatters pad a table's cells to line them up. */
function unpadded(row: string): string {
  return row
    .split("|")
    .map((cell) => cell.trim())
    .join("|");
}

/** The rows of a table whose header is that of the table that the file ends with. */
function furtherRows({ head, tail }: ExistingFile, text: string): string | undefined {
  const [header, rule, ...rows] = text.split("\n");
  const lastBlock = tail
    .trimEnd()
    .split(/\n\r?\n/)
    .at(-1) as string;
  // A long table starts before the tail does.
  const start = lastBlock === tail.trimEnd() && !/\n\r?\n/.test(head) ? head : lastBlock;
  const [ownHeader, ownRule] = start.split(/\r?\n/, 2);
  const isSameTable =
    [rule, ownRule].every((line = "") => TABLE_RULE.test(line)) &&
    unpadded(ownHeader) === unpadded(header);
  return isSameTable && /\|\r?\n?$/.test(tail) ? rows.join("\n") : undefined;
}

export function appendMarkdown(file: ExistingFile, text: string): Edit {
  if (file.isWhole && fencedBlocks(file.head).some(({ isClosed }) => !isClosed)) {
    throw valueError(
      `${file.name} ends inside a code block, so nothing can be appended to it`,
      "Close that block with a line of three backticks.",
    );
  }
  const lines = text.endsWith("\n") ? text : `${text}\n`;
  // Without an empty line, the new text would run into the last paragraph.
  return onNewLine(
    file,
    furtherRows(file, lines) ?? (/\n\r?\n$/.test(file.tail) ? lines : `\n${lines}`),
  );
}
