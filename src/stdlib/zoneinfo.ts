// `zoneinfo`, on the rules that Node carries.
import {
  allocate,
  asPath,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  didYouMean,
  errors,
  exception,
  exceptionType,
  nativeModule,
  nativeType,
  type PyType,
  repr,
  toArray,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../runtime/core";
import { makeTimeDelta, PyDateTime, PyTzInfo, tzInfoType } from "./datetime";
import { shifted } from "./datetime/instants";
import { shownName } from "./datetime/shared";
import { ownDateTime } from "./datetime/timezone";
import { toSeconds } from "./time/calendar";
import { Zone } from "./time/zone";

class PyZoneInfo extends PyTzInfo {
  constructor(
    readonly key: string,
    readonly zone: Zone,
  ) {
    super();
  }
}

const zoneInfoType = nativeType("zoneinfo.ZoneInfo", PyZoneInfo, {
  qualified: true,
  base: tzInfoType,
});
const notFoundType = exceptionType("zoneinfo._common.ZoneInfoNotFoundError", errors.KeyError);

/** Intl also takes any capitals, and abbreviations such as "PST" and "IST" that Python refuses. */
function findZone(key: string): Zone | undefined {
  if (/^[A-Z]{3}$/.test(key) && !/UTC|UCT|GMT|[CEMW]ET|[EHM]ST|PRC|RO[CK]/.test(key))
    return undefined;
  const zone = /^[A-Z]/.test(key) ? Zone.find(key) : undefined;
  const spelling = zone?.canonicalKey;
  return spelling !== key && spelling?.toLowerCase() === key.toLowerCase() ? undefined : zone;
}

function load(cls: PyType, key: string): PyZoneInfo {
  if (key.startsWith("/")) throw valueError(`ZoneInfo keys may not be absolute paths, got: ${key}`);
  const zone = findZone(key);
  if (zone !== undefined) return allocate(cls, PyZoneInfo, key, zone);
  throw exception(
    notFoundType,
    [`No time zone found with key ${key}`],
    () =>
      didYouMean(key, Intl.supportedValuesOf("timeZone")) ??
      'Name a zone by its region and city, as in "America/New_York".',
  );
}

/** Times in one zone subtract by their clocks only if they share one object. */
const cache = new Map<string, PyZoneInfo>();

function cached(cls: PyType, key: string): PyZoneInfo {
  let found = cache.get(key);
  if (found?.type !== cls) {
    found = load(cls, key);
    cache.set(key, found);
  }
  return found;
}

/** Asks the zone about the instant that governs a time. Only a fixed zone can answer for None. */
function describe({ key, zone }: PyZoneInfo, time: Value, ask: (instant: number) => Value): Value {
  if (time instanceof PyDateTime) return ask(zone.instantGoverning(toSeconds(time), time.fold));
  if (time !== null) throw typeError(`a datetime or None is required, not ${typeName(time)}`);
  return /^(Etc\/|UTC$|GMT$)/.test(key) ? ask(0) : null;
}

defineConstructor(zoneInfoType, "ZoneInfo(key: path)", cached);
defineClassMethods(zoneInfoType, {
  "no_cache(key: path)": load,
  "clear_cache(*, only_keys?)": (_, keys = null) => {
    if (keys === null) cache.clear();
    else for (const key of toArray(keys)) cache.delete(asPath(key));
  },
});
defineMethods(zoneInfoType, {
  "utcoffset(dt, /)": (self, time) =>
    describe(self, time, (instant) => makeTimeDelta(0, self.zone.offsetAt(instant))),
  "dst(dt, /)": (self, time) =>
    describe(self, time, (instant) => makeTimeDelta(0, self.zone.savingAt(instant))),
  "tzname(dt, /)": (self, time) =>
    describe(self, time, (instant) => self.zone.abbreviationAt(instant)),
  "fromutc(dt, /)": (self, given) => {
    const time = ownDateTime(self, given);
    const instant = toSeconds(time);
    return shifted(
      time,
      makeTimeDelta(0, self.zone.offsetAt(instant)),
      1,
      self.zone.foldAt(instant),
    );
  },
  "__str__()": (self) => self.key,
  "__repr__()": (self) => `${shownName(self)}(key=${repr(self.key)})`,
  "__reduce__()": (self) => tuple(self.type, tuple(self.key)),
});
defineProperties(zoneInfoType, { key: (self) => self.key });

export default nativeModule("zoneinfo", {
  ZoneInfo: zoneInfoType,
  ZoneInfoNotFoundError: notFoundType,
});
