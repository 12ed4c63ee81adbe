// Reads --every, --at and --cron.
import { didYouMean } from "../../common/spelling";
import { cronMistake } from "../../engine/schedules/schedules";
import { textOption, type Values } from "../options/reading";
import { UsageError } from "../usage-error";

export interface Timing {
  cron: string;
  when: string;
}

const USUAL_TIME = "9:00";
const DAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
/** Each with its words, and cron's days of the week. */
const PERIODS = new Map<string, [words: string, weekdays: string]>([
  ["day", ["day", "*"]],
  ["weekday", ["weekday", "1-5"]],
  ["week", ["Monday", "1"]],
  ...DAYS.map((day, index): [string, [string, string]] => [day.toLowerCase(), [day, `${index}`]]),
]);

export function timingOf(values: Values): Timing {
  const [every, at, cron] = ["every", "at", "cron"].map((name) => textOption(values, name));
  if (cron !== undefined) {
    if (every === undefined && at === undefined) return cronTiming(cron);
    throw new UsageError("--cron cannot be used with --every or --at", "Leave one out.");
  }
  if (every === undefined) {
    throw new UsageError(
      "how often should it run?",
      "Add --every hour, --every day, --every weekday or --every week.",
    );
  }
  if (every.toLowerCase() !== "hour") return dailyTiming(every, at ?? USUAL_TIME);
  if (at === undefined) return { cron: "0 * * * *", when: "every hour" };
  throw new UsageError(
    "--at cannot be used with --every hour",
    'For half past every hour, write: --cron "30 * * * *"',
  );
}

function dailyTiming(every: string, at: string): Timing {
  const period = PERIODS.get(every.toLowerCase());
  if (period === undefined) {
    throw new UsageError(
      `--every cannot be '${every}'`,
      didYouMean(every, ["hour", ...PERIODS.keys()]) ??
        'Write hour, day, weekday, week, or a day such as friday. For other times there is --cron: "0 */2 * * *" is every two hours.',
    );
  }
  const [words, weekdays] = period;
  const { hour, minute } = timeOfDay(at);
  const clock = [hour, minute].map((part) => String(part).padStart(2, "0")).join(":");
  return { cron: `${minute} ${hour} * * ${weekdays}`, when: `every ${words} at ${clock}` };
}

function timeOfDay(text: string): { hour: number; minute: number } {
  const [, hours, minutes = "0", half] = /^(\d\d?)(?:[:.]([0-5]\d))? ?([ap]m)?$/i.exec(text) ?? [];
  const [hour, minute] = [Number(hours), Number(minutes)];
  if (half === undefined && hour <= 23) return { hour, minute };
  if (hour >= 1 && hour <= 12) return { hour: (hour % 12) + (/p/i.test(half) ? 12 : 0), minute };
  throw new UsageError(`--at cannot be '${text}'`, "Write a time of day, such as 17:30 or 5:30pm.");
}

function cronTiming(text: string): Timing {
  const cron = text.trim().split(/\s+/).join(" ");
  const mistake = cronMistake(cron);
  if (mistake === undefined) return { cron, when: `at the times "${cron}"` };
  throw new UsageError(
    `--cron cannot be '${cron}': ${mistake}`,
    'Keep it in quotes. For 8:30 on the first of each month, write: --cron "30 8 1 * *"',
  );
}
