// strftime in the C locale, with the flags and extra codes that Linux has, on every system.
import {
  daysBeforeYear,
  floorModulo,
  MONTH_NAMES,
  toIsoWeek,
  toSeconds,
  type WallTime,
  WEEKDAY_NAMES,
} from "./calendar";
import { localZone } from "./zone";

export interface Moment extends WallTime {
  /** Monday is 0. */
  readonly weekday: number;
  readonly yearDay: number;
  /** Gives the text of `%z`, `%Z` or `%f`, or undefined where the code has no meaning. */
  special(code: string): string | undefined;
}

/** The codes that stand for several others. */
export const COMPOUND_CODES: Record<string, string | undefined> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

type NumberCode = [read: (time: Moment) => number, width: number, fill?: " "];

const isoWeek = (time: Moment): number[] => toIsoWeek(daysBeforeYear(time.year) + time.yearDay);
const twelveHour = (time: Moment): number => time.hour % 12 || 12;
const sundayBased = (time: Moment): number => (time.weekday + 1) % 7;

const NUMBER_CODES: Record<string, NumberCode | undefined> = {
  C: [(time) => Math.floor(time.year / 100), 1],
  d: [(time) => time.day, 2],
  e: [(time) => time.day, 2, " "],
  g: [(time) => floorModulo(isoWeek(time)[0], 100), 2],
  G: [(time) => isoWeek(time)[0], 1],
  H: [(time) => time.hour, 2],
  I: [twelveHour, 2],
  j: [(time) => time.yearDay, 3],
  k: [(time) => time.hour, 2, " "],
  l: [twelveHour, 2, " "],
  m: [(time) => time.month, 2],
  M: [(time) => time.minute, 2],
  s: [(time) => toSeconds(time) - localZone().offsetOfWall(toSeconds(time), 0), 1],
  S: [(time) => time.second, 2],
  u: [(time) => time.weekday + 1, 1],
  U: [(time) => Math.floor((time.yearDay + 6 - sundayBased(time)) / 7), 2],
  V: [(time) => isoWeek(time)[1], 2],
  w: [sundayBased, 1],
  W: [(time) => Math.floor((time.yearDay + 6 - time.weekday) / 7), 2],
  y: [(time) => floorModulo(time.year, 100), 2],
  Y: [(time) => time.year, 1],
};

const TEXT_CODES: Record<string, ((time: Moment) => string) | undefined> = {
  a: (time) => WEEKDAY_NAMES[time.weekday].slice(0, 3),
  A: (time) => WEEKDAY_NAMES[time.weekday],
  b: (time) => MONTH_NAMES[time.month - 1].slice(0, 3),
  B: (time) => MONTH_NAMES[time.month - 1],
  h: (time) => MONTH_NAMES[time.month - 1].slice(0, 3),
  n: () => "\n",
  p: (time) => (time.hour < 12 ? "AM" : "PM"),
  P: (time) => (time.hour < 12 ? "am" : "pm"),
  t: () => "\t",
  "%": () => "%",
};

function expand(time: Moment, flags: string, width: number, code: string): string | undefined {
  const padding = flags === "" ? undefined : flags.match(/[-_0]/g)?.at(-1);
  const numeric = NUMBER_CODES[code];
  if (numeric !== undefined) {
    const [read, usualWidth, usualFill = "0"] = numeric;
    const fill = padding === undefined ? usualFill : padding === "0" ? "0" : " ";
    return String(read(time)).padStart(padding === "-" ? width : Math.max(width, usualWidth), fill);
  }
  const compound = COMPOUND_CODES[code];
  let text = compound ? strftime(compound, time) : (TEXT_CODES[code]?.(time) ?? time.special(code));
  if (flags.includes("#") && "pZ".includes(code)) text = text?.toLowerCase();
  else if (flags.includes("^") || (flags.includes("#") && "aAbBh".includes(code)))
    text = text?.toUpperCase();
  return text?.padStart(width, padding === "0" ? "0" : " ");
}

/** A code that is not known stays as it was written. */
export function strftime(format: string, time: Moment): string {
  return format.replace(
    /%([-_0^#]*)(\d*)[EO]?(.)/gs,
    (written, flags, width, code) => expand(time, flags, Number(width), code) ?? written,
  );
}
