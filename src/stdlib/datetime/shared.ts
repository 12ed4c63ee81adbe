// The members that `date`, `time` and `datetime` have in common.
import {
  callMethod,
  defineMethods,
  defineProperties,
  nativeFunction,
  type PyObject,
  PyTuple,
  type PyType,
  qualifiedName,
  repr,
  str,
  tuple,
  typeError,
  type Value,
} from "../../runtime/core";
import { type CalendarDay, dayOfYear, toOrdinal, weekdayOf, zeroPadded } from "../time/calendar";
import { strftime } from "../time/strftime";
import { offsetText, utcOffset, zoneDelta, zoneName } from "./offsets";
import {
  asInstanceOf,
  constructorArguments,
  makeDateTime,
  makeTime,
  PyDate,
  PyDateTime,
  PyTime,
  type TimeOfDay,
} from "./values";

const MIDNIGHT = makeTime({});
const DAY_OF_BARE_TIMES = { year: 1900, month: 1, day: 1 };

export function formatted(value: PyDate | PyTime, format: string): string {
  const date = value instanceof PyDate ? value : DAY_OF_BARE_TIMES;
  const time = value instanceof PyDateTime || value instanceof PyTime ? value : MIDNIGHT;
  return strftime(format, {
    year: date.year,
    month: date.month,
    day: date.day,
    hour: time.hour,
    minute: time.minute,
    second: time.second,
    weekday: weekdayOf(toOrdinal(date)),
    yearDay: dayOfYear(date),
    special: (code) => {
      if (code === "f") return zeroPadded(time.microsecond, 6);
      if (code === "z") return offsetText(utcOffset(time), "");
      return code === "Z" ? (zoneName(time) ?? "") : undefined;
    },
  });
}

/** A script's subclass is shown without its module. */
export function shownName({ type }: PyObject): string {
  return type.isNative ? qualifiedName(type) : type.name;
}

/** The arguments of a `repr` from the hour to the microsecond, less the zeros at the end. */
export function clockArguments({ hour, minute, second, microsecond }: TimeOfDay): string {
  const count = microsecond !== 0 ? 4 : second !== 0 ? 3 : 2;
  return [hour, minute, second, microsecond].slice(0, count).join(", ");
}

export function zoneArgument({ tzinfo }: TimeOfDay): string {
  return tzinfo === null ? "" : `, tzinfo=${repr(tzinfo)}`;
}

export function foldArgument({ fold }: TimeOfDay): string {
  return fold === 0 ? "" : ", fold=1";
}

/** C functions that take keywords word a missing argument in this way. */
function required<Argument>(value: Argument | undefined, name: string, position: number): Argument {
  if (value !== undefined) return value;
  throw typeError(`function missing required argument '${name}' (pos ${position})`);
}

export function requiredDay(year?: number, month?: number, day?: number): CalendarDay {
  return {
    year: required(year, "year", 1),
    month: required(month, "month", 2),
    day: required(day, "day", 3),
  };
}

/** How `copy` rebuilds a value. `fold` is keyword-only, so a folded time needs a function. */
function reduce(self: PyDate | PyTime): Value {
  const isFolded = (self instanceof PyDateTime || self instanceof PyTime) && self.fold === 1;
  if (!isFolded) return tuple(self.type, new PyTuple(constructorArguments(self)));
  const plain = self instanceof PyDateTime ? makeDateTime(self, self) : makeTime(self);
  return tuple(
    nativeFunction("rebuild()", () => asInstanceOf(self.type, plain)),
    tuple(),
  );
}

export function defineCommonMethods<Self extends PyDate | PyTime>(type: PyType<Self>): void {
  defineMethods(type, {
    "strftime(format: str)": formatted,
    "__format__(spec: str, /)": (self, spec) =>
      spec === "" ? str(self) : callMethod(self, "strftime", spec),
    "__reduce__()": reduce,
  });
}

export function defineTimeOfDay<Self extends TimeOfDay>(type: PyType<Self>): void {
  defineProperties(type, {
    hour: (self) => self.hour,
    minute: (self) => self.minute,
    second: (self) => self.second,
    microsecond: (self) => self.microsecond,
    tzinfo: (self) => self.tzinfo,
    fold: (self) => self.fold,
  });
  defineMethods(type, {
    "utcoffset()": (self) => zoneDelta(self, "utcoffset"),
    "dst()": (self) => zoneDelta(self, "dst"),
    "tzname()": zoneName,
  });
}

export function microsecondOfDay({ hour, minute, second, microsecond }: TimeOfDay): number {
  return (3600 * hour + 60 * minute + second) * 1e6 + microsecond;
}
