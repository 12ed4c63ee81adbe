// The Gregorian calendar, extended backwards. Day 1 is 1 January of the year 1, a Monday.

export interface CalendarDay {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface WallTime extends CalendarDay {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

export const SECONDS_PER_DAY = 86_400;
/** 1 January 1970. */
const EPOCH_ORDINAL = 719_163;

export const MONTH_NAMES = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];
export const WEEKDAY_NAMES = [
  "Monday",
  "Tuesday",
  "Wednesday",
  "Thursday",
  "Friday",
  "Saturday",
  "Sunday",
];

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

export function floorModulo(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor + 0;
}

function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function daysBeforeMonth(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month - 1] + (month > 2 && isLeapYear(year) ? 1 : 0);
}

export function daysInMonth(year: number, month: number): number {
  return daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);
}

export function daysBeforeYear(year: number): number {
  const past = year - 1;
  return 365 * past + Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
}

/** Counted from 1. */
export function dayOfYear({ year, month, day }: CalendarDay): number {
  return daysBeforeMonth(year, month) + day;
}

export function toOrdinal(date: CalendarDay): number {
  return daysBeforeYear(date.year) + dayOfYear(date);
}

export function fromOrdinal(ordinal: number): CalendarDay {
  // Both estimates are right or one too low.
  let year = Math.floor((ordinal - 2) / 365.2425) + 1;
  if (ordinal > daysBeforeYear(year + 1)) year++;
  const yearDay = ordinal - daysBeforeYear(year);
  let month = Math.ceil(yearDay / 31);
  if (yearDay > daysBeforeMonth(year, month + 1)) month++;
  return { year, month, day: yearDay - daysBeforeMonth(year, month) };
}

/** Monday is 0. */
export function weekdayOf(ordinal: number): number {
  return floorModulo(ordinal - 1, 7);
}

/** The ISO year, week and weekday. A week belongs to the year that holds its Thursday. */
export function toIsoWeek(ordinal: number): [year: number, week: number, weekday: number] {
  const weekday = weekdayOf(ordinal);
  const thursday = fromOrdinal(ordinal - weekday + 3);
  return [thursday.year, Math.ceil(dayOfYear(thursday) / 7), weekday + 1];
}

/** The ordinal of an ISO week date. Week 1 is the one with 4 January. */
export function fromIsoWeek(year: number, week: number, weekday: number): number {
  const fourth = daysBeforeYear(year) + 4;
  return fourth - weekdayOf(fourth) + 7 * (week - 1) + weekday - 1;
}

/** Seconds since 1970, as if the wall clock showed UTC. */
export function toSeconds(time: WallTime): number {
  const days = toOrdinal(time) - EPOCH_ORDINAL;
  return days * SECONDS_PER_DAY + time.hour * 3600 + time.minute * 60 + time.second;
}

export function fromSeconds(seconds: number): WallTime {
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const { year, month, day } = fromOrdinal(days + EPOCH_ORDINAL);
  const rest = seconds - days * SECONDS_PER_DAY;
  const hour = Math.floor(rest / 3600);
  return { year, month, day, hour, minute: Math.floor(rest / 60) % 60, second: rest % 60 };
}

export function zeroPadded(value: number, width: number = 2): string {
  if (width === 2) return value < 10 ? `0${value}` : `${value}`;
  return String(value).padStart(width, "0");
}
