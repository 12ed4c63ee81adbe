import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { Schedules } from "../../src/engine/schedules/schedules";
import { modelServer, TEST_KEY } from "../support/model-server";
import { COMMAND } from "../support/project";
import { logPathIn, scheduling } from "./support";

const HOURLY = ["add", "main.lm", "--every", "hour"];
const OTHERS = Buffer.from(
  'MAILTO=""\r\n\n# caf\xe9\n#0 * * * * old # lamia-schedule:mine\n5 4 * * * backup 100\\%  \n',
  "latin1",
);

test("a job runs from its line in cron's environment, whatever its paths hold", async () => {
  const model = await modelServer(["Hi"]);
  const place = `it's "100%" $(odd)\\\nplace`;
  const { folder, schedule, fire, lines } = scheduling({
    [`${place}/.env`]: Object.entries(model.env)
      .map((pair) => pair.join("="))
      .join("\n"),
    [`${place}/data.txt`]: "here",
    [`${place}/main.lm`]: `
import os, subprocess, sys
def greet():
    "Say hi"
print(greet(), sys.argv[1:], open("data.txt").read(), repr(sys.stdin.read()))
subprocess.run(["echo", "from a child"])
for letter in os.environ["OPENAI_API_KEY"]:
    print(letter, end="", flush=True)
`,
  });
  folder.env.HOME = path.join(folder.home, `Ana's 5% \\% "hôme" #1`);
  const added = await schedule(...HOURLY, "-C", place, "--", "50%\n", "--every");
  expect(added.stderr).not.toContain("OPENAI");
  expect(lines()).toHaveLength(1);

  expect(await fire()).toEqual({ status: 0, output: "" });

  const log = logPathIn(added.stdout);
  expect(fs.readFileSync(log, "utf8").replace(/[\d-]+ \d\d:\d\d/g, "TIME")).toMatch(
    /^--- TIME started\nHi \['50%\\n', '--every'\] here ''\nfrom a child\nlamia: 1 model call.*\n\*\*\*\n--- TIME ended well\n$/,
  );
  expect(fs.statSync(log).mode & 0o777).toBe(0o600);
  expect(fs.statSync(path.dirname(log)).mode & 0o777).toBe(0o700);
  expect((await schedule("list")).stdout).toMatch(/Last run: .*, ended well/);
});

test("adding, replacing and removing keep every byte of the other entries", async () => {
  const { table, schedule, lines } = scheduling({ "main.lm": "" });
  fs.writeFileSync(table, OTHERS);
  await schedule(...HOURLY);
  const again = await schedule("add", "main.lm", "--every", "friday", "--at", "5:30pm");
  expect(again.stdout).toContain("Replaces: every hour");
  expect(lines().filter((line) => line.includes("start-v1"))).toEqual([
    expect.stringMatching(/^30 17 \* \* 5 /),
  ]);
  const mistyped = await schedule("remove", "mine");
  expect(mistyped).toMatchObject({ status: 2, stderr: expect.stringContaining("remove main-") });
  expect((await schedule("remove", "main.lm")).status).toBe(0);
  expect(fs.readFileSync(table)).toEqual(OTHERS);
  expect((await schedule()).stdout).toBe("Nothing is scheduled.\n");
});

test("a crontab that cannot be read or written changes nothing", async () => {
  const { folder, table } = scheduling({ "main.lm": "" });
  const under = (env = {}) => new Schedules({ ...folder.env, HOME: folder.home, ...env });
  const script = folder.path("main.lm");
  const hourly = { script, args: [], workingFolder: "/", budget: {}, cron: "0 * * * *", when: "" };
  const daily = { ...hourly, cron: "0 9 * * *" };
  fs.writeFileSync(table, OTHERS);
  const { name } = await under().add(hourly);
  const before = fs.readFileSync(table);
  for (const fault of ["LIST_ERROR", "WRITE_ERROR"]) {
    const failing = under({ [fault]: "Not allowed" });
    await expect(failing.add(daily)).rejects.toThrow("Not allowed");
    await expect(failing.add({ ...daily, args: ["new"] })).rejects.toThrow("Not allowed");
    await expect(failing.remove(name)).rejects.toThrow("Not allowed");
  }
  expect(fs.readFileSync(table)).toEqual(before);
  expect(under().list()).toMatchObject([{ job: hourly }]);
  const { status, stderr } = await folder.run(["schedule"], { env: { PATH: "/nowhere" } });
  expect([status, stderr]).toEqual([1, expect.stringContaining("was not found\nInstall cron")]);
});

test("two jobs that are added at once are both kept", async () => {
  const { folder, schedule, lines } = scheduling({ "main.lm": "" });
  folder.env.WRITE_SECONDS = "0.4";
  await Promise.all([schedule(...HOURLY, "--", "a"), schedule(...HOURLY, "--", "b")]);
  expect(lines()).toHaveLength(2);
  expect((await schedule("remove", "main.lm")).stderr).toContain("several jobs run main.lm");
});

