// Cron expressions, in the part of the notation on which all crons agree.
import { Cron, CronPattern } from "croner";

const MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
const WEEKDAY = "sun|mon|tue|wed|thu|fri|sat";
const FIELDS = [
  { title: "minute", values: "0 to 59", value: "0?\\d|[1-5]\\d" },
  { title: "hour", values: "0 to 23", value: "[01]?\\d|2[0-3]" },
  { title: "day of the month", values: "1 to 31", value: "0?[1-9]|[12]\\d|3[01]" },
  { title: "month", values: "1 to 12", value: `0?[1-9]|1[0-2]|${MONTH}` },
  { title: "day of the week", values: "0 (Sunday) to 7", value: `[0-7]|${WEEKDAY}` },
];

/** The values at which an expression matches. Sunday is 0, and January is 1. */
export interface Times {
  minutes: number[];
  hours: number[];
  days: number[];
  months: number[];
  weekdays: number[];
}

/** What is wrong with an expression whose fields are parted by single spaces, if anything. */
export function cronMistake(cron: string): string | undefined {
  const fields = cron.split(" ");
  if (fields.length !== FIELDS.length)
    return `it needs five parts: ${FIELDS.map(({ title }) => title).join(", ")}`;
  for (const [index, { title, values, value }] of FIELDS.entries()) {
    const item = new RegExp(`^(?:(?:${value})|(?:\\*|(?:${value})-(?:${value}))(?:/\\d+)?)$`, "i");
    if (!fields[index].split(",").every((part) => item.test(part)))
      return `the ${title} cannot be '${fields[index]}', since it takes *, or ${values}`;
  }
  // To cron these run backwards, and so match no day at all.
  if (/-(?:sun|0)\b/i.test(fields[4])) return "at the end of a range, Sunday must be written as 7";
  try {
    return nextTime(cron, new Date()) === undefined ? "that day never comes" : undefined;
  } catch {
    return "a range runs backwards, or a step does not fit its part";
  }
}

/** Where both kinds of day are given, either one will do, unless one of them starts with a star. */
export function needsBothDays(cron: string): boolean {
  const [, , days, , weekdays] = cron.split(" ");
  return days.startsWith("*") || weekdays.startsWith("*");
}

export function nextTime(cron: string, after: Date): Date | undefined {
  return new Cron(cron, { domAndDow: needsBothDays(cron) }).nextRun(after) ?? undefined;
}

export function timesOf(cron: string): Times {
  const { minute, hour, day, month, dayOfWeek } = new CronPattern(cron);
  const chosen = (flags: number[], first: number): number[] =>
    flags.flatMap((flag, index) => (flag ? [first + index] : []));
  return {
    minutes: chosen(minute, 0),
    hours: chosen(hour, 0),
    days: chosen(day, 1),
    months: chosen(month, 1),
    weekdays: chosen(dayOfWeek, 0),
  };
}
