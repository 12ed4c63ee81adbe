// `datetime.time`.
import {
  callMethod,
  comparisonMethods,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineValues,
  holds,
  NotImplemented,
  typeError,
} from "../../runtime/core";
import { isoArgument, isoTime, parseIsoTime } from "./iso";
import { offsetBetween, utcOffset } from "./offsets";
import {
  clockArguments,
  defineCommonMethods,
  defineTimeOfDay,
  foldArgument,
  microsecondOfDay,
  shownName,
  zoneArgument,
} from "./shared";
import { asInstanceOf, asTzInfo, makeTime, makeTimeDelta, PyTime, timeType } from "./values";

defineConstructor(
  timeType,
  "time(hour?: int, minute?: int, second?: int, microsecond?: int, tzinfo?, *, fold?: int)",
  (cls, hour, minute, second, microsecond, tzinfo, fold) =>
    makeTime({ hour, minute, second, microsecond, tzinfo: asTzInfo(tzinfo), fold }, cls),
);

defineClassMethods(timeType, {
  "fromisoformat(text, /)": (cls, text) => asInstanceOf(cls, parseIsoTime(isoArgument(text))),
});

defineCommonMethods(timeType);
defineTimeOfDay(timeType);
defineMethods(timeType, {
  ...comparisonMethods<PyTime>((operator, a, b) => {
    if (!(b instanceof PyTime)) return NotImplemented;
    const ahead = offsetBetween(a, b);
    if (ahead !== undefined)
      return holds(operator, microsecondOfDay(a) - microsecondOfDay(b) - ahead);
    if (operator === "==" || operator === "!=") return operator === "!=";
    throw typeError("can't compare offset-naive and offset-aware times");
  }),
  "__hash__()": (self) => microsecondOfDay(self) - (utcOffset(self) ?? 0),
  "__repr__()": (self) =>
    `${shownName(self)}(${clockArguments(self)}${zoneArgument(self)}${foldArgument(self)})`,
  "__str__()": (self) => callMethod(self, "isoformat"),
  "isoformat(timespec?: str)": isoTime,
  "replace(hour?: int, minute?: int, second?: int, microsecond?: int, tzinfo?, *, fold?: int)": (
    self,
    hour = self.hour,
    minute = self.minute,
    second = self.second,
    microsecond = self.microsecond,
    tzinfo = self.tzinfo,
    fold = self.fold,
  ) => makeTime({ hour, minute, second, microsecond, tzinfo: asTzInfo(tzinfo), fold }, self.type),
});

defineValues(timeType, {
  min: makeTime({}),
  max: makeTime({ hour: 23, minute: 59, second: 59, microsecond: 999_999 }),
  resolution: makeTimeDelta(0, 0, 1),
});
