// Works out from the first rows of a table which is its header, and what separates its cells.
import { isError } from "../../runtime/core";
import { type FieldShape, validationErrorType } from "../../schema";
import { numberSpelling } from "../text-values/number-spelling";
import { namedCount } from "./columns";
import { type Row, rowsOf } from "./lines";

/** In a tie the earlier wins, since text holds commas far more often than tabs or semicolons. */
export const SEPARATORS = ["\t", ";", ",", "|"];
export const SAMPLE_ROWS = 50;
const SAMPLE_CHARACTERS = 1 << 16;
const QUOTED_CELL = /(?<=^|[\t;,| ])(?:"[^"]*")+/gm;

/** Excel's way of stating the separator. */
const SEPARATOR_LINE = /^("?)sep=([^\n"\w])\1[,;\t ]*(?=\n|$)/i;

export interface Layout {
  separator: string;
  /** With any `sep=` line emptied, so that the other lines keep their numbers. */
  text: string;
}

/** Without its trailing empty cells. */
export function widthOf({ cells }: Row): number {
  return cells.findLastIndex(Boolean) + 1;
}

export function holdsNumber({ cells }: Row): boolean {
  return cells.some((cell) => {
    const spelling = numberSpelling(cell);
    return spelling !== undefined && spelling.unit === undefined;
  });
}

/** Whether the rows before `at` are a title: narrower than the table, and set apart from it. */
function followsTitle(sample: readonly Row[], at: number): boolean {
  const [above, header, below] = [sample.slice(0, at), sample[at], sample.slice(at + 1)];
  const width = widthOf(header);
  const isAfterGap = header.line > sample[at - 1].line + 1;
  const mostAbove = isAfterGap ? width - 1 : 1;
  // Years are headings too, but other numbers are data.
  const words = header.cells.filter((cell) => !/^(?:19|20)\d\d$/.test(cell));
  return (
    width > 1 &&
    above.every((row) => widthOf(row) <= mostAbove) &&
    !holdsNumber({ ...header, cells: words }) &&
    below.filter(({ cells }) => cells.length > 1).length > below.length / 2
  );
}

/** The position of the header among the first rows. */
export function headerPosition(sample: readonly Row[], fields: readonly FieldShape[]): number {
  // Every append asks, and as a rule the first row names all the fields.
  if (fields.length > 0 && namedCount(fields, sample[0]?.cells ?? []) === fields.length) return 0;
  const counts = sample.map(({ cells }) => (fields.length === 0 ? 0 : namedCount(fields, cells)));
  const most = Math.max(0, ...counts);
  if (most > 0) return counts.indexOf(most);
  const widest = Math.max(...sample.map(widthOf));
  const position = sample.findIndex((row) => widthOf(row) > widest / 2 && widthOf(row) > 1);
  return position > 0 && followsTitle(sample, position) ? position : 0;
}

/** The first rows, up to any that cannot be read under this separator. */
export function sampleOf(text: string, separator: string): Row[] {
  const sample: Row[] = [];
  try {
    for (const row of rowsOf("", text, separator)) if (sample.push(row) === SAMPLE_ROWS) break;
  } catch (thrown) {
    if (!isError(thrown, validationErrorType)) throw thrown;
  }
  return sample;
}

/** The fields that the header names count first, and then the rows that are as wide as it. */
function fitOf(sample: readonly Row[], fields: readonly FieldShape[]): number {
  const [header, ...rows] = sample.slice(headerPosition(sample, fields));
  if (header === undefined) return -1;
  const { length } = header.cells;
  const aligned = length === 1 ? 0 : 1 + rows.filter((row) => row.cells.length === length).length;
  return namedCount(fields, header.cells) * (SAMPLE_ROWS + 1) + aligned;
}

/** Where the commas of a single column are all inside numbers, they separate nothing. */
function separatorOfOneColumn(text: string): string {
  const split = sampleOf(text, ",")
    .slice(1)
    .filter(({ cells }) => cells.length > 1);
  const isNumber = (row: Row): boolean => holdsNumber({ ...row, cells: [row.cells.join(",")] });
  return split.length > 0 && split.every(isNumber) ? ";" : ",";
}

export function layoutOf(text: string, fields: readonly FieldShape[]): Layout {
  const stated = SEPARATOR_LINE.exec(text);
  if (stated !== null) return { separator: stated[2], text: text.slice(stated[0].length) };
  const unquoted = text.slice(0, SAMPLE_CHARACTERS).replace(QUOTED_CELL, "");
  const candidates = SEPARATORS.filter((separator) => unquoted.includes(separator));
  const samples = candidates.map((separator) => sampleOf(text, separator));
  const fits = samples.map((sample) => fitOf(sample, fields));
  const best = fits.indexOf(Math.max(...fits));
  const header = samples[best]?.at(headerPosition(samples[best], fields));
  const hasColumns = header !== undefined && header.cells.length > 1;
  return { separator: hasColumns ? candidates[best] : separatorOfOneColumn(text), text };
}
