// lamia schedule
import type { Command } from "./command";
import { BUDGETS, runOptions } from "./options/shared";
import { executeSchedule } from "./schedules/verbs";

export const scheduleCommand: Command = {
  name: "schedule",
  summary: "Run a script every hour, day or week, or list and remove such jobs.",
  usage: [
    "lamia schedule add script.lm --every PERIOD [options] [-- arguments]",
    "lamia schedule list",
    "lamia schedule remove NAME",
  ].join("\n       "),
  example: "lamia schedule add prices.lm --every weekday --at 8:30",
  options: {
    every: { value: "PERIOD", description: "hour, day, weekday, week, or a day such as friday" },
    at: { value: "TIME", description: "The time of day (9:00)" },
    cron: { value: "TIMES", description: 'In place of those two, as in "*/15 9-17 * * *"' },
    ...runOptions("directory", "config", ...BUDGETS, "help"),
  },
  execute: (args) => executeSchedule(scheduleCommand, args),
};
