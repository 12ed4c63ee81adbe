import readWorkbook from "read-excel-file/node";
import { asBuffer, type Source, unreadable } from "./source";
import { tableText } from "./table";

/** Excel shows no more than this, and the rest is the noise of binary fractions. */
const SIGNIFICANT_DIGITS = 15;

export async function readExcel(source: Source): Promise<string> {
  const sheets = (await readWorkbook(asBuffer(source.data)))
    .map(({ sheet, data }) => ({ sheet, text: tableText(data.map((row) => row.map(cellText))) }))
    .filter(({ text }) => text !== "");
  if (sheets.length === 0) {
    throw unreadable(source, "has no text: all its sheets are empty", "Check that it was saved.");
  }
  return sheets.map(({ sheet, text }) => `--- Sheet: ${sheet} ---\n${text}`).join("\n\n");
}

function cellText(value: unknown): string {
  if (value instanceof Date) return dateText(value);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value === "number" && !Number.isInteger(value)) {
    return String(Number(value.toPrecision(SIGNIFICANT_DIGITS)));
  }
  return String(value ?? "");
}

function dateText(date: Date): string {
  const toTheSecond = new Date(Math.round(date.getTime() / 1000) * 1000);
  const [day, time] = toTheSecond.toISOString().split(/[T.]/);
  // A time of day is stored as a moment on the day before Excel's calendar begins.
  if (day === "1899-12-30") return time;
  return time === "00:00:00" ? day : `${day} ${time}`;
}
