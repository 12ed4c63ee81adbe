// date, time, datetime and timedelta.
import {
  type Comparison,
  callMethod,
  compare,
  counted,
  isTruthy,
  type Value,
} from "../../runtime/core";
import "../../stdlib/datetime";
import { utcOffset } from "../../stdlib/datetime/offsets";
import {
  makeDate,
  makeDateTime,
  makeTime,
  PyDate,
  PyDateTime,
  PyTime,
  PyTimeDelta,
  UTC,
} from "../../stdlib/datetime/values";
import { SECONDS_PER_DAY } from "../../stdlib/time/calendar";
import type { Rules } from "../declare/markers";
import { temporalText } from "../dump/scalars";
import type { ProblemType } from "./messages";
import { looseNumber, looseText } from "./numbers";
import { Fit, type Run, type Validator } from "./run";
import {
  demand,
  durationOf,
  inMicroseconds,
  type Moment,
  readDay,
  readDuration,
  readMoment,
  readTime,
  Unreadable,
} from "./temporal-text";

type TemporalKind = "date" | "time" | "datetime" | "timedelta";
/** Text, or a count of seconds. */
type Source = string | number;

/** A larger timestamp counts milliseconds: in seconds it would lie beyond the year 2600. */
const LARGEST_IN_SECONDS = 2e10;
const FIRST_SECOND = Date.parse("0000-01-01T00:00:00Z") / 1000;
const LAST_SECOND = Date.parse("9999-12-31T23:59:59Z") / 1000;
const TIMESTAMP = /^[+-]?(\d{1,18}|\d+\.\d*|\.\d+)$/;
const NO_NAN = "NaN values not permitted";

function momentAt(timestamp: number): Moment {
  demand(!Number.isNaN(timestamp), NO_NAN);
  const scale = Math.abs(timestamp) > LARGEST_IN_SECONDS ? 1000 : 1;
  demand(
    timestamp / scale < LAST_SECOND + 1,
    "dates after 9999 are not supported as unix timestamps",
  );
  demand(
    timestamp / scale >= FIRST_SECOND,
    "dates before 0000 are not supported as unix timestamps",
  );
  const whole = Math.floor(timestamp / scale);
  const microseconds = Math.round(((timestamp - whole * scale) / scale) * 1e6);
  const date = new Date((whole + Math.floor(microseconds / 1e6)) * 1000);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    microsecond: microseconds % 1e6,
    tzinfo: UTC,
  };
}

function attempt<Result>(read: () => Result): Result | Unreadable {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof Unreadable) return thrown;
    throw thrown;
  }
}

function isMidnight({ hour, minute, second, microsecond }: Moment): boolean {
  return !(hour || minute || second || microsecond);
}

interface Reading {
  input: Value;
  run: Run;
  isStrict: boolean;
}

function refuse(type: ProblemType, { reason }: Unreadable, { input, run }: Reading): undefined {
  return run.fail(type, input, { error: reason });
}

const YEAR_ZERO = new Unreadable("year 0 is out of range");

type Reader = (text: string) => Moment;

/** Unless the field is strict, a date may be written as a datetime, and the other way round. */
function readEither(
  source: Source,
  read: Reader,
  readOther: Reader,
  { run, isStrict }: Reading,
): Moment | Unreadable {
  if (typeof source === "number" || TIMESTAMP.test(source))
    return attempt(() => momentAt(Number(source)));
  const moment = attempt(() => read(source));
  if (!(moment instanceof Unreadable) || isStrict) return moment;
  return run.fitted(
    Fit.converted,
    attempt(() => readOther(source)),
  );
}

function toDate(source: Source | PyDate, reading: Reading): Value | undefined {
  const { input, run, isStrict } = reading;
  const moment =
    source instanceof PyDate ? source : readEither(source, readDay, readMoment, reading);
  if (moment instanceof Unreadable) {
    return refuse(isStrict ? "date_parsing" : "date_from_datetime_parsing", moment, reading);
  }
  if (!isMidnight(moment)) return run.fail("date_from_datetime_inexact", input);
  return moment.year === 0 ? refuse("date_parsing", YEAR_ZERO, reading) : makeDate(moment);
}

function toDateTime(source: Source | PyDate, reading: Reading): Value | undefined {
  const moment =
    source instanceof PyDate ? source : readEither(source, readMoment, readDay, reading);
  if (moment instanceof Unreadable) {
    const triedDate = typeof source === "string" && !reading.isStrict;
    return refuse(triedDate ? "datetime_from_date_parsing" : "datetime_parsing", moment, reading);
  }
  if (moment.year === 0) return refuse("datetime_parsing", YEAR_ZERO, reading);
  return makeDateTime(moment, moment as Moment);
}

