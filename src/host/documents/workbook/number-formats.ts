// A workbook stores dates, percentages and codes such as 00420 as plain numbers. Only the cell's
// number format tells them apart. It is never used to round.
import { walk } from "./xml";

/** Excel shows no more than this, and the rest is the noise of binary fractions. */
const SIGNIFICANT_DIGITS = 15;
const SECONDS_IN_DAY = 86_400;

export type NumberWriter = (value: number) => string;

/** The formats that a workbook names by number alone, as far as they change a cell's meaning. */
function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return "0%";
  if (id === 46) return "[h]:mm:ss";
  if ((id >= 18 && id <= 21) || [32, 33, 45, 47].includes(id)) return "h:mm:ss";
  const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return isDate ? "yyyy-mm-dd" : "General";
}

export function plainNumber(value: number): string {
  return String(
    Number.isSafeInteger(value) ? value : Number(value.toPrecision(SIGNIFICANT_DIGITS)),
  );
}

function clock(days: number): string {
  const seconds = Math.round(Math.abs(days) * SECONDS_IN_DAY);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return (days < 0 ? "-" : "") + parts.map((part) => `${part}`.padStart(2, "0")).join(":");
}

function moment(days: number, countsFrom1904: boolean): string {
  // Excel's calendar has a 29 February 1900, which never was.
  const start = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const date = new Date(start + Math.round(days * SECONDS_IN_DAY) * 1000);
  if (days < 0 || !(date.getUTCFullYear() <= 9999)) return plainNumber(days);
  const [day, time] = date.toISOString().split(/[T.]/);
  return time === "00:00:00" ? day : `${day} ${time}`;
}

/** Fills a pattern such as `00000` or `000-00-0000`. */
function padded(value: number, pattern: string): string {
  if (!Number.isSafeInteger(value) || value < 0) return plainNumber(value);
  const places = pattern.replace(/[^0]/g, "").length;
  const digits = [...`${value}`.padStart(places, "0")];
  const overflow = digits.splice(0, digits.length - places).join("");
  return overflow + pattern.replace(/0/g, () => digits.shift() as string);
}

function writerFor(format: string, countsFrom1904: boolean): NumberWriter {
  const pattern = format.split(";")[0].replace(/["\\]/g, "");
  if (/^0[0 -]*0$/.test(pattern)) return (value) => padded(value, pattern);
  const code = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "").split(";")[0];
  if (code.includes("%")) return (value) => `${plainNumber(value * 100)}%`;
  if (code.includes("[")) return clock;
  if (/[dy]|mmm/i.test(code)) return (value) => moment(value, countsFrom1904);
  if (/[hs]/i.test(code))
    return (value) => (value < 1 ? clock(value) : moment(value, countsFrom1904));
  return plainNumber;
}

/** How the number cells of each style are written as text. */
export function numberWriters(stylesXml: string, countsFrom1904: boolean): NumberWriter[] {
  const custom = new Map<string | undefined, string | undefined>();
  const writers: NumberWriter[] = [];
  let isInCellStyles = false;
  walk(stylesXml, {
    open: (tag, { numFmtId, formatCode }) => {
      if (tag === "numFmt") custom.set(numFmtId, formatCode);
      if (tag === "cellXfs") isInCellStyles = true;
      if (tag !== "xf" || !isInCellStyles) return;
      writers.push(
        writerFor(custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)), countsFrom1904),
      );
    },
    close: (tag) => {
      if (tag === "cellXfs") isInCellStyles = false;
    },
  });
  return writers;
}
