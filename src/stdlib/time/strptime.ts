// strptime in the C locale. A format becomes a regular expression with a group for each code.
import { repr, valueError } from "../../runtime/core";
import {
  type CalendarDay,
  daysBeforeYear,
  floorModulo,
  fromIsoWeek,
  fromOrdinal,
  MONTH_NAMES,
  type WallTime,
  WEEKDAY_NAMES,
  weekdayOf,
} from "./calendar";
import { currentMicroseconds } from "./clock";
import { COMPOUND_CODES } from "./strftime";
import { localZone } from "./zone";

/** The day may lie past the end of its month: the caller checks. */
export interface ParsedTime extends WallTime {
  microsecond: number;
  /** In microseconds. */
  offset: number | undefined;
  zoneName: string | undefined;
  /** As written, which need not agree with the date. */
  weekday: number | undefined;
}

const shortened = (names: string[]): string[] => names.map((name) => name.slice(0, 3));
const UP_TO_TWELVE = "1[0-2]|0?[1-9]";
const WEEK = "5[0-3]|[0-4]?\\d";

const PATTERNS: Record<string, string | undefined> = {
  a: shortened(WEEKDAY_NAMES).join("|"),
  A: WEEKDAY_NAMES.join("|"),
  b: shortened(MONTH_NAMES).join("|"),
  B: MONTH_NAMES.join("|"),
  d: "3[01]|[12]\\d|[0 ]?[1-9]",
  f: "\\d{1,6}",
  G: "\\d{4}",
  H: "2[0-3]|[01]?\\d",
  I: UP_TO_TWELVE,
  j: "36[0-6]|3[0-5]\\d|[12]\\d\\d|0?[1-9]\\d|0{0,2}[1-9]",
  m: UP_TO_TWELVE,
  M: "[0-5]?\\d",
  p: "am|pm",
  S: "6[01]|[0-5]?\\d",
  u: "[1-7]",
  U: WEEK,
  V: WEEK,
  w: "[0-6]",
  W: WEEK,
  y: "\\d\\d",
  Y: "\\d{4}",
  z: "[+-]\\d\\d:?[0-5]\\d(?::?[0-5]\\d(?:\\.\\d{1,6})?)?|Z",
};

function zoneNamePattern(): string {
  const now = currentMicroseconds() / 1e6;
  const names = [now, now + 182 * 86_400].map((instant) => localZone().abbreviationAt(instant));
  return ["UTC", "GMT", ...names].join("|").replaceAll("+", "\\+");
}

function translate(format: string): string {
  return format.replace(/%(.?)|\s+|[\\^$.*+?()[\]{}|]/gs, (written, code?: string) => {
    if (code === undefined) return written.trim() === "" ? "\\s+" : `\\${written}`;
    if (code === "%") return "%";
    if (code === "") throw valueError(`stray % in format '${format}'`);
    if ("cxX".includes(code))
      return translate((COMPOUND_CODES[code] as string).replace("%e", "%d"));
    const pattern = code === "Z" ? zoneNamePattern() : PATTERNS[code];
    if (pattern !== undefined) return `(?<${code}>${pattern})`;
    throw valueError(
      `'${code.trim() === "" ? "%" : code}' is a bad directive in format '${format}'`,
      code === "-"
        ? "Leave out the dash: %d and %m also read numbers with no leading zero."
        : undefined,
    );
  });
}

const MOST_CACHED = 100;
const compiled = new Map<string, RegExp>();

