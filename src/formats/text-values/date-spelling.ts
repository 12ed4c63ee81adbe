// Takes a written date or time apart, without deciding whether the day or the month comes first.
import { DATE_ORDERS, type DateOrder } from "../../protocol/settings";
import { isWeekday, monthNamed } from "./calendar-words";

export interface DateSpelling {
  /** The ISO date under each order that gives a real day. There is at least one. */
  readings: Partial<Record<DateOrder, string>>;
  /** As ISO text. */
  time?: string;
}

const CLOCK =
  /(\d\d?)(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?|(?=\s*[ap]\.?m))\s*(?:([ap])\.?m\.?)?\s*(Z|UTC|GMT|Uhr)?\s*([+-]\d\d:?\d\d)?$/i;
const NUMERIC = /^(\d{1,4})\s*([-/.\s])\s*(\d\d?)\s*\2\s*(\d{1,4})\.?$/;
const YEAR_FIRST = /^(\d{4})(?:(\d\d)(\d\d)|年(\d\d?)月(\d\d?)日)$/;
const FILLER = /^(?:st|nd|rd|th|er|of|the|de|del|den)$/i;
/** Two-digit years from this one on are in the 1900s, as for `strptime`. */
const CENTURY_PIVOT = 69;

function isoDate(year: string, month: string | number, day: string): string | undefined {
  if ((year.length !== 2 && year.length !== 4) || day.length > 2) return undefined;
  const century = year.length === 4 ? "" : Number(year) < CENTURY_PIVOT ? "20" : "19";
  const date = new Date(Date.UTC(Number(century + year), Number(month) - 1, Number(day)));
  if (date.getUTCMonth() !== Number(month) - 1) return undefined;
  return `${century}${year}-${`${month}`.padStart(2, "0")}-${day.padStart(2, "0")}`;
}

function inEveryOrder(date: string | undefined): DateSpelling["readings"] {
  return { dmy: date, mdy: date, ymd: date };
}

function isoTime([, hours, minutes = "00", seconds = "00", half, zone, offset]: RegExpExecArray):
  | string
  | undefined {
  let hour = Number(hours);
  if (half !== undefined) {
    if (hour > 12) return undefined;
    hour = (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  }
  const suffix = offset ?? (zone === undefined || /uhr/i.test(zone) ? "" : "Z");
  return `${`${hour}`.padStart(2, "0")}:${minutes}:${seconds.replace(",", ".")}${suffix}`;
}

export function timeSpelling(text: string): string | undefined {
  const clock = CLOCK.exec(text);
  return clock?.index === 0 ? isoTime(clock) : undefined;
}

function withMonthName(text: string): string | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  const words = (text.match(/[\p{L}\p{M}]+/gu) ?? []).filter((word) => !FILLER.test(word));
  if (numbers.length !== 2 || words.length === 0 || !words.slice(0, -1).every(isWeekday))
    return undefined;
  const month = monthNamed(words[words.length - 1]);
  const [day, year] = numbers[0].length === 4 ? numbers.reverse() : numbers;
  return month === undefined ? undefined : isoDate(year, month, day);
}

function readingsOf(text: string): DateSpelling["readings"] {
  const numeric = NUMERIC.exec(text);
  if (numeric === null) {
    const [, year, month, day] = YEAR_FIRST.exec(text)?.filter(Boolean) ?? [];
    return inEveryOrder(year === undefined ? withMonthName(text) : isoDate(year, month, day));
  }
  const [, first, , second, third] = numeric;
  if (first.length === 4) return inEveryOrder(isoDate(first, second, third));
  return {
    dmy: isoDate(third, second, first),
    mdy: isoDate(third, first, second),
    ymd: isoDate(first, second, third),
  };
}

export function dateSpelling(text: string): DateSpelling | undefined {
  const clock = CLOCK.exec(text);
  const time = clock === null ? undefined : isoTime(clock);
  if (clock !== null && time === undefined) return undefined;
  const date = text.slice(0, clock?.index).replace(/(?:(?<=\d)T|[\s,]+(?:at|um|à)?\s*)$/, "");
  const readings = readingsOf(date);
  return DATE_ORDERS.some((order) => readings[order]) ? { readings, time } : undefined;
}
