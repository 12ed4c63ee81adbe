import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { parseXml } from "@rgrove/parse-xml";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { timingOf } from "../../src/cli/schedules/timing";
import { crontabLine } from "../../src/host/schedules/crontab";
import { jobName } from "../../src/host/schedules/store";
import { taskDefinition } from "../../src/host/schedules/task-definition";
import { TaskScheduler } from "../../src/host/schedules/task-scheduler";
import { nextTime } from "../../src/host/schedules/times";
import { project } from "../support/project";
import { CRONS, commandIn } from "./support";

const timing = (options: Record<string, string>) => timingOf(new Map(Object.entries(options)));

test.for([
  [{ every: "hour" }, "0 * * * *"],
  [{ every: "Day" }, "0 9 * * *"],
  [{ every: "weekday", at: "8.05" }, "5 8 * * 1-5"],
  [{ every: "week", at: "12am" }, "0 0 * * 1"],
  [{ every: "sunday", at: "12:15 PM" }, "15 12 * * 0"],
  [{ cron: " */15  9-17 * jan,7 MON-fri\n" }, "*/15 9-17 * jan,7 MON-fri"],
] as const)("%o is %s", ([options, cron]) => {
  expect(timing(options).cron).toBe(cron);
});

test.for([
  [{}, "how often"],
  [{ every: "2 hours" }, "--every cannot be"],
  [{ every: "day", at: "24:00" }, "--at cannot be"],
  [{ every: "day", at: "13pm" }, "--at cannot be"],
  [{ every: "day", at: "" }, "--at cannot be"],
  [{ every: "hour", at: "9:30" }, "cannot be used"],
  [{ every: "day", cron: "* * * * *" }, "cannot be used"],
  [{ cron: "* * * * * *" }, "five parts"],
  [{ cron: "* * * * *\n* * * * * other" }, "five parts"],
  [{ cron: "60 * * * *" }, "the minute cannot be '60'"],
  [{ cron: "0 0 L * *" }, "the day of the month"],
  [{ cron: "0 0 * * 1#2" }, "the day of the week"],
  [{ cron: "0 0 * * fri-sun" }, "written as 7"],
  [{ cron: "0 22-2 * * *" }, "backwards"],
  [{ cron: "*/90 * * * *" }, "a step"],
  [{ cron: "0 0 30 2 *" }, "never comes"],
] as const)("%o is refused", ([options, message]) => {
  expect(() => timing(options)).toThrow(message);
});

test("a date and a weekday combine as they do in cron", () => {
  const sunday = new Date(2020, 2, 1, 12);
  expect(nextTime("0 9 15 * 1", sunday)).toEqual(new Date(2020, 2, 2, 9));
  expect(nextTime("0 9 */2 * 1", sunday)).toEqual(new Date(2020, 2, 9, 9));
});

test("a job keeps its name, or adding it again would double it", () => {
  expect(jobName("/home/ana/Prix d'été.lm", ["north"])).toBe("prix-d-ete-6755d382");
  expect(jobName("/home/ana/价格.lm", [])).toBe("job-51f307b7");
});

describe("a crontab line", () => {
  const lineOf = (command: string[]) => crontabLine({ name: "a", cron: "0 * * * *", command });

  test.for(Object.entries(CRONS))("gives sh any words unchanged, under %s", ([, prepare]) => {
    const word = fc.string({ unit: fc.constantFrom(..."\\\\%%'\"$`#;~* \tné"), maxLength: 8 });
    const property = fc.property(fc.array(word, { minLength: 12, maxLength: 12 }), (words) => {
      const command = prepare(commandIn(lineOf(["printf", "%s\\n", ...words])));
      const printed = execFileSync("/bin/sh", ["-c", command], { encoding: "utf8" });
      expect(printed).toBe(`${words.join("\n")}\n`);
    });
    fc.assert(property, { seed: 1, numRuns: 15 });
  });

  test("refuses what cron would cut", () => {
    expect(() => lineOf(["/home/a\nb"])).toThrow("line break");
    expect(() => lineOf(["é".repeat(500)])).toThrow("too long");
  });
});

describe("Task Scheduler", () => {
  const command = ["C:\\Program Files\\node.exe", "schedule", "C:\\R&D 5%\\"];
  const xmlOf = (cron: string) =>
    taskDefinition({ name: "a", cron, command }, new Date(2020, 2, 1));

  test.for([
    ["0 * * * *", /PT60M<.*>PT1380M30S<.*>2020-03-01T00:00:00<.*<ScheduleByDay>/, 1],
    ["30 8 * * 1,7", /T08:30:00<.*<DaysOfWeek><Sunday\/><Monday\/><\/DaysOfWeek>/, 1],
    ["0 9,17 1,15 6 *", /<Day>1<\/Day><Day>15<\/Day>.*<Months><June\/><\/Months>/, 2],
    ["0 9 1-31 * 1", /<ScheduleByDay>/, 1],
  ] as const)("has triggers for %s", ([cron, pattern, count]) => {
    expect(xmlOf(cron)).toMatch(pattern);
    expect(xmlOf(cron).match(/<CalendarTrigger>/g)).toHaveLength(count);
  });

  test("is given paths as text, and nothing that it would misread", () => {
    expect(parseXml(xmlOf("0 9 * * *")).root?.text).toContain(
      '"C:\\Program Files\\node.exe"schedule "C:\\R&D 5%\\\\"',
    );
    expect(() => xmlOf("0 9 1 * 1")).toThrow("cannot be combined");
    expect(() => xmlOf("1,2,4 * * * *")).toThrow("at most 48");
    const entry = { name: "a", cron: "0 9 * * *", command: ["C:\\%TEMP%\\node.exe"] };
    expect(() => taskDefinition(entry, new Date())).toThrow("for a variable");
  });

  test("is asked to change only lamia's tasks", () => {
    const folder = project({
      rows: '"\\Backup","N/A","Ready"\r\n"\\lamia-schedule-a-1","N/A","Bereit"\r\n',
      schtasks: `#!/bin/sh
cd "$(dirname "$0")"
case "$1" in
  /Query) cat rows ;;
  /Create) echo "$1 $2 $3 $4 $6" >> calls; cp "$5" task.xml ;;
  *) echo "$*" >> calls ;;
esac`,
    });
    fs.chmodSync(folder.path("schtasks"), 0o755);
    const scheduler = new TaskScheduler({ PATH: `${folder.folder}:/usr/bin:/bin` });
    expect(scheduler.names()).toEqual(["a-1"]);
    scheduler.install({ name: "b-2", cron: "0 9 * * *", command });
    scheduler.uninstall("Backup");
    scheduler.uninstall("a-1");
    expect(folder.read("calls")).toBe(
      "/Create /TN lamia-schedule-b-2 /XML /F\n/Delete /TN lamia-schedule-a-1 /F\n",
    );
    expect(fs.readFileSync(folder.path("task.xml"), "utf16le")).toMatch(/^\ufeff<\?xml/);
  });
});
