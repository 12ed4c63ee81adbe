// ISO 8601: `isoformat` and `fromisoformat`.
import {
  type PyException,
  repr,
  strValue,
  typeError,
  type Value,
  valueError,
} from "../../runtime/core";
import {
  type CalendarDay,
  fromIsoWeek,
  fromOrdinal,
  toIsoWeek,
  zeroPadded,
} from "../time/calendar";
import { readFraction, readOffset } from "../time/strptime";
import { offsetText, utcOffset } from "./offsets";
import {
  makeDate,
  makeDateTime,
  makeTime,
  makeTimeDelta,
  makeTimezone,
  type PyDate,
  type PyDateTime,
  type PyTime,
  type TimeOfDay,
} from "./values";

export function isoDate({ year, month, day }: CalendarDay): string {
  return `${zeroPadded(year, 4)}-${zeroPadded(month)}-${zeroPadded(day)}`;
}

/** How much of "12:34:56.789012" each `timespec` keeps. */
const LENGTHS = new Map([
  ["hours", 2],
  ["minutes", 5],
  ["seconds", 8],
  ["milliseconds", 12],
  ["microseconds", 15],
]);

export function isoTime(time: TimeOfDay, timespec: string = "auto"): string {
  const { hour, minute, second, microsecond } = time;
  const automatic = microsecond === 0 ? "seconds" : "microseconds";
  const length = LENGTHS.get(timespec === "auto" ? automatic : timespec);
  if (length === undefined) throw valueError("Unknown timespec value");
  const full = `${zeroPadded(hour)}:${zeroPadded(minute)}:${zeroPadded(second)}.${zeroPadded(microsecond, 6)}`;
  return full.slice(0, length) + offsetText(utcOffset(time), ":");
}

export function isoDateTime(value: PyDateTime, separator: string = "T", timespec?: string): string {
  return isoDate(value) + separator + isoTime(value, timespec);
}

export function hasIsoWeek(year: number, week: number): boolean {
  return toIsoWeek(fromIsoWeek(year, week, 1))[0] === year;
}

const DATE = /^(\d{4})(-?)(?:(\d\d)\2(\d\d)|W(\d\d)(?:\2(\d))?)/;
const TIME =
  /^(\d\d)(?:(:?)(\d\d)(?:\2(\d\d))?)?(?:[.,](\d+))?(?: ?(Z|[+-]\d\d(?:(:?)\d\d(?:\7\d\d(?:[.,]\d+)?)?)?))?$/;

/** The date at the start of the text, and what follows it. */
function readDate(text: string): [date: CalendarDay, rest: string] | undefined {
  const match = DATE.exec(text);
  if (match === null) return undefined;
  const [year, , month, day, week, weekday] = match.slice(1).map((part) => Number(part ?? 1));
  const rest = text.slice(match[0].length);
  if (match[5] === undefined) return [{ year, month, day }, rest];
  if (!hasIsoWeek(year, week) || weekday < 1 || weekday > 7) return undefined;
  return [fromOrdinal(fromIsoWeek(year, week, weekday)), rest];
}

function readTime(text: string): Partial<TimeOfDay> | undefined {
  const match = TIME.exec(text);
  if (match === null) return undefined;
  const [, hour, , minute = 0, second = 0, fraction, offset] = match;
  return {
    hour: Number(hour),
    minute: Number(minute),
    second: Number(second),
    microsecond: readFraction(fraction),
    tzinfo: offset === undefined ? null : makeTimezone(makeTimeDelta(0, 0, readOffset(offset))),
  };
}

export function isoArgument(value: Value): string {
  const text = strValue(value);
  if (text === undefined) throw typeError("fromisoformat: argument must be str");
  return text;
}

function invalid(text: string, example: string): PyException {
  return valueError(
    `Invalid isoformat string: ${repr(text)}`,
    `It must look like "${example}". For other layouts, use datetime.strptime(text, format).`,
  );
}

export function parseIsoDate(text: string): PyDate {
  const [date, rest] = readDate(text) ?? [];
  if (date === undefined || rest !== "") throw invalid(text, "2024-03-31");
  return makeDate(date);
}

export function parseIsoTime(text: string): PyTime {
  const time = readTime(text.replace(/^T/, ""));
  if (time === undefined) throw invalid(text, "14:30:00");
  return makeTime(time);
}

export function parseIsoDateTime(text: string): PyDateTime {
  const [date, rest = ""] = readDate(text) ?? [];
  // Any one character may separate the date from the time.
  const time = rest === "" ? {} : readTime(rest.replace(/^./su, ""));
  if (date === undefined || time === undefined) throw invalid(text, "2024-03-31T14:30:00");
  return makeDateTime(date, time);
}
