import {
  allocate,
  comparisonMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  defineValues,
  didYouMean,
  floatValue,
  hashItems,
  holds,
  type Int,
  intValue,
  makeFloat,
  makeInt,
  NotImplemented,
  overflowError,
  type PyException,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
  zeroDivisionError,
} from "../../runtime/core";
import {
  divideToNearest,
  floatToRatio,
  magnitude,
  type Ratio,
} from "../../runtime/types/numbers/binary";
import { floatToInt, roundHalfEven } from "../../runtime/types/numbers/float-math";
import { divideInts, floorDivideInts, moduloInts } from "../../runtime/types/numbers/int-math";
import { operatorMethods } from "../../runtime/types/numbers/operator-methods";
import { zeroPadded } from "../time/calendar";
import { shownName } from "./shared";
import {
  MAX_DAYS,
  MICROSECONDS_PER_DAY,
  makeTimeDelta,
  PyTimeDelta,
  timeDeltaOfMicroseconds,
  timeDeltaType,
} from "./values";

/** The constructor's parameters, with the microseconds in one of each. */
const UNITS = {
  days: MICROSECONDS_PER_DAY,
  seconds: 1e6,
  microseconds: 1,
  milliseconds: 1e3,
  minutes: 60e6,
  hours: 3600e6,
  weeks: 7 * MICROSECONDS_PER_DAY,
};
const UNIT_LIST = Object.entries(UNITS);

/** Whole microseconds are summed exactly. What floats leave over is rounded once, at the end. */
function fromAmounts(amounts: (Value | undefined)[]): PyTimeDelta {
  let total = 0n;
  let leftover = 0;
  for (const [index, amount] of amounts.entries()) {
    if (amount === undefined) continue;
    const [name, unit] = UNIT_LIST[index];
    const real = floatValue(amount);
    const whole = real === undefined ? intValue(amount) : floatToInt(Math.trunc(real));
    if (whole === undefined)
      throw typeError(`unsupported type for timedelta ${name} component: ${typeName(amount)}`);
    const fraction = ((real ?? 0) % 1) * unit;
    total += BigInt(whole) * BigInt(unit) + BigInt(Math.trunc(fraction));
    leftover += fraction % 1;
  }
  const parity = Number(total & 1n);
  return timeDeltaOfMicroseconds(total + BigInt(roundHalfEven(leftover + parity) - parity));
}

function fromSmallInts(amounts: (Value | undefined)[]): PyTimeDelta | undefined {
  let total = 0;
  for (let i = 0; i < amounts.length; i++) {
    const amount = amounts[i];
    if (amount === undefined) continue;
    if (typeof amount !== "number" || !Number.isInteger(amount)) return undefined;
    const microseconds = amount * UNIT_LIST[i][1];
    if (Math.abs(microseconds) > 1e15) return undefined;
    total += microseconds;
  }
  return makeTimeDelta(0, 0, total);
}

function unknownUnit(name: string): PyException {
  return typeError(`'${name}' is an invalid keyword argument for __new__()`, () =>
    /^(month|year)s?$/.test(name)
      ? "Months and years vary in length. Count in days, or change a date with .replace(year=..., month=...)."
      : didYouMean(name, Object.keys(UNITS)),
  );
}

function ratioOf(value: Value): Ratio | undefined {
  const integer = intValue(value);
  if (integer !== undefined) return [BigInt(integer), 1n];
  const real = floatValue(value);
  if (real === undefined) return undefined;
  if (Number.isNaN(real)) throw valueError("cannot convert NaN to integer ratio");
  if (!Number.isFinite(real)) throw overflowError("cannot convert Infinity to integer ratio");
  return floatToRatio(real);
}

function scaled(delta: PyTimeDelta, numerator: bigint, denominator: bigint): PyTimeDelta {
  if (denominator === 0n) throw zeroDivisionError("integer division or modulo by zero");
  const product = delta.totalMicroseconds * numerator;
  const size = divideToNearest(magnitude(product), magnitude(denominator));
  return timeDeltaOfMicroseconds(product < 0n !== denominator < 0n ? -size : size);
}

function times(self: PyTimeDelta, other: Value): Value {
  const ratio = ratioOf(other);
  return ratio === undefined ? NotImplemented : scaled(self, ...ratio);
}

