import {
  allocate,
  defineConstructor,
  defineMethods,
  defineProperties,
  defineValues,
  nativeType,
  PyTuple,
  toArray,
  tuple,
  tupleType,
  typeError,
  type Value,
} from "../../runtime/core";
import { defineItemNames } from "../support/struct-sequence";
import { dayOfYear, toOrdinal, type WallTime, weekdayOf } from "./calendar";

const NAMES = ["year", "mon", "mday", "hour", "min", "sec", "wday", "yday", "isdst"].map(
  (name) => `tm_${name}`,
);

export class StructTime extends PyTuple {
  constructor(
    items: readonly Value[],
    readonly zone: Value = null,
    readonly offset: Value = null,
  ) {
    super(items);
  }
}

export const structTimeType = nativeType("time.struct_time", StructTime, {
  qualified: true,
  base: tupleType,
  final: true,
});

/** `isSummer` is 1, 0, or -1 for unknown. */
export function makeStructTime(
  time: WallTime,
  isSummer: number,
  zone?: Value,
  offset?: Value,
): StructTime {
  const { year, month, day, hour, minute, second } = time;
  const derived = [weekdayOf(toOrdinal(time)), dayOfYear(time)];
  return new StructTime(
    [year, month, day, hour, minute, second, ...derived, isSummer],
    zone,
    offset,
  );
}

defineConstructor(structTimeType, "struct_time(sequence)", (cls, sequence) => {
  const items = toArray(sequence);
  if (items.length < 9 || items.length > 11) {
    const bound = items.length < 9 ? "least 9" : "most 11";
    throw typeError(
      `time.struct_time() takes an at ${bound}-sequence (${items.length}-sequence given)`,
    );
  }
  return allocate(cls, StructTime, items.slice(0, 9), items[9], items[10]);
});
defineItemNames(structTimeType, NAMES);
defineProperties(structTimeType, {
  tm_zone: (self) => self.zone,
  tm_gmtoff: (self) => self.offset,
});
defineMethods(structTimeType, {
  "__reduce__()": (self) =>
    tuple(structTimeType, tuple(tuple(...self.items, self.zone, self.offset))),
});
defineValues(structTimeType, { __match_args__: tuple(...NAMES) });
