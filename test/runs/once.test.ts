import { expect, test } from "vitest";
import { project } from "../support/project";
import { printed, setUp } from "./support";

test("keys, and the commands that list and forget them", async () => {
  const work = project({
    "jobs/main.lm": `
import datetime
long = "x" * 5000
for key in [1, "1", ("a", 1), ["a", "1"], "('a', 1)", long, long + "y", "../a b", datetime.date(2030, 1, 2)]:
    with once(key):
        def defined(): pass
        print(str(key)[-10:])
defined()
for bad in [None, 1.5, True, " ", (), {"a": 1}]:
    try:
        once(bad)
        print("accepted", bad)
    except (TypeError, ValueError):
        pass
`,
  });
  expect((await work.run(["jobs/main.lm"])).stdout.split("\n")).toEqual([
    "1",
    "('a', 1)",
    "('a', 1)",
    "xxxxxxxxxx",
    "xxxxxxxxxy",
    "../a b",
    "2030-01-02",
    "",
  ]);
  const { stdout: listed } = await work.run(["once", "list"]);
  expect(listed).toMatch(/^jobs\/main\.lm {2}\w{12} {2}done +[\d-]+ [\d:]+ {2}\["a","1"\]$/m);
  expect(listed.trim().split("\n")).toHaveLength(7);

  const unknown = await work.run(["once", "forget", "2030-01-03"]);
  expect([unknown.status, unknown.stderr]).toEqual([2, expect.stringContaining("2030-01-02")]);
  for (const key of ["1", '["a","1"]', `${"x".repeat(5000)}y`])
    expect((await work.run(["once", "forget", key])).status).toBe(0);
  const again = await work.run(["-C", "jobs", "main.lm"]);
  expect(again.stdout).toBe("1\n('a', 1)\nxxxxxxxxxy\n");
  expect(again.stderr).toContain("skipped 6 once blocks");
});

test("a key may start with a dash, and options may follow it", async () => {
  const work = project({
    "jobs/main.lm": 'for key in [-5, "--all", "kept"]:\n    with once(key):\n        print(key)',
  });
  await work.run(["jobs/main.lm"]);
  const forgotten = [
    await work.run(["once", "forget", "-5", "-C", "jobs"]),
    await work.run(["once", "forget", "--", "--all", "jobs/main.lm"]),
  ];
  expect(forgotten.map(({ stdout, stderr }) => stdout + stderr)).toEqual([
    "Forgot -5: main.lm will run its block again.\n",
    "Forgot --all: jobs/main.lm will run its block again.\n",
  ]);
});

test("keys that cannot be read are an error with a hint, and no stack", async () => {
  const work = project({ "main.lm": "", ".lamia/once/main.lm": "not a folder" });
  expect(await work.run(["once", "list", "main.lm"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^lamia: .*main\.lm could not be used \(ENOTDIR\)\nCheck .*\n$/),
  });
});

test.for(["SIGKILL", "SIGINT"] as const)(
  "a block cut off by %s is not run again",
  async (signal) => {
    const work = project({
      "main.lm": `
import os, time
with once("send it"):
    print("sending", flush=True)
    time.sleep(int(os.environ.get("WAIT", 0)))
`,
    });
    const { child, finished } = work.start(["main.lm"], { env: { WAIT: "100" } });
    await printed(child);
    child.kill(signal);
    await finished;

    const { stdout, stderr } = await work.run(["-q", "main.lm"]);
    expect(stdout).toBe("");
    const [, command] = /may have happened.* run: lamia (.*)/.exec(stderr) ?? [];
    await work.run(command.split(" "));
    expect((await work.run()).stdout).toBe("sending\n");
  },
);

test("of runs that race for a key, one gets it", async () => {
  const work = project({
    "main.lm": `
import os, time
file.write(f"ready/{os.environ['NAME']}", "")
while len(file.glob("ready/*")) < 3:
    time.sleep(0.001)
for n in range(60):
    with once(n):
        print(n)
`,
  });
  const runs = await Promise.all(
    ["a", "b", "c"].map((NAME) => work.run(undefined, { env: { NAME } })),
  );
  const done = runs.flatMap(({ stdout }) => stdout.split("\n").slice(0, -1).map(Number));
  expect(done.sort((a, b) => a - b)).toEqual([...Array(60).keys()]);
  expect(runs.map(({ stderr }) => stderr).join()).not.toContain("cut off");
});

test("a block that raised runs again, and is not mistaken for one that is skipped", async () => {
  const { site, work, run } = await setUp(
    `
import os
for key in "ab":
    with once(key):
        assert key == "a" or file.exists("fixed")
        http.post(os.environ["SITE"] + "/ping")
        file.append("log.txt", "sent\\n")
`,
    { routes: { "/ping": "ok" } },
  );
  await run();
  work.write({ fixed: "" });
  expect((await run("--resume")).stderr).not.toContain("twice");
  expect(work.read("log.txt")).toBe("sent\nsent\n");
  expect(site.requests).toHaveLength(2);
});
