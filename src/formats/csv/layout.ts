// Works out from the first rows of a table which is its header, and what separates its cells.
import { isError } from "../../runtime/core";
import { type FieldShape, validationErrorType } from "../../schema";
import { numberSpelling } from "../text-values/number-spelling";
import { namedCount } from "./columns";
import { type Row, rowsOf } from "./lines";

/** In a tie the earlier wins, since text holds commas far more often than tabs or semicolons. */
export const SEPARATORS = ["\t", ";", ",", "|"];
export const SAMPLE_ROWS = 50;

/** Excel's way of stating the separator. */
const SEPARATOR_LINE = /^"?sep=([^\n"])"?[,;\t ]*(?=\n|$)/i;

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

export function layoutOf(text: string, fields: readonly FieldShape[]): Layout {
  const stated = SEPARATOR_LINE.exec(text);
  if (stated !== null) return { separator: stated[1], text: text.slice(stated[0].length) };
  const samples = SEPARATORS.map((separator) => sampleOf(text, separator));
  const fits = samples.map((sample) => fitOf(sample, fields));
  const best = fits.indexOf(Math.max(...fits));
  const sample = samples[best];
  const [header, ...rows] = sample.slice(headerPosition(sample, fields));
  if (header !== undefined && header.cells.length > 1) return { separator: SEPARATORS[best], text };
  // A single column. Where its commas are all inside numbers, they separate nothing.
  const withCommas = rows.filter(({ cells, line }) => {
    const split = samples[SEPARATORS.indexOf(",")].find((row) => row.line === line);
    return split !== undefined && split.cells.length > cells.length;
  });
  return { separator: withCommas.length > 0 && withCommas.every(holdsNumber) ? ";" : ",", text };
}
