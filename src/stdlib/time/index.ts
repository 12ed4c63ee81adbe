// The `time` module.

import {
  asInt,
  directKey,
  functions,
  makeFloat,
  makeInt,
  nativeFunction,
  nativeModule,
  overflowError,
  PyTuple,
  strValue,
  tuple,
  typeError,
  type Value,
  valueError,
} from "../../runtime/core";
import { sleep } from "../../runtime/system/effects";
import { daysInMonth, floorModulo, fromSeconds, toSeconds, zeroPadded } from "./calendar";
import { asSeconds, currentMicroseconds } from "./clock";
import { type Moment, strftime } from "./strftime";
import { strptime } from "./strptime";
import { makeStructTime, StructTime, structTimeType } from "./struct-time";
import { changeLocalZone, HALF_YEAR, localZone } from "./zone";

function instantOf(timestamp: Value = null): number {
  return Math.floor(timestamp === null ? currentMicroseconds() / 1e6 : asSeconds(timestamp)) + 0;
}

function localTime(timestamp?: Value): StructTime {
  const instant = instantOf(timestamp);
  const zone = localZone();
  const offset = zone.offsetAt(instant);
  const isSummer = zone.savingAt(instant) > 0 ? 1 : 0;
  return makeStructTime(
    fromSeconds(instant + offset),
    isSummer,
    zone.abbreviationAt(instant),
    offset,
  );
}

/** An instant of standard time and one of summer time, within half a year of `instant`. */
function seasons(instant: number): [winter: number, summer: number] {
  const zone = localZone();
  const samples = [0, 0.5, 1, 1.5].map((part) => instant + part * HALF_YEAR);
  const winter = samples.find((sample) => zone.savingAt(sample) === 0) ?? instant;
  return [winter, samples.find((sample) => zone.savingAt(sample) > 0) ?? winter];
}

function fieldsOf(time: Value, caller: string): number[] {
  if (!(time instanceof PyTuple)) throw typeError("Tuple or struct_time argument required");
  if (time.items.length !== 9) throw typeError(`${caller}(): illegal time tuple argument`);
  return time.items.map(asInt);
}

/** Fields out of range carry over, so that the 32nd of a month is in the next one. */
function makeTimestamp(time: Value): number {
  const [years, months, day, hour, minute, second, , , isSummer] = fieldsOf(time, "mktime");
  const [year, month] = [years + Math.floor((months - 1) / 12), floorModulo(months - 1, 12) + 1];
  const wall = toSeconds({ year, month, day, hour, minute, second });
  const zone = localZone();
  if (isSummer < 0) return wall - zone.offsetOfWall(wall, 0);
  const [winter, summer] = seasons(zone.instantGoverning(wall, 0));
  return wall - zone.offsetAt(isSummer > 0 ? summer : winter);
}

function checked(value: number, most: number, name: string): number {
  if (value < 0 || value > most) throw valueError(`${name} out of range`);
  return value;
}

function zoneText(time: Value, isSummer: number, code: string): string | undefined {
  const known = time instanceof StructTime ? time : new StructTime([]);
  if (code === "Z") {
    const name = strValue(known.zone);
    if (name !== undefined || isSummer < 0) return name ?? "";
    return localZone().abbreviationAt(seasons(instantOf())[Math.sign(isSummer)]);
  }
  if (code !== "z") return undefined;
  if (isSummer < 0) return "";
  const offset = asInt(known.offset ?? 0);
  const minutes = Math.floor(Math.abs(offset) / 60);
  return `${offset < 0 ? "-" : "+"}${zeroPadded(Math.floor(minutes / 60))}${zeroPadded(minutes % 60)}`;
}

function momentOf(time: Value, caller: string): Moment {
  const [year, month, day, hour, minute, second, weekday, yearDay, isSummer] = fieldsOf(
    time,
    caller,
  );
  return {
    year,
    month: checked(month, 12, "month") || 1,
    day: checked(day, 31, "day of month") || 1,
    hour: checked(hour, 23, "hour"),
    minute: checked(minute, 59, "minute"),
    second: checked(second, 61, "seconds"),
    weekday: (checked((weekday + 1) % 7, 6, "day of week") + 6) % 7,
    yearDay: checked(yearDay, 366, "day of year") || 1,
    special: (code) => zoneText(time, isSummer, code),
  };
}

