// Moving a `datetime` along the time line, and between zones.
import { callMethod, overflowError, type PyType, type Value } from "../../runtime/core";
import { roundHalfEven } from "../../runtime/types/numbers/float-math";
import { fromSeconds, SECONDS_PER_DAY, toSeconds } from "../time/calendar";
import { asSeconds } from "../time/clock";
import { localZone } from "../time/zone";
import { utcOffset } from "./offsets";
import {
  asInstanceOf,
  checkDay,
  MAX_YEAR,
  MIN_YEAR,
  makeTimeDelta,
  PyDateTime,
  type PyTimeDelta,
  PyTimezone,
  type PyTzInfo,
} from "./values";

/** Whole seconds since 1970, and the microseconds after them. */
export type Instant = [seconds: number, microsecond: number];

export function normalized(seconds: number, microseconds: number): Instant {
  const carried = Math.floor(microseconds / 1e6);
  return [seconds + carried + 0, microseconds - carried * 1e6 + 0];
}

export function splitTimestamp(timestamp: Value): Instant {
  const seconds = asSeconds(timestamp);
  return normalized(Math.trunc(seconds), roundHalfEven((seconds % 1) * 1e6));
}

/** The time that a clock shows, given as if it were an instant. */
export function wallDateTime(
  [seconds, microsecond]: Instant,
  tzinfo: PyTzInfo | null,
  fold: number = 0,
): PyDateTime {
  const wall = fromSeconds(seconds);
  checkDay(wall);
  return new PyDateTime(wall, microsecond, tzinfo, fold);
}

export function localDateTime(seconds: number, microsecond: number): PyDateTime {
  const zone = localZone();
  return wallDateTime([seconds + zone.offsetAt(seconds), microsecond], null, zone.foldAt(seconds));
}

/** Moves the clock, whatever its zone does meanwhile. */
export function shifted(
  time: PyDateTime,
  delta: PyTimeDelta,
  sign: number = 1,
  fold: number = 0,
): Value {
  const [seconds, microsecond] = normalized(
    toSeconds(time) + sign * (delta.days * SECONDS_PER_DAY + delta.seconds),
    time.microsecond + sign * delta.microseconds,
  );
  const wall = fromSeconds(seconds);
  if (wall.year < MIN_YEAR || wall.year > MAX_YEAR) throw overflowError("date value out of range");
  return asInstanceOf(time.type, new PyDateTime(wall, microsecond, time.tzinfo, fold));
}

/** A naive time is taken as local. */
export function instantOf(time: PyDateTime): Instant {
  const wall = toSeconds(time);
  const offset = utcOffset(time) ?? localZone().offsetOfWall(wall, time.fold) * 1e6;
  return normalized(wall, time.microsecond - offset);
}

/** The instant as `tzinfo` shows it, or as a naive local time. */
export function dateTimeAt(cls: PyType, instant: Instant, tzinfo: PyTzInfo | null): Value {
  if (tzinfo === null) return asInstanceOf(cls, localDateTime(...instant));
  return callMethod(tzinfo, "fromutc", asInstanceOf(cls, wallDateTime(instant, tzinfo)));
}

/** The local zone at one instant, as a fixed offset. */
export function localTimezone(seconds: number): PyTimezone {
  const zone = localZone();
  return new PyTimezone(makeTimeDelta(0, zone.offsetAt(seconds)), zone.abbreviationAt(seconds));
}
