import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { TEST_KEY } from "../support/model-server";
import { FIXTURES, journalsOf, printed, setUp } from "./support";

const STOP = 'assert file.exists("fixed")';
const FIXED = { fixed: "" };

test("tool loops, streams, fallbacks and identical prompts are paid for once", async () => {
  const { model, work, run } = await setUp(
    `
def add(a: int, b: int) -> int:
    return a + b

@by(llm(tools=[add]))
def total(question: str) -> str: ...

@by(llm(stream=True))
def story() -> str: ...

def fall_back(models=["openai:a", "openai:b"]):
    "Anyone there?"

print(total("1 and 2"), list(story()), fall_back())
print(parallel("A private prompt" -> TEXT for _ in range(3)))
${STOP}
print("A private prompt" -> TEXT)
`,
    {
      replies: [
        { tools: [["add", { a: 1, b: 2 }]] },
        "three",
        "Once upon",
        { status: 401 },
        `I am b, and ${TEST_KEY} is your key`,
      ],
    },
  );
  const first = await run();
  expect(first.stderr).toContain("run the same command with --resume");
  const [journal] = journalsOf(work);
  expect(fs.statSync(journal).mode & 0o777).toBe(0o600);
  expect(fs.statSync(path.dirname(journal)).mode & 0o777).toBe(0o700);
  expect(work.read(".lamia/runs/.gitignore")).toBe("*\n");
  expect(fs.readFileSync(journal, "utf8")).not.toMatch(/private|sk-test|upon/);

  fs.appendFileSync(journal, '{"type":"reply","slot":"12');
  work.write(FIXED);
  const second = await run("--resume", "--max-calls", "1");
  expect(second.stdout).toBe(`${first.stdout}reply 4\n`);
  expect(second.stderr).toContain("resumed without repeating 7 model calls");
  expect(model.requests).toHaveLength(9);
  expect(fs.existsSync(work.path(".lamia"))).toBe(false);
});

test("a fresh run says that it could have resumed, and leaves that possible", async () => {
  const { model, work, run } = await setUp(`
import os
for n in range(4):
    assert n < int(file.read("limit"))
    print("Row {n}" -> TEXT)
`);
  for (const limit of ["3", "1", "1", "1"]) {
    work.write({ limit });
    expect((await run()).stderr.includes("starting afresh")).toBe(limit === "1");
  }
  expect(journalsOf(work)).toHaveLength(3);

  const other = await work.run(["--resume", "main.lm", "extra"]);
  expect([other.status, other.stdout]).toEqual([1, ""]);
  expect(other.stderr).toContain("had other arguments");

  work.write({ limit: "4", "main.lm": `# Edited.\n${work.read("main.lm")}` });
  expect((await run("--resume")).stdout).toBe("reply 6\nreply 2\nreply 3\nreply 7\n");
  expect(model.requests).toHaveLength(7);
  expect(journalsOf(work)).toEqual([]);
});

test("appends are not repeated, whatever has become of their files", async () => {
  const { work, run } = await setUp(`
import datetime, uuid
with open("reset.txt", "w") as f:
    f.write("top\\n")
for n in range(3):
    if n == 2:
        ${STOP}
    for name in ["reset.txt", "deleted.txt", "edited.txt"]:
        file.append(name, f"{n}\\n")
    file.append("stamped.txt", f"{datetime.datetime.now()} {n}\\n")
    file.append("random.txt", f"{uuid.uuid4()}\\n")
    {"n": n} -> File(JSON, "list.json", append=True)
`);
  await run();
  // As if the kill had come between the last write and its record.
  const [journal] = journalsOf(work);
  const records = fs.readFileSync(journal, "utf8");
  expect(records).toMatch(/\{"type":"appended"\}\n$/);
  fs.writeFileSync(journal, records.replace(/.*\n$/, ""));
  fs.rmSync(work.path("deleted.txt"));
  work.write({ "edited.txt": "zero\n1\n" });

  expect((await run("--resume", "-q")).stderr).toContain("edited.txt has changed");
  work.write(FIXED);
  const { stderr } = await run("--resume");

  expect(work.read("reset.txt")).toBe("top\n0\n1\n2\n");
  expect(work.read("deleted.txt")).toBe("0\n1\n2\n");
  expect(work.read("edited.txt")).toBe("zero\n1\n2\n");
  expect(work.read("stamped.txt")).toMatch(/^.* 0\n.* 1\n.* 2\n$/);
  expect(JSON.parse(work.read("list.json"))).toEqual([{ n: 0 }, { n: 1 }, { n: 2 }]);
  expect(stderr.match(/\S+ holds \d+ appends?/g)).toEqual(["random.txt holds 4 appends"]);
});