function compile(format: string): RegExp {
  let pattern = compiled.get(format);
  if (pattern === undefined) {
    const source = translate(format);
    const repeated = /\(\?<(\w)>.*\(\?<\1>/s.exec(source)?.[1];
    if (repeated !== undefined) {
      throw valueError(
        `redefinition of group name '${repeated}' in format '${format}'`,
        "A code may appear only once. %m is the month, and %M the minute.",
      );
    }
    pattern = new RegExp(`^${source}`, "i");
    if (compiled.size === MOST_CACHED) compiled.clear();
    compiled.set(format, pattern);
  }
  return pattern;
}

/** The text that each code matched. */
type Found = Record<string, string | undefined>;

function positionOf(name: string, names: string[]): number {
  const start = name.slice(0, 3).toLowerCase();
  return names.findIndex((each) => each.toLowerCase().startsWith(start));
}

function readWeekday({ a, A, u, w }: Found): number | undefined {
  const name = a ?? A;
  if (name !== undefined) return positionOf(name, WEEKDAY_NAMES);
  return (u ?? w) === undefined ? undefined : (Number(u ?? w) + 6) % 7;
}

function readYear({ y, Y }: Found): number | undefined {
  if (y !== undefined) return Number(y) + (Number(y) < 69 ? 2000 : 1900);
  return Y === undefined ? undefined : Number(Y);
}

function readIsoDay(found: Found, weekday: number | undefined): CalendarDay {
  if (found.G === undefined || readYear(found) !== undefined) {
    throw valueError(
      weekday === undefined
        ? "ISO week directive '%V' must be used with the ISO year directive '%G' and a weekday directive ('%A', '%a', '%w', or '%u')."
        : "ISO week directive '%V' is incompatible with the year directive '%Y'. Use the ISO year '%G' instead.",
    );
  }
  if (found.V === undefined || weekday === undefined) {
    throw valueError(
      "ISO year directive '%G' must be used with the ISO week directive '%V' and a weekday directive ('%A', '%a', '%w', or '%u').",
    );
  }
  if (found.j !== undefined) {
    throw valueError(
      "Day of the year directive '%j' is not compatible with ISO year directive '%G'. Use '%Y' instead.",
    );
  }
  return fromOrdinal(fromIsoWeek(Number(found.G), Number(found.V), weekday + 1));
}

/** Week 1 starts on the year's first Sunday for `%U`, and on its first Monday for `%W`. */
function dayInWeek(year: number, { U, W }: Found, weekday: number): CalendarDay {
  const newYear = daysBeforeYear(year) + 1;
  const firstWeekday = U === undefined ? 0 : 6;
  const lead = floorModulo(weekdayOf(newYear) - firstWeekday, 7);
  const week = Number(U ?? W);
  const weeksOn = lead === 0 && week > 0 ? week - 1 : week;
  return fromOrdinal(newYear - lead + 7 * weeksOn + floorModulo(weekday - firstWeekday, 7));
}

function readDay(found: Found, weekday: number | undefined): CalendarDay {
  const givenYear = readYear(found);
  const hasWeek = (found.U ?? found.W) !== undefined;
  if ((found.G !== undefined && givenYear === undefined) || (found.V !== undefined && !hasWeek))
    return readIsoDay(found, weekday);
  const year = givenYear ?? 1900;
  if (found.j !== undefined) return fromOrdinal(daysBeforeYear(year) + Number(found.j));
  if (hasWeek && weekday !== undefined) return dayInWeek(year, found, weekday);
  const name = found.b ?? found.B;
  const month = name === undefined ? Number(found.m ?? 1) : positionOf(name, MONTH_NAMES) + 1;
  return { year, month, day: Number(found.d ?? 1) };
}

export function readFraction(digits: string = ""): number {
  return Number(digits.slice(0, 6).padEnd(6, "0"));
}

/** The microseconds in "Z", "+05", "+05:30" or "-053015.5". */
export function readOffset(text: string): number {
  const [whole, fraction] = text.split(/[.,]/);
  const [hours = 0, minutes = 0, seconds = 0] = (whole.match(/\d\d/g) ?? []).map(Number);
  const size = (3600 * hours + 60 * minutes + seconds) * 1e6 + readFraction(fraction);
  return text[0] === "-" ? 0 - size : size;
}

export function strptime(text: string, format: string): ParsedTime {
  const match = compile(format).exec(text);
  const found: Found = match?.groups ?? {};
  if (match === null || found.z === "z")
    throw valueError(`time data ${repr(text)} does not match format ${repr(format)}`);
  if (match[0].length < text.length)
    throw valueError(`unconverted data remains: ${text.slice(match[0].length)}`);

  const weekday = readWeekday(found);
  const { year, month, day } = readDay(found, weekday);
  const afternoon = found.p?.toLowerCase() === "pm" ? 12 : 0;
  return {
    year,
    month,
    day,
    hour: found.I === undefined ? Number(found.H ?? 0) : (Number(found.I) % 12) + afternoon,
    minute: Number(found.M ?? 0),
    second: Number(found.S ?? 0),
    microsecond: readFraction(found.f),
    offset: found.z === undefined ? undefined : readOffset(found.z),
    zoneName: found.Z,
    weekday,
  };
}
