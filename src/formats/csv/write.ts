// The text of a new table.
import type { DecimalSeparator } from "../../protocol/settings";
import { type Value, valueError } from "../../runtime/core";
import type { FieldShape } from "../../schema";
import { settings } from "../settings";
import { fieldSettings } from "../text-values/field-settings";
import { isListRow } from "./accept";
import { type Cell, cellOf, EMPTY_CELL, namedCells } from "./cells";
import { fieldsOf, headingOf, inColumnOrder, type RowShape } from "./columns";
import { guarded } from "./formulas";

/** It could also be a thousand and something. */
const AMBIGUOUS = /^-?[1-9]\d{0,2}\.\d{3}$/;

/** A spreadsheet in another country splits at a semicolon, which would start a cell of its own. */
const NEEDS_QUOTES = /["\r\n\t;]|^\s|\s$/;
/** At the start of a file, these would be taken for something other than a cell. */
const MISLEADING_START = /^(?:[<[{`]|sep=)/i;

export function lineOf(texts: readonly string[], separator: string): string {
  // With a single column, only quotes show that a comma or a bar separates nothing.
  const separators = texts.length === 1 ? [separator, ",", "|"] : [separator];
  const needsQuotes = (text: string, at: number): boolean =>
    NEEDS_QUOTES.test(text) ||
    separators.some((each) => text.includes(each)) ||
    (at === 0 && MISLEADING_START.test(text));
  const cells = texts.map((text, at) =>
    needsQuotes(text, at) ? `"${text.replaceAll('"', '""')}"` : text,
  );
  return (cells.some(Boolean) ? "" : '""') + cells.join(separator);
}

/** `isSafe` says that a reader takes 1.234 for a fraction. Elsewhere a fourth decimal shows it. */
export function spelled(
  { text, isNumber }: Cell,
  decimal: DecimalSeparator,
  isSafe: () => boolean,
): string {
  if (!isNumber || !/^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text)) return guarded(text);
  return (AMBIGUOUS.test(text) && !isSafe() ? `${text}0` : text).replace(".", decimal);
}

export function checkWidth(cells: readonly Cell[], width: number, table: string): void {
  if (cells.length === width) return;
  throw valueError(
    `a row has ${cells.length} values, and ${table} has ${width} columns: ${cells.map(({ text }) => text).join(", ")}`,
    "Give each row one value for each column, or use dicts, which name their columns.",
  );
}

export function writeTable(rows: Value[], shape: RowShape | undefined, separator: string): string {
  const spell = (cell: Cell & { field?: FieldShape }): string => {
    const stated = fieldSettings(cell.field?.info).decimalSeparator;
    const isSafe = (): boolean =>
      stated !== undefined || settings().formats.decimalSeparator !== ",";
    return spelled(cell, stated ?? ".", isSafe);
  };
  const line = (cells: Cell[]): string => `${lineOf(cells.map(spell), separator)}\n`;

  const lists = rows.filter(isListRow).map(({ items }) => items.map(cellOf));
  for (const cells of lists) checkWidth(cells, lists[0].length, "the header");
  if (lists.length > 0) return lists.map(line).join("");

  const named = rows.map((row) => new Map(namedCells(row, shape).map((cell) => [cell.name, cell])));
  const header = new Set(rows.length > 0 ? [] : inColumnOrder(fieldsOf(shape)).map(headingOf));
  for (const cells of named) for (const name of cells.keys()) header.add(name);
  if (header.size === 0) return "";
  const names = [...header];
  return [
    line(names.map((text) => ({ text, isNumber: false }))),
    ...named.map((cells) => line(names.map((name) => cells.get(name) ?? EMPTY_CELL))),
  ].join("");
}
