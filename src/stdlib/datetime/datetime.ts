import {
  type Comparison,
  callMethod,
  codePointLength,
  comparisonMethods,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineValues,
  hashItems,
  holds,
  makeFloat,
  NotImplemented,
  typeError,
  typeName,
  type Value,
  wrongType,
} from "../../runtime/core";
import { addInts, divideInts, multiplyInts } from "../../runtime/types/numbers/int-math";
import { fromSeconds, toSeconds } from "../time/calendar";
import { currentMicroseconds } from "../time/clock";
import { strptime } from "../time/strptime";
import { makeStructTime } from "../time/struct-time";
import {
  dateTimeAt,
  type Instant,
  instantOf,
  localTimezone,
  normalized,
  shifted,
  splitTimestamp,
  wallDateTime,
} from "./instants";
import { isoArgument, isoDateTime, parseIsoDateTime } from "./iso";
import { NAIVE_HINT, offsetBetween, utcOffset, zoneDelta } from "./offsets";
import {
  clockArguments,
  defineTimeOfDay,
  foldArgument,
  requiredDay,
  shownName,
  zoneArgument,
} from "./shared";
import {
  asInstanceOf,
  asTzInfo,
  dateTimeType,
  MAX_YEAR,
  MIN_YEAR,
  makeDate,
  makeDateTime,
  makeTime,
  makeTimeDelta,
  makeTimezone,
  PyDate,
  PyDateTime,
  PyTime,
  PyTimeDelta,
} from "./values";

function withFold(time: PyDateTime, fold: number): PyDateTime {
  return time.fold === fold ? time : new PyDateTime(time, time.microsecond, time.tzinfo, fold);
}

/** Whether the clocks skipped or repeated the time. PEP 495 has it equal nothing in another zone. */
function isAmbiguous(time: PyDateTime): boolean {
  return utcOffset(withFold(time, 0)) !== utcOffset(withFold(time, 1));
}

function compareTo(operator: Comparison, a: PyDateTime, b: Value): Value {
  if (!(b instanceof PyDate)) return NotImplemented;
  const isEquality = operator === "==" || operator === "!=";
  if (!(b instanceof PyDateTime)) {
    if (isEquality) return operator === "!=";
    throw typeError(
      `can't compare ${typeName(a)} to ${typeName(b)}`,
      "Take the day of the datetime with .date(), and compare that.",
    );
  }
  const ahead = offsetBetween(a, b);
  if (ahead === undefined) {
    if (isEquality) return operator === "!=";
    throw typeError("can't compare offset-naive and offset-aware datetimes", NAIVE_HINT);
  }
  if (isEquality && a.tzinfo !== b.tzinfo && (isAmbiguous(a) || isAmbiguous(b)))
    return operator === "!=";
  return holds(
    operator,
    (toSeconds(a) - toSeconds(b)) * 1e6 + a.microsecond - b.microsecond - ahead,
  );
}

function plus(self: PyDateTime, other: Value): Value {
  return other instanceof PyTimeDelta ? shifted(self, other) : NotImplemented;
}

function minus(a: PyDateTime, b: Value): Value {
  if (b instanceof PyTimeDelta) return shifted(a, b, -1);
  if (!(b instanceof PyDateTime)) return NotImplemented;
  const ahead = offsetBetween(a, b);
  if (ahead === undefined)
    throw typeError("can't subtract offset-naive and offset-aware datetimes", NAIVE_HINT);
  return makeTimeDelta(0, toSeconds(a) - toSeconds(b), a.microsecond - b.microsecond - ahead);
}

/** The instant of an aware time, or the wall clock of a naive one. */
function utcReading(time: PyDateTime): Instant {
  return normalized(toSeconds(time), time.microsecond - (utcOffset(time) ?? 0));
}

function parse(text: string, format: string): PyDateTime {
  const parsed = strptime(text, format);
  const { hour, minute, second, microsecond, offset, zoneName } = parsed;
  const tzinfo = offset === undefined ? null : makeTimezone(makeTimeDelta(0, 0, offset), zoneName);
  return makeDateTime(parsed, { hour, minute, second, microsecond, tzinfo });
}

function combine(date: Value, time: Value, tzinfo: Value | undefined): PyDateTime {
  if (!(date instanceof PyDate)) throw wrongType("combine() argument 1", "datetime.date", date);
  if (!(time instanceof PyTime)) throw wrongType("combine() argument 2", "datetime.time", time);
  return makeDateTime(date, tzinfo === undefined ? time : { ...time, tzinfo: asTzInfo(tzinfo) });
}