function sum(a: PyTimeDelta, b: PyTimeDelta, sign: number): PyTimeDelta {
  return makeTimeDelta(
    a.days + sign * b.days,
    a.seconds + sign * b.seconds,
    a.microseconds + sign * b.microseconds,
  );
}

const ZERO = makeTimeDelta(0);
const total = (delta: PyTimeDelta): Int => makeInt(delta.totalMicroseconds);
const quotient = (a: PyTimeDelta, b: PyTimeDelta): Int => floorDivideInts(total(a), total(b));
const remainder = (a: PyTimeDelta, b: PyTimeDelta): PyTimeDelta =>
  timeDeltaOfMicroseconds(BigInt(moduloInts(total(a), total(b))));

function show(self: PyTimeDelta): string {
  const parts = (["days", "seconds", "microseconds"] as const)
    .filter((name) => self[name] !== 0)
    .map((name) => `${name}=${self[name]}`);
  return `${shownName(self)}(${parts.join(", ") || 0})`;
}

function describe({ days, seconds, microseconds }: PyTimeDelta): string {
  const wholeDays = days === 0 ? "" : `${days} day${Math.abs(days) === 1 ? "" : "s"}, `;
  const clock = `${Math.floor(seconds / 3600)}:${zeroPadded(Math.floor(seconds / 60) % 60)}:${zeroPadded(seconds % 60)}`;
  return wholeDays + clock + (microseconds === 0 ? "" : `.${zeroPadded(microseconds, 6)}`);
}

defineConstructor(
  timeDeltaType,
  "timedelta(days?, seconds?, microseconds?, milliseconds?, minutes?, hours?, weeks?, **others)",
  (cls, days, seconds, microseconds, milliseconds, minutes, hours, weeks, others) => {
    for (const name of others.keys()) throw unknownUnit(name);
    const amounts = [days, seconds, microseconds, milliseconds, minutes, hours, weeks];
    const delta = fromSmallInts(amounts) ?? fromAmounts(amounts);
    return allocate(cls, PyTimeDelta, delta.days, delta.seconds, delta.microseconds);
  },
);

defineMethods(
  timeDeltaType,
  operatorMethods<PyTimeDelta>(timeDeltaType.receiver, {
    add: (a, b) => sum(a, b, 1),
    sub: (a, b) => sum(a, b, -1),
    mod: remainder,
    divmod: (a, b) => tuple(quotient(a, b), remainder(a, b)),
  }),
);

defineMethods(timeDeltaType, {
  ...comparisonMethods<PyTimeDelta>((operator, a, b) =>
    b instanceof PyTimeDelta
      ? holds(operator, a.days - b.days || a.seconds - b.seconds || a.microseconds - b.microseconds)
      : NotImplemented,
  ),
  "__mul__(other, /)": times,
  "__rmul__(other, /)": times,
  "__truediv__(other, /)": (self, other) => {
    if (other instanceof PyTimeDelta) return makeFloat(divideInts(total(self), total(other)));
    const ratio = ratioOf(other);
    return ratio === undefined ? NotImplemented : scaled(self, ratio[1], ratio[0]);
  },
  "__floordiv__(other, /)": (self, other) => {
    if (other instanceof PyTimeDelta) return quotient(self, other);
    const divisor = intValue(other);
    if (divisor === undefined) return NotImplemented;
    return timeDeltaOfMicroseconds(BigInt(floorDivideInts(total(self), divisor)));
  },
  "__neg__()": (self) => sum(ZERO, self, -1),
  "__pos__()": (self) => sum(ZERO, self, 1),
  "__abs__()": (self) => sum(ZERO, self, self.days < 0 ? -1 : 1),
  "__bool__()": (self) => self.days !== 0 || self.seconds !== 0 || self.microseconds !== 0,
  "__hash__()": (self) => hashItems([self.days, self.seconds, self.microseconds]),
  "__repr__()": show,
  "__str__()": describe,
  "__reduce__()": (self) => tuple(self.type, tuple(self.days, self.seconds, self.microseconds)),
  "total_seconds()": (self) => makeFloat(divideInts(total(self), 1e6)),
});

defineProperties(timeDeltaType, {
  days: (self) => self.days,
  seconds: (self) => self.seconds,
  microseconds: (self) => self.microseconds,
});

defineValues(timeDeltaType, {
  min: makeTimeDelta(-MAX_DAYS),
  max: makeTimeDelta(MAX_DAYS + 1, 0, -1),
  resolution: makeTimeDelta(0, 0, 1),
});
