// An entry as the XML of Windows' Task Scheduler.
import { type Entry, ScheduleError } from "./scheduler";
import { needsBothDays, type Times, timesOf } from "./times";

const NAMESPACE = "http://schemas.microsoft.com/windows/2004/02/mit/task";
const MOST_TRIGGERS = 48;
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );

export function taskDefinition({ cron, command }: Entry, today: Date): string {
  const [program, ...args] = command.map(quoted);
  const times = timesOf(cron);
  const days = daysElement(times, needsBothDays(cron));
  const triggers = startElements(times, today).map((start) =>
    element("CalendarTrigger", start, days),
  );
  return [
    '<?xml version="1.0" encoding="UTF-16"?>',
    `<Task version="1.2" xmlns="${NAMESPACE}">`,
    element("Triggers", ...triggers),
    element(
      "Settings",
      // The run's own lock keeps runs apart, and says in the log that it did.
      element("MultipleInstancesPolicy", "Parallel"),
      element("DisallowStartIfOnBatteries", "false"),
      element("StopIfGoingOnBatteries", "false"),
      element("ExecutionTimeLimit", "PT0S"),
    ),
    element(
      "Actions",
      element(
        "Exec",
        element("Command", escaped(program)),
        element("Arguments", escaped(args.join(" "))),
      ),
    ),
    "</Task>",
    "",
  ].join("\r\n");
}

/** Evenly spaced times are one start that repeats, and others are a start each. */
function startElements({ hours, minutes }: Times, today: Date): string[] {
  const times = hours.flatMap((hour) => minutes.map((minute) => 60 * hour + minute));
  const start = (time: number): string => {
    // It has no zone, and so follows the computer's clock.
    const moment = Date.UTC(today.getFullYear(), today.getMonth(), today.getDate(), 0, time);
    return element("StartBoundary", new Date(moment).toISOString().slice(0, 19));
  };
  const step = times[1] - times[0];
  if (times.length > 2 && times.every((time, index) => time === times[0] + index * step)) {
    const repetition = element(
      "Repetition",
      element("Interval", `PT${step}M`),
      element("Duration", `PT${step * (times.length - 1)}M30S`),
    );
    return [repetition + start(times[0])];
  }
  if (times.length <= MOST_TRIGGERS) return times.map(start);
  throw new ScheduleError(
    `Task Scheduler takes at most ${MOST_TRIGGERS} times a day, unless they are evenly spaced`,
    'Choose fewer, or even steps such as --cron "*/15 * * * *".',
  );
}

function daysElement({ days, months, weekdays }: Times, needsBoth: boolean): string {
  const isAnyDate = days.length === 31;
  const isAnyWeekday = weekdays.length === WEEKDAYS.length;
  const isAnyMonth = months.length === MONTHS.length;
  const isAnyDay = needsBoth ? isAnyDate && isAnyWeekday : isAnyDate || isAnyWeekday;
  if (isAnyDay && isAnyMonth) return element("ScheduleByDay", element("DaysInterval", "1"));
  if (needsBoth && isAnyDate && isAnyMonth) {
    const chosen = element("DaysOfWeek", ...weekdays.map((day) => `<${WEEKDAYS[day]}/>`));
    return element("ScheduleByWeek", chosen, element("WeeksInterval", "1"));
  }
  if (needsBoth && isAnyWeekday) {
    return element(
      "ScheduleByMonth",
      element("DaysOfMonth", ...days.map((day) => element("Day", String(day)))),
      element("Months", ...months.map((month) => `<${MONTHS[month - 1]}/>`)),
    );
  }
  throw new ScheduleError(
    "on Windows, days of the week cannot be combined with dates or months",
    "In --cron, put * for the last part, or for the two before it.",
  );
}

/** As a Windows program splits its command line. No path there can hold a double quote. */
function quoted(word: string): string {
  if (/%.*%/.test(word)) {
    throw new ScheduleError(
      `Task Scheduler would take a part of ${word} for a variable`,
      "Rename that folder, so that it has no %.",
    );
  }
  return /^[\w-]+$/.test(word) ? word : `"${word.replace(/\\+$/, "$&$&")}"`;
}

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function element(name: string, ...content: string[]): string {
  return `<${name}>${content.join("")}</${name}>`;
}
