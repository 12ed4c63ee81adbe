import {
  callMethod,
  comparisonMethods,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  defineValues,
  holds,
  makeFloat,
  NotImplemented,
  nativeType,
  overflowError,
  PyTuple,
  tuple,
  tupleType,
  type Value,
  valueError,
} from "../../runtime/core";
import { defineItemNames } from "../support/struct-sequence";
import { fromIsoWeek, fromOrdinal, toIsoWeek, toOrdinal, weekdayOf } from "../time/calendar";
import { asSeconds, currentMicroseconds } from "../time/clock";
import { makeStructTime } from "../time/struct-time";
import { localDateTime } from "./instants";
import { hasIsoWeek, isoArgument, isoDate, parseIsoDate } from "./iso";
import { defineCommonMethods, formatted, requiredDay, shownName } from "./shared";
import {
  asInstanceOf,
  dateType,
  MAX_YEAR,
  MIN_YEAR,
  makeDate,
  makeDateTime,
  makeTimeDelta,
  PyDate,
  PyDateTime,
  PyTimeDelta,
} from "./values";

class IsoCalendarDate extends PyTuple {}

const isoCalendarType = nativeType("datetime.IsoCalendarDate", IsoCalendarDate, {
  qualified: true,
  base: tupleType,
  final: true,
});
defineItemNames(isoCalendarType, ["year", "week", "weekday"]);
defineMethods(isoCalendarType, {
  "__reduce__()": (self) => tuple(tupleType, tuple(tuple(...self.items))),
});

function shifted(date: PyDate, days: number): Value {
  const result = fromOrdinal(toOrdinal(date) + days);
  if (result.year < MIN_YEAR || result.year > MAX_YEAR)
    throw overflowError("date value out of range");
  return asInstanceOf(date.type, makeDate(result));
}

function plus(self: PyDate, other: Value): Value {
  return other instanceof PyTimeDelta ? shifted(self, other.days) : NotImplemented;
}

function minus(self: PyDate, other: Value): Value {
  if (other instanceof PyTimeDelta) return shifted(self, -other.days);
  if (!(other instanceof PyDate) || other instanceof PyDateTime) return NotImplemented;
  return makeTimeDelta(toOrdinal(self) - toOrdinal(other));
}

function fromIsoCalendar(year: number, week: number, weekday: number): PyDate {
  if (year < MIN_YEAR || year > MAX_YEAR) throw valueError(`Year is out of range: ${year}`);
  if (!hasIsoWeek(year, week)) throw valueError(`Invalid week: ${week}`);
  if (weekday < 1 || weekday > 7) throw valueError(`Invalid day: ${weekday} (range is [1, 7])`);
  return makeDate(fromOrdinal(fromIsoWeek(year, week, weekday)));
}

defineConstructor(dateType, "date(year?: int, month?: int, day?: int)", (cls, year, month, day) =>
  makeDate(requiredDay(year, month, day), cls),
);

defineClassMethods(dateType, {
  "today()": (cls) => callMethod(cls, "fromtimestamp", makeFloat(currentMicroseconds() / 1e6)),
  "fromtimestamp(timestamp, /)": (cls, timestamp) =>
    asInstanceOf(cls, makeDate(localDateTime(Math.floor(asSeconds(timestamp)), 0))),
  "fromordinal(ordinal: int, /)": (cls, ordinal) => {
    if (ordinal < 1) throw valueError("ordinal must be >= 1");
    return asInstanceOf(cls, makeDate(fromOrdinal(ordinal)));
  },
  "fromisoformat(text, /)": (cls, text) => asInstanceOf(cls, parseIsoDate(isoArgument(text))),
  "fromisocalendar(year: int, week: int, day: int)": (cls, year, week, day) =>
    asInstanceOf(cls, fromIsoCalendar(year, week, day)),
});

defineCommonMethods(dateType);
defineMethods(dateType, {
  ...comparisonMethods<PyDate>((operator, a, b) =>
    b instanceof PyDate
      ? holds(operator, a.year - b.year || a.month - b.month || a.day - b.day)
      : NotImplemented,
  ),
  "__add__(other, /)": plus,
  "__radd__(other, /)": plus,
  "__sub__(other, /)": minus,
  "__hash__()": toOrdinal,
  "__repr__()": (self) => `${shownName(self)}(${self.year}, ${self.month}, ${self.day})`,
  "__str__()": (self) => callMethod(self, "isoformat"),
  "isoformat()": isoDate,
  "ctime()": (self) => formatted(self, "%a %b %e %T %4Y"),
  "toordinal()": toOrdinal,
  "weekday()": (self) => weekdayOf(toOrdinal(self)),
  "isoweekday()": (self) => weekdayOf(toOrdinal(self)) + 1,
  "isocalendar()": (self) => new IsoCalendarDate(toIsoWeek(toOrdinal(self))),
  "timetuple()": (self) => makeStructTime(makeDateTime(self), -1),
  "replace(year?: int, month?: int, day?: int)": (
    self,
    year = self.year,
    month = self.month,
    day = self.day,
  ) => makeDate({ year, month, day }, self.type),
});

defineProperties(dateType, {
  year: (self) => self.year,
  month: (self) => self.month,
  day: (self) => self.day,
});

defineValues(dateType, {
  min: new PyDate(MIN_YEAR, 1, 1),
  max: new PyDate(MAX_YEAR, 12, 31),
  resolution: makeTimeDelta(1),
});
