// The layouts of `datetime`, and how to make valid instances. Import them from ./index, which
// also gives them their methods.
import {
  allocate,
  call,
  nativeType,
  overflowError,
  PyObject,
  type PyType,
  repr,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../runtime/core";
import { type CalendarDay, daysInMonth, SECONDS_PER_DAY, type WallTime } from "../time/calendar";

export const MIN_YEAR = 1;
export const MAX_YEAR = 9999;
export const MAX_DAYS = 999_999_999;
export const MICROSECONDS_PER_DAY = SECONDS_PER_DAY * 1e6;

export class PyTimeDelta extends PyObject {
  /** Only `days` may be negative. `makeTimeDelta` normalises. */
  constructor(
    readonly days: number,
    readonly seconds: number,
    readonly microseconds: number,
  ) {
    super();
  }

  get totalMicroseconds(): bigint {
    return (
      BigInt(this.days * SECONDS_PER_DAY + this.seconds) * 1_000_000n + BigInt(this.microseconds)
    );
  }
}

export class PyTzInfo extends PyObject {}

export class PyTimezone extends PyTzInfo {
  constructor(
    readonly offset: PyTimeDelta,
    readonly name?: string,
  ) {
    super();
  }
}

/** What `time` and `datetime` share. */
export interface TimeOfDay {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly microsecond: number;
  readonly tzinfo: PyTzInfo | null;
  readonly fold: number;
}

export class PyDate extends PyObject {
  constructor(
    readonly year: number,
    readonly month: number,
    readonly day: number,
  ) {
    super();
  }
}

export class PyTime extends PyObject implements TimeOfDay {
  constructor(
    readonly hour: number,
    readonly minute: number,
    readonly second: number,
    readonly microsecond: number,
    readonly tzinfo: PyTzInfo | null,
    readonly fold: number,
  ) {
    super();
  }
}

export class PyDateTime extends PyDate implements TimeOfDay {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly microsecond: number;

  constructor(
    wall: WallTime,
    microsecond: number,
    readonly tzinfo: PyTzInfo | null,
    readonly fold: number,
  ) {
    super(wall.year, wall.month, wall.day);
    this.hour = wall.hour;
    this.minute = wall.minute;
    this.second = wall.second;
    this.microsecond = microsecond;
  }
}

export const timeDeltaType = nativeType("datetime.timedelta", PyTimeDelta, { qualified: true });
export const tzInfoType = nativeType("datetime.tzinfo", PyTzInfo, { qualified: true });
export const timezoneType = nativeType("datetime.timezone", PyTimezone, {
  qualified: true,
  base: tzInfoType,
  final: true,
});
export const dateType = nativeType("datetime.date", PyDate, { qualified: true });
export const timeType = nativeType("datetime.time", PyTime, { qualified: true });
export const dateTimeType = nativeType("datetime.datetime", PyDateTime, {
  qualified: true,
  base: dateType,
});

export const UTC = new PyTimezone(new PyTimeDelta(0, 0, 0));

/** Takes whole numbers of any sign. */
export function makeTimeDelta(
  days: number,
  seconds: number = 0,
  microseconds: number = 0,
): PyTimeDelta {
  const carriedSeconds = Math.floor(microseconds / 1e6);
  const allSeconds = seconds + carriedSeconds;
  const carriedDays = Math.floor(allSeconds / SECONDS_PER_DAY);
  const allDays = days + carriedDays + 0;
  if (Math.abs(allDays) >= 2 ** 31) throw overflowError("Python int too large to convert to C int");
  if (Math.abs(allDays) > MAX_DAYS)
    throw overflowError(`days=${allDays}; must have magnitude <= ${MAX_DAYS}`);
  return new PyTimeDelta(
    allDays,
    allSeconds - carriedDays * SECONDS_PER_DAY + 0,
    microseconds - carriedSeconds * 1e6 + 0,
  );
}

export function timeDeltaOfMicroseconds(total: bigint): PyTimeDelta {
  const day = BigInt(MICROSECONDS_PER_DAY);
  return makeTimeDelta(Number(total / day), 0, Number(total % day));
}

/** An offset from UTC in microseconds. `source` ends the error for one of a day or more. */
export function checkedOffset(offset: PyTimeDelta, source: string = ""): number {
  const total = offset.days * MICROSECONDS_PER_DAY + offset.seconds * 1e6 + offset.microseconds;
  if (Math.abs(total) < MICROSECONDS_PER_DAY) return total;
  throw valueError(
    `offset must be a timedelta strictly between -timedelta(hours=24) and timedelta(hours=24)${source}.`,
  );
}

export function makeTimezone(offset: PyTimeDelta, name?: string): PyTimezone {
  const isUtc = offset.totalMicroseconds === 0n && name === undefined;
  if (offset.days !== 0) checkedOffset(offset, `, not ${repr(offset)}`);
  return isUtc ? UTC : new PyTimezone(offset, name);
}

export function asTzInfo(value: Value = null): PyTzInfo | null {
  if (value === null || value instanceof PyTzInfo) return value;
  throw typeError(
    `tzinfo argument must be None or of a tzinfo subclass, not type '${typeName(value)}'`,
    'Use timezone.utc, or ZoneInfo("Europe/Paris") from the zoneinfo module.',
  );
}

export function checkDay({ year, month, day }: CalendarDay): void {
  if (year < MIN_YEAR || year > MAX_YEAR) {
    const hint =
      year > 50_000 ? "If the timestamp is in milliseconds, divide it by 1000." : undefined;
    throw valueError(`year ${year} is out of range`, hint);
  }
  if (month < 1 || month > 12) throw valueError("month must be in 1..12");
  if (day < 1 || day > daysInMonth(year, month)) throw valueError("day is out of range for month");
}

function checkTimeOfDay({ hour, minute, second, microsecond, fold }: TimeOfDay): void {
  if (hour < 0 || hour > 23) throw valueError("hour must be in 0..23");
  if (minute < 0 || minute > 59) throw valueError("minute must be in 0..59");
  if (second < 0 || second > 59) throw valueError("second must be in 0..59");
  if (microsecond < 0 || microsecond > 999_999)
    throw valueError("microsecond must be in 0..999999");
  if (fold !== 0 && fold !== 1) throw valueError("fold must be either 0 or 1");
}

/** Raises ValueError for a field out of range, as `makeTime` and `makeDateTime` do. */
export function makeDate(date: CalendarDay, cls: PyType = dateType): PyDate {
  checkDay(date);
  return allocate(cls, PyDate, date.year, date.month, date.day);
}

/** A field that is left out is zero, or None. */
export function makeTime(fields: Partial<TimeOfDay>, cls: PyType = timeType): PyTime {
  const { hour = 0, minute = 0, second = 0, microsecond = 0, tzinfo = null, fold = 0 } = fields;
  const time = allocate(cls, PyTime, hour, minute, second, microsecond, tzinfo, fold);
  checkTimeOfDay(time);
  return time;
}

export function makeDateTime(
  date: CalendarDay,
  time: Partial<TimeOfDay> = {},
  cls: PyType = dateTimeType,
): PyDateTime {
  const { year, month, day } = date;
  const { hour = 0, minute = 0, second = 0, microsecond = 0, tzinfo = null, fold = 0 } = time;
  const wall = { year, month, day, hour, minute, second };
  const created = allocate(cls, PyDateTime, wall, microsecond, tzinfo, fold);
  checkDay(created);
  checkTimeOfDay(created);
  return created;
}

export function constructorArguments(value: PyDate | PyTime): Value[] {
  const date = value instanceof PyDate ? [value.year, value.month, value.day] : [];
  if (!(value instanceof PyDateTime || value instanceof PyTime)) return date;
  return [...date, value.hour, value.minute, value.second, value.microsecond, value.tzinfo];
}

/** The same value as an instance of `cls`, made by calling it, since it may have a constructor. */
export function asInstanceOf(cls: PyType, value: PyDate | PyTime): Value {
  if (cls === value.type) return value;
  const keywords = new Map("fold" in value && value.fold === 1 ? [["fold", 1]] : []);
  return call(cls, constructorArguments(value), keywords);
}
