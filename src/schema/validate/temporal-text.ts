// Reads dates, times and durations. Each says exactly what is wrong, for a model to correct.
import {
  makeTimeDelta,
  makeTimezone,
  type PyTimeDelta,
  type TimeOfDay,
  timeDeltaOfMicroseconds,
} from "../../stdlib/datetime/values";
import { type CalendarDay, daysInMonth, SECONDS_PER_DAY } from "../../stdlib/time/calendar";

/** Thrown by a reader. */
export class Unreadable {
  constructor(readonly reason: string) {}
}

const TOO_SHORT = "input is too short";
const MOST_DAYS = 999_999_999;

class Cursor {
  private at = 0;

  constructor(private readonly text: string) {}

  get remaining(): number {
    return this.text.length - this.at;
  }

  /** Moves past a sticky pattern, if it comes next. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  expect(pattern: RegExp, reason: string): string {
    const found = this.take(pattern);
    demand(found !== undefined, reason);
    return found;
  }

  twoDigits(reason: string): number {
    return Number(this.expect(/\d\d/y, reason));
  }

  finish<Result>(result: Result): Result {
    demand(this.remaining === 0, "unexpected extra characters at the end of the input");
    return result;
  }
}

export function demand(condition: boolean, reason: string): asserts condition {
  if (!condition) throw new Unreadable(reason);
}

function demandAtMost(value: number, most: number, part: string): void {
  demand(value <= most, `${part} value is outside expected range of 0-${most}`);
}

function takeDay(cursor: Cursor): CalendarDay {
  const separator = "invalid date separator, expected `-`";
  demand(cursor.remaining >= "YYYY-MM-DD".length, TOO_SHORT);
  const year = Number(cursor.expect(/\d{4}/y, "invalid character in year"));
  cursor.expect(/-/y, separator);
  const month = cursor.twoDigits("invalid character in month");
  cursor.expect(/-/y, separator);
  const day = cursor.twoDigits("invalid character in day");
  demand(month >= 1 && month <= 12, "month value is outside expected range of 1-12");
  demand(day >= 1 && day <= daysInMonth(year, month), "day value is outside expected range");
  return { year, month, day };
}

type Clock = Pick<TimeOfDay, "hour" | "minute" | "second" | "microsecond">;

/** What follows the minutes. Digits beyond the microsecond are dropped. */
function takeSeconds(cursor: Cursor): Pick<Clock, "second" | "microsecond"> {
  if (!cursor.take(/:/y)) return { second: 0, microsecond: 0 };
  const second = cursor.twoDigits("invalid character in second");
  demandAtMost(second, 59, "second");
  if (!cursor.take(/[.,]/y)) return { second, microsecond: 0 };
  const digits = cursor.expect(/\d+/y, "second fraction digits missing after `.`");
  return { second, microsecond: Number(digits.slice(0, 6).padEnd(6, "0")) };
}

function takeZone(cursor: Cursor): TimeOfDay["tzinfo"] {
  if (cursor.remaining === 0) return null;
  if (cursor.take(/z/iy)) return makeTimezone(makeTimeDelta(0));
  const sign = cursor.expect(/[-+−]/y, "invalid timezone sign") === "+" ? 1 : -1;
  const hours = cursor.twoDigits("invalid timezone hour");
  cursor.take(/:/y);
  const minutes = cursor.twoDigits("invalid timezone minute");
  demandAtMost(minutes, 59, "timezone minute");
  demand(hours < 24, "timezone offset must be less than 24 hours");
  return makeTimezone(makeTimeDelta(0, sign * (hours * 3600 + minutes * 60)));
}

function takeTime(cursor: Cursor): Partial<TimeOfDay> {
  demand(cursor.remaining >= "HH:MM".length, TOO_SHORT);
  const hour = cursor.twoDigits("invalid character in hour");
  cursor.expect(/:/y, "invalid time separator, expected `:`");
  const minute = cursor.twoDigits("invalid character in minute");
  demandAtMost(hour, 23, "hour");
  demandAtMost(minute, 59, "minute");
  return { hour, minute, ...takeSeconds(cursor), tzinfo: takeZone(cursor) };
}

export function readDay(text: string): CalendarDay {
  const cursor = new Cursor(text);
  return cursor.finish(takeDay(cursor));
}

export function readTime(text: string): Partial<TimeOfDay> {
  const cursor = new Cursor(text);
  return cursor.finish(takeTime(cursor));
}

export type Moment = CalendarDay & Partial<TimeOfDay>;

export function readMoment(text: string): Moment {
  const cursor = new Cursor(text);
  const day = takeDay(cursor);
  cursor.expect(/[Tt_ ]/y, "invalid datetime separator, expected `T`, `t`, `_` or space");
  return cursor.finish({ ...day, ...takeTime(cursor) });
}

const DAYS_IN_UNIT: Partial<Record<string, number>> = { Y: 365, M: 30, W: 7, D: 1 };
const SECONDS_IN_UNIT: Partial<Record<string, number>> = { H: 3600, M: 60, S: 1 };

/** In microseconds, rounded. */
export function inMicroseconds(seconds: number): bigint {
  const whole = Math.trunc(seconds);
  return BigInt(whole) * 1_000_000n + BigInt(Math.round((seconds - whole) * 1e6));
}

/** What follows the `P` of ISO 8601. */
function takeIsoDuration(cursor: Cursor): bigint {
  let total: bigint | undefined;
  let isInTime = false;
  let hadFraction = false;
  while (cursor.remaining > 0) {
    if (cursor.take(/T/y)) {
      demand(!isInTime, "`t` character repeated in duration");
      isInTime = true;
      continue;
    }
    const whole = cursor.expect(/\d+/y, "invalid digit in duration");
    demand(Number(whole) < 2 ** 32, "a numeric value in the duration is too large");
    demand(!hadFraction, "quantity fraction invalid in duration");
    const fraction = cursor.take(/[.,]\d*/y);
    hadFraction = fraction !== undefined;
    const size = (isInTime ? SECONDS_IN_UNIT : DAYS_IN_UNIT)[cursor.take(/./y) ?? ""];
    demand(
      size !== undefined,
      `quantity invalid in ${isInTime ? "time" : "date"} part of duration`,
    );
    const seconds = isInTime ? size : size * SECONDS_PER_DAY;
    const part = Number(`0.${fraction?.slice(1) ?? ""}0`) * seconds;
    total = (total ?? 0n) + BigInt(whole) * inMicroseconds(seconds) + inMicroseconds(part);
  }
  demand(total !== undefined, TOO_SHORT);
  return total;
}

/** `H:MM:SS`, with any number of hours. */
function takeClockDuration(cursor: Cursor): bigint {
  demand(cursor.remaining >= "HH:MM".length, TOO_SHORT);
  const hours = Number(cursor.expect(/\d*:/y, "invalid character in hour").slice(0, -1));
  demand(cursor.remaining >= "MM".length, TOO_SHORT);
  demand(hours <= MOST_DAYS, "durations may not exceed 999,999,999 hours");
  const minute = cursor.twoDigits("invalid character in minute");
  demandAtMost(minute, 59, "minute");
  const { second, microsecond } = takeSeconds(cursor);
  return inMicroseconds(hours * 3600 + minute * 60 + second) + BigInt(microsecond);
}

/** `2 days, 1:30:00`, as Python prints it, or `2d`. */
function takeDaysDuration(cursor: Cursor): bigint {
  const days = BigInt(cursor.expect(/\d+/y, "invalid digit in duration"));
  cursor.expect(/ ?d(?:ays?|(?!a))/iy, '"day" identifier in duration not correctly formatted');
  cursor.take(/,? ?/y);
  const day = inMicroseconds(SECONDS_PER_DAY);
  const rest = cursor.remaining === 0 ? 0n : takeClockDuration(cursor);
  demand(rest < day, "durations may not exceed 999,999,999 hours");
  return days * day + rest;
}

export function durationOf(microseconds: bigint): PyTimeDelta {
  const limit = BigInt(MOST_DAYS) * inMicroseconds(SECONDS_PER_DAY);
  const isInRange =
    microseconds >= -limit && microseconds < limit + inMicroseconds(SECONDS_PER_DAY);
  demand(isInRange, "durations may not exceed 999,999,999 days");
  return timeDeltaOfMicroseconds(microseconds);
}

export function readDuration(text: string): PyTimeDelta {
  const cursor = new Cursor(text);
  const sign = cursor.take(/[-+]/y) === "-" ? -1n : 1n;
  demand(cursor.remaining > 0, TOO_SHORT);
  let size: bigint;
  if (cursor.take(/P/y)) size = takeIsoDuration(cursor);
  else if (/d/i.test(text) || text.length < "HH:MM".length) size = takeDaysDuration(cursor);
  else size = takeClockDuration(cursor);
  return durationOf(sign * cursor.finish(size));
}