test("runs do not overlap, and a killed one does not block the next", async () => {
  const { folder, schedule, fire } = scheduling({
    "main.lm": `
import os, time
with open("runs.txt", "a") as runs:
    runs.write("x")
while not os.path.exists("stop"):
    time.sleep(0.05)
`,
  });
  const log = logPathIn((await schedule(...HOURLY)).stdout);
  const starts = [fire(), fire()];
  try {
    expect(await Promise.race(starts)).toEqual({ status: 0, output: "" });
    await vi.waitFor(() => expect(folder.read("runs.txt")).toBe("x"), 30_000);
    expect(fs.readFileSync(log, "utf8")).toContain("skipped, because the last run is still going");
    const [, runner] = /still going as process (\d+)/.exec((await schedule()).stdout) ?? [];
    process.kill(Number(runner), "SIGKILL");
  } finally {
    folder.write({ stop: "" });
    await Promise.all(starts);
  }
  expect((await schedule()).stdout).toContain("cut off before its end");
  expect((await fire()).status).toBe(0);
  expect(folder.read("runs.txt")).toBe("xx");
});

test("a failure shows in the list, and the log stays small", async () => {
  const { folder, schedule, fire } = scheduling({
    "main.lm": 'for n in range(4):\n    print("x" * 700_000, flush=True)\nprint(prise)',
  });
  const log = logPathIn((await schedule(...HOURLY)).stdout);
  expect((await fire()).status).toBe(1);
  expect((await schedule()).stdout).toMatch(/failed with status 1\n +main.lm:3\n +NameError/);
  const sizes = [log, log.replace(/txt$/, "old.txt")].map((each) => fs.statSync(each).size);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(1_000_000);

  fs.rmSync(folder.path("main.lm"));
  expect((await fire()).status).toBe(1);
  expect((await schedule()).stdout).toMatch(/Problem: .*main.lm is gone/);
});

test("what would go wrong is said at once, and no secret is stored", async () => {
  const { folder, table } = scheduling({
    "main.lm": 'import os\nos.getenv("SHOP_PIN"), os.getenv("SHOP")\nprnt(1)',
    ".env": "SHOP=corner",
  });
  const env = { OPENAI_API_KEY: TEST_KEY, SHOP_PIN: "pin-4321", SHOP: "corner", OTHER: "1" };
  const { stdout, stderr } = await folder.run(["schedule", ...HOURLY], {
    env: { ...env, OLLAMA_HOST: "", TZ: "Pacific/Chatham" },
  });
  expect(stderr).toContain("from your terminal: OPENAI_API_KEY, SHOP_PIN\n");
  expect(stderr).toContain("main.lm:3 has a mistake");
  expect(stderr).toContain("not your terminal's, Pacific/Chatham");
  const job = fs.readFileSync(path.join(logPathIn(stdout), "../job.json"), "utf8");
  expect(job + fs.readFileSync(table) + stdout + stderr).not.toMatch(/sk-test|4321/);
});

test("a schedule of version 1 is listed, run and removed", async () => {
  const { folder, table, schedule, fire, lines } = scheduling({
    "main.lm": 'import sys, time\nprint(sys.argv[1], time.strftime("%z"))\n"Say hi" -> str',
    "other.yaml": 'models: ["ollama:tiny"]\nlimits: { colour: red }',
  });
  const places = { NODE: process.execPath, LAMIA: COMMAND, HOME: folder.home, WORK: folder.folder };
  const stored = path.join(folder.home, ".lamia/schedules/main-0a1b2c3d");
  const restore = (name: string, target = path.join(stored, name)) => {
    const text = fs.readFileSync(
      path.join(import.meta.dirname, "fixtures/schedule-1", name),
      "utf8",
    );
    fs.writeFileSync(
      target,
      text.replace(/\/(NODE|LAMIA|HOME|WORK)/g, (_, place) => places[place]),
    );
  };
  restore("crontab.txt", table);
  expect((await schedule()).stdout).toContain("its files are gone");
  fs.mkdirSync(stored, { recursive: true });
  restore("job.json");
  restore("last-run.json");

  const { stdout } = await schedule();
  expect(stdout).toMatch(
    /Last run: 2020-03-0[56] \d\d:\d\d, failed with status 1\n +ValueError: no price/,
  );
  expect(stdout).toMatch(/Missed: +2020-03-0[69] 08:30/);
  await fire();
  expect(fs.readFileSync(logPathIn(stdout), "utf8")).toMatch(
    /north \+0900\n.*other.yaml:2: colour.*BudgetExceededError/s,
  );

  fs.writeFileSync(path.join(stored, "job.json"), '{"version": 2}');
  expect((await fire()).output).toContain("a later version of lamia");
  await schedule("remove", "main-0a1b2c3d");
  expect(lines()).toEqual([""]);
});