function timeFrom(source: Source): PyTime {
  if (typeof source === "string") return makeTime(readTime(source));
  demand(!Number.isNaN(source), NO_NAN);
  demand(source >= 0, "time in seconds should be positive");
  demand(source < SECONDS_PER_DAY, "numeric times may not exceed 86,399 seconds");
  return makeTime(momentAt(source));
}

function durationFrom(source: Source): PyTimeDelta {
  if (typeof source === "string") return readDuration(source);
  demand(!Number.isNaN(source), NO_NAN);
  return durationOf(
    inMicroseconds(Math.max(-Number.MAX_VALUE, Math.min(source, Number.MAX_VALUE))),
  );
}

function convert(kind: TemporalKind, source: Source, reading: Reading): Value | undefined {
  if (kind === "date") return toDate(source, reading);
  if (kind === "datetime") return toDateTime(source, reading);
  const result = attempt(() => (kind === "time" ? timeFrom(source) : durationFrom(source)));
  if (!(result instanceof Unreadable)) return result;
  return refuse(kind === "time" ? "time_parsing" : "time_delta_parsing", result, reading);
}

const IS_OF_KIND: Record<TemporalKind, (value: Value) => boolean> = {
  date: (value) => value instanceof PyDate && !(value instanceof PyDateTime),
  time: (value) => value instanceof PyTime,
  datetime: (value) => value instanceof PyDateTime,
  timedelta: (value) => value instanceof PyTimeDelta,
};

function toTemporal(kind: TemporalKind, reading: Reading): Value | undefined {
  const { input, run, isStrict } = reading;
  const wrongType = kind === "timedelta" ? "time_delta_type" : (`${kind}_type` as const);
  // JSON has no other way to write one, so there text passes even a strict field.
  const isNativeText = run.isJson && typeof input === "string";
  if (isStrict && !isNativeText) return run.fail(wrongType, input);
  run.fitted(isNativeText ? Fit.compatible : Fit.converted, undefined);
  if (input instanceof PyDate && kind === "date") return toDate(input, reading);
  if (input instanceof PyDate && kind === "datetime") return toDateTime(input, reading);
  const source = typeof input === "boolean" ? undefined : (looseText(input) ?? looseNumber(input));
  return source === undefined ? run.fail(wrongType, input) : convert(kind, source, reading);
}

/** The rules of `PastDate`, `AwareDatetime` and their kin. */
function complaintAbout(value: Value, { tense, is_aware }: Rules): ProblemType | undefined {
  if (!(value instanceof PyDate)) return undefined;
  const hasTime = value instanceof PyDateTime;
  if (hasTime && is_aware !== undefined && is_aware !== (utcOffset(value) !== undefined)) {
    return is_aware ? "timezone_aware" : "timezone_naive";
  }
  if (tense !== "past" && tense !== "future") return undefined;
  const now = hasTime ? callMethod(value, "now", value.tzinfo) : callMethod(value, "today");
  if (isTruthy(compare(tense === "past" ? "<" : ">", value, now))) return undefined;
  return `${hasTime ? "datetime" : "date"}_${tense}`;
}

export function temporalValidator(kind: TemporalKind, rules: Rules = {}): Validator {
  const isOfKind = IS_OF_KIND[kind];
  return (input, run) => {
    const value = isOfKind(input)
      ? input
      : toTemporal(kind, { input, run, isStrict: run.isStrict(rules) });
    const complaint = value === undefined ? undefined : complaintAbout(value, rules);
    return complaint === undefined ? value : run.fail(complaint, input);
  };
}

/** Compares with a bound. When only one of the two has a time zone, their clocks are compared. */
export function compareLoosely(operator: Comparison, value: Value, bound: Value): Value {
  if (value instanceof PyDateTime && bound instanceof PyDateTime) {
    const isMixed = (value.tzinfo === null) !== (bound.tzinfo === null);
    const clockOf = (moment: PyDateTime): Value =>
      makeDateTime(moment, { ...moment, tzinfo: null });
    if (isMixed) return compare(operator, clockOf(value), clockOf(bound));
  }
  if (value instanceof PyTime && bound instanceof PyTime) {
    const isMixed = (value.tzinfo === null) !== (bound.tzinfo === null);
    const clockOf = (time: PyTime): Value => makeTime({ ...time, tzinfo: null });
    if (isMixed) return compare(operator, clockOf(value), clockOf(bound));
  }
  return compare(operator, value, bound);
}

/** A bound as its message shows it: "2026-03-01", or "1 day and 2 hours". */
export function boundText(bound: Value): string {
  if (!(bound instanceof PyTimeDelta)) return temporalText(bound) as string;
  const { days, seconds, microseconds } = bound;
  const parts = Object.entries({
    day: days,
    hour: Math.floor(seconds / 3600),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
    microsecond: microseconds,
  }).filter(([, count]) => count !== 0);
  return parts.map(([unit, count]) => counted(count, unit)).join(" and ") || "0 seconds";
}