function parseTime(text: string, format: string = "%a %b %d %H:%M:%S %Y"): StructTime {
  const parsed = strptime(text, format);
  const { year, month, day, zoneName, offset, weekday } = parsed;
  // A format without a year may still name 29 February, which is then placed in a leap year.
  const isYearlessLeapDay = month === 2 && day === 29 && !/%[Yycx]/.test(format);
  if (day > daysInMonth(year, month) && !isYearlessLeapDay)
    throw valueError("day is out of range for month");
  const isSummer = zoneName === undefined ? -1 : isSummerName(zoneName) ? 1 : 0;
  const { items } = makeStructTime(
    isYearlessLeapDay ? { ...parsed, year: 1904 } : parsed,
    isSummer,
  );
  const seconds = offset === undefined ? null : Math.trunc(offset / 1e6) + 0;
  return new StructTime(items.with(0, year).with(6, weekday ?? items[6]), zoneName, seconds);
}

function isSummerName(name: string): boolean {
  const [winter, summer] = seasons(instantOf());
  return winter !== summer && name.toUpperCase() === localZone().abbreviationAt(summer);
}

function pause(length: Value): void {
  const seconds = asSeconds(length);
  if (seconds < 0) throw valueError("sleep length must be non-negative");
  if (seconds * 1e9 >= 2 ** 63)
    throw overflowError("timestamp too large to convert to C _PyTime_t");
  sleep(seconds * 1000);
}

const ZONE_VARIABLES: Record<string, (winter: number, summer: number) => Value> = {
  timezone: (winter) => 0 - localZone().offsetAt(winter),
  altzone: (_, summer) => 0 - localZone().offsetAt(summer),
  daylight: (winter, summer) => (winter === summer ? 0 : 1),
  tzname: (...instants) => tuple(...instants.map((each) => localZone().abbreviationAt(each))),
};

/** A clock in both forms: `name()` in seconds, and `name_ns()`. */
function clock(name: string, nanoseconds: () => bigint): Record<string, Value> {
  return {
    [name]: nativeFunction(`${name}()`, () => makeFloat(Number(nanoseconds()) / 1e9)),
    [`${name}_ns`]: nativeFunction(`${name}_ns()`, () => makeInt(nanoseconds())),
  };
}

function processorTime(): bigint {
  const { user, system } = process.cpuUsage();
  return BigInt(user + system) * 1000n;
}

const timeModule = nativeModule("time", {
  struct_time: structTimeType,
  ...clock("monotonic", process.hrtime.bigint),
  ...clock("perf_counter", process.hrtime.bigint),
  ...clock("process_time", processorTime),
  ...clock("thread_time", processorTime),
  ...functions({
    "time()": () => makeFloat(currentMicroseconds() / 1e6),
    "time_ns()": () => BigInt(currentMicroseconds()) * 1000n,
    "sleep(seconds, /)": pause,
    "gmtime(seconds?, /)": (seconds) =>
      makeStructTime(fromSeconds(instantOf(seconds)), 0, "GMT", 0),
    "localtime(seconds?, /)": localTime,
    "mktime(time, /)": (time) => makeFloat(makeTimestamp(time)),
    "asctime(time?, /)": (time = localTime()) => strftime("%c", momentOf(time, "asctime")),
    "ctime(seconds?, /)": (seconds) => strftime("%c", momentOf(localTime(seconds), "ctime")),
    "strftime(format: str, time?, /)": (format, time = localTime()) =>
      strftime(format, momentOf(time, "strftime")),
    "strptime(string: str, format?: str, /)": parseTime,
    "tzset()": () => changeLocalZone(process.env.TZ),
  }),
});

// These are worked out when read, since they need Intl, which is slow to start.
for (const [name, describe] of Object.entries(ZONE_VARIABLES)) {
  Object.defineProperty(timeModule, directKey(name), {
    get: () => describe(...seasons(instantOf())),
    enumerable: true,
    configurable: true,
  });
}

export default timeModule;