function inZone(self: PyDateTime, zone: Value | undefined): Value {
  const tzinfo = asTzInfo(zone);
  if (tzinfo !== null && tzinfo === self.tzinfo) return self;
  const instant = instantOf(self);
  return dateTimeAt(self.type, instant, tzinfo ?? localTimezone(instant[0]));
}

function timestampOf(self: PyDateTime): number {
  const [seconds, microsecond] = instantOf(self);
  if (self.tzinfo === null) return seconds + microsecond / 1e6;
  return divideInts(addInts(multiplyInts(seconds, 1e6), microsecond), 1e6);
}

const now = (): Instant => normalized(0, currentMicroseconds());

defineConstructor(
  dateTimeType,
  "datetime(year?: int, month?: int, day?: int, hour?: int, minute?: int, second?: int, microsecond?: int, tzinfo?, *, fold?: int)",
  (cls, year, month, day, hour, minute, second, microsecond, zone, fold) => {
    const time = { hour, minute, second, microsecond, tzinfo: asTzInfo(zone), fold };
    return makeDateTime(requiredDay(year, month, day), time, cls);
  },
);

defineClassMethods(dateTimeType, {
  "now(tz?)": (cls, zone) => dateTimeAt(cls, now(), asTzInfo(zone)),
  "utcnow()": (cls) => asInstanceOf(cls, wallDateTime(now(), null)),
  "fromtimestamp(timestamp, tz?)": (cls, timestamp, zone) =>
    dateTimeAt(cls, splitTimestamp(timestamp), asTzInfo(zone)),
  "utcfromtimestamp(timestamp, /)": (cls, timestamp) =>
    asInstanceOf(cls, wallDateTime(splitTimestamp(timestamp), null)),
  "fromisoformat(text, /)": (cls, text) => asInstanceOf(cls, parseIsoDateTime(isoArgument(text))),
  "strptime(text: str, format: str, /)": (cls, text, format) =>
    asInstanceOf(cls, parse(text, format)),
  "combine(date, time, tzinfo?)": (cls, date, time, zone) =>
    asInstanceOf(cls, combine(date, time, zone)),
});

defineTimeOfDay(dateTimeType);
defineMethods(dateTimeType, {
  ...comparisonMethods(compareTo),
  "__add__(other, /)": plus,
  "__radd__(other, /)": plus,
  "__sub__(other, /)": minus,
  "__hash__()": (self) => hashItems(utcReading(withFold(self, 0))),
  "__repr__()": (self) =>
    `${shownName(self)}(${self.year}, ${self.month}, ${self.day}, ${clockArguments(self)}${foldArgument(self)}${zoneArgument(self)})`,
  "__str__()": (self) => callMethod(self, "isoformat", " "),
  "isoformat(sep?: str, timespec?: str)": (self, separator = "T", timespec) => {
    if (codePointLength(separator) !== 1)
      throw wrongType("isoformat() argument 1", "a unicode character", separator);
    return isoDateTime(self, separator, timespec);
  },
  "date()": (self) => makeDate(self),
  "time()": (self) => makeTime({ ...self, tzinfo: null }),
  "timetz()": (self) => makeTime(self),
  "timestamp()": (self) => makeFloat(timestampOf(self)),
  "astimezone(tz?)": inZone,
  "timetuple()": (self) => {
    const saving = zoneDelta(self, "dst");
    return makeStructTime(self, saving === null ? -1 : saving.totalMicroseconds === 0n ? 0 : 1);
  },
  "utctimetuple()": (self) => makeStructTime(fromSeconds(utcReading(self)[0]), 0),
  "replace(year?: int, month?: int, day?: int, hour?: int, minute?: int, second?: int, microsecond?: int, tzinfo?, *, fold?: int)":
    (
      self,
      year = self.year,
      month = self.month,
      day = self.day,
      hour = self.hour,
      minute = self.minute,
      second = self.second,
      microsecond = self.microsecond,
      zone = self.tzinfo,
      fold = self.fold,
    ) => {
      const time = { hour, minute, second, microsecond, tzinfo: asTzInfo(zone), fold };
      return makeDateTime({ year, month, day }, time, self.type);
    },
});

defineValues(dateTimeType, {
  min: makeDateTime({ year: MIN_YEAR, month: 1, day: 1 }),
  max: makeDateTime(
    { year: MAX_YEAR, month: 12, day: 31 },
    { hour: 23, minute: 59, second: 59, microsecond: 999_999 },
  ),
  resolution: makeTimeDelta(0, 0, 1),
});