test("a POST is not sent twice, and one that got no answer stops the resumed run", async () => {
  let kill = () => {};
  let refusals = 1;
  const { site, work, run } = await setUp(
    `
import os, uuid
site = os.environ["SITE"]
print(http.post(site + "/login", json={"password": "hunter2hunter2"}, headers={"X-Id": str(uuid.uuid4())}).text)
print(http.post(site + "/busy").status_code)
for name in "ab":
    try:
        print(http.put(site + "/hang", data=name).status_code)
    except Exception:
        print("swallowed")
`,
    {
      routes: {
        "/login": "token-of-the-site",
        "/busy": (_, response) => response.writeHead(refusals-- > 0 ? 429 : 200).end(),
        "/hang": () => kill(),
      },
    },
  );
  const killedAtPut = (...options: string[]) => {
    const { child, finished } = work.start([...options, "main.lm"]);
    kill = () => child.kill("SIGKILL");
    return finished;
  };
  await killedAtPut();
  expect(fs.readFileSync(journalsOf(work)[0], "utf8")).not.toMatch(/hunter2|token-of/);

  const stopped = await run("--resume");
  expect([stopped.status, stopped.stdout]).toEqual([1, "token-of-the-site\n200\n"]);
  expect(stopped.stderr).toMatch(/ResumeError: .*PUT.*may have happened\nHint: .*--resend/);

  await killedAtPut("--resume", "--resend");
  await killedAtPut("--resume", "--assume-sent");
  expect((await run("--resume", "--assume-sent")).stdout).toMatch(/200\n202\n202\n$/);
  expect(site.requests.map(({ path, body }) => (path === "/hang" ? body : path))).toEqual([
    "/login",
    "/busy",
    "a",
    "/busy",
    "a",
    "b",
  ]);
});

test("a run that is alive is neither resumed nor disturbed by another", async () => {
  const { work, run } = await setUp(`
import os, time
print("Hi" -> TEXT, flush=True)
if "WAIT" in os.environ:
    time.sleep(100)
`);
  const waiting = work.start(["main.lm"], { env: { WAIT: "1" } });
  await printed(waiting.child);
  expect((await run("--resume")).stderr).toContain("still running");
  expect((await run()).stderr).not.toContain("afresh");

  waiting.child.kill("SIGINT");
  expect((await waiting.finished).stderr).toContain("--resume");
  expect((await run("--resume")).stdout).toBe("reply 1\n");
});

test("no journal is made without need, and none is needed to run", async () => {
  const { work, run } = await setUp('file.write("a.txt", "a")\n1 / 0');
  expect((await run()).stderr).not.toContain("resume");
  expect(fs.existsSync(work.path(".lamia"))).toBe(false);

  // Permissions would not hold back root, and a file in the folder's place holds back anyone.
  work.write({ ".lamia": "", "main.lm": 'print("A" -> TEXT, "B" -> TEXT)' });
  const { status, stdout, stderr } = await run();
  expect([status, stdout]).toEqual([0, "reply 1 reply 2\n"]);
  expect(stderr.match(/cannot be written/g)).toHaveLength(1);
});

test("a journal and once records of version 1 still open, in another folder", async () => {
  const { model, site, work, run } = await setUp("");
  fs.cpSync(path.join(FIXTURES, "version-1"), work.folder, { recursive: true });
  fs.renameSync(work.path("stored"), work.path(".lamia"));
  work.write(FIXED);

  const { status, stdout, stderr } = await run("--resume");

  expect(status, stderr).toBe(0);
  expect(stdout).toBe("A model-written sample\n201 saved\n");
  expect(work.read("out.txt")).toBe("first\nlast\n");
  expect(stderr).toContain("once(cut) is skipped");
  expect([...model.requests, ...site.requests]).toEqual([]);
});
