// `tzinfo` and `timezone`.
import {
  allocate,
  callSpecial,
  comparisonMethods,
  defineConstructor,
  defineMethods,
  defineValues,
  EMPTY_TUPLE,
  hash,
  holds,
  NotImplemented,
  notImplementedError,
  repr,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
  wrongType,
} from "../../runtime/core";
import { shifted } from "./instants";
import { offsetText, zoneDelta } from "./offsets";
import {
  checkedOffset,
  makeTimeDelta,
  makeTimezone,
  PyDateTime,
  PyTimeDelta,
  PyTimezone,
  PyTzInfo,
  timezoneType,
  tzInfoType,
  UTC,
} from "./values";

/** The argument of `fromutc`. */
export function ownDateTime(zone: PyTzInfo, time: Value): PyDateTime {
  if (!(time instanceof PyDateTime)) throw typeError("fromutc: argument must be a datetime");
  if (time.tzinfo !== zone) throw valueError("fromutc: dt.tzinfo is not self");
  return time;
}

function knownDelta(time: PyDateTime, method: "utcoffset" | "dst"): number {
  const delta = zoneDelta(time, method);
  if (delta === null) throw valueError(`fromutc: non-None ${method}() result required`);
  return checkedOffset(delta);
}

/** Goes to standard time first, and then asks the zone whether that falls in the summer. */
function fromUtc(zone: PyTzInfo, given: Value): Value {
  const time = ownDateTime(zone, given);
  const standardOffset = knownDelta(time, "utcoffset") - knownDelta(time, "dst");
  const standard = ownDateTime(zone, shifted(time, makeTimeDelta(0, 0, standardOffset)));
  return shifted(standard, makeTimeDelta(0, 0, knownDelta(standard, "dst")));
}

function unimplemented(method: string): () => never {
  return () => {
    throw notImplementedError(`a tzinfo subclass must implement ${method}()`);
  };
}

defineConstructor(tzInfoType, "tzinfo(*args, **kwargs)", (cls) => allocate(cls, PyTzInfo));
defineMethods(tzInfoType, {
  "utcoffset(dt, /)": unimplemented("utcoffset"),
  "dst(dt, /)": unimplemented("dst"),
  "tzname(dt, /)": unimplemented("tzname"),
  "fromutc(dt, /)": fromUtc,
  "__reduce__()": (self) =>
    tuple(
      self.type,
      callSpecial(self, "__getinitargs__") ?? EMPTY_TUPLE,
      callSpecial(self, "__getstate__") ?? null,
    ),
});

function checkArgument(method: string, time: Value): void {
  if (time === null || time instanceof PyDateTime) return;
  throw typeError(
    `${method}(dt) argument must be a datetime instance or None, not ${typeName(time)}`,
  );
}

function nameOf({ name, offset }: PyTimezone): string {
  return name ?? `UTC${offsetText(checkedOffset(offset) || undefined, ":")}`;
}

function initArguments({ offset, name }: PyTimezone): Value[] {
  return name === undefined ? [offset] : [offset, name];
}

defineConstructor(timezoneType, "timezone(offset, name?: str)", (_, offset, name) => {
  if (offset instanceof PyTimeDelta) return makeTimezone(offset, name);
  throw wrongType("timezone() argument 1", "datetime.timedelta", offset);
});
defineMethods(timezoneType, {
  ...comparisonMethods<PyTimezone>((operator, a, b) =>
    b instanceof PyTimezone && (operator === "==" || operator === "!=")
      ? holds(operator, checkedOffset(a.offset) - checkedOffset(b.offset))
      : NotImplemented,
  ),
  "utcoffset(dt, /)": (self, time) => {
    checkArgument("utcoffset", time);
    return self.offset;
  },
  "dst(dt, /)": (_, time) => checkArgument("dst", time),
  "tzname(dt, /)": (self, time) => {
    checkArgument("tzname", time);
    return nameOf(self);
  },
  "fromutc(dt, /)": (self, time) => shifted(ownDateTime(self, time), self.offset),
  "__hash__()": (self) => hash(self.offset),
  "__str__()": nameOf,
  "__repr__()": (self) =>
    self === UTC
      ? "datetime.timezone.utc"
      : `datetime.timezone(${initArguments(self).map(repr).join(", ")})`,
  "__getinitargs__()": (self) => tuple(...initArguments(self)),
});
defineValues(timezoneType, {
  utc: UTC,
  min: makeTimezone(makeTimeDelta(-1, 60)),
  max: makeTimezone(makeTimeDelta(1, -60)),
});
