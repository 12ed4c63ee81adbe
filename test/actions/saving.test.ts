import { spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { COMMAND, type Project, project } from "../support/project";
import { runScript, runWell } from "./support";

const hidden = (folder: Project) =>
  fs.readdirSync(folder.folder).filter((name) => name.includes("lamia-lock"));

const WRITER = `
import sys
run = sys.argv[1]
for n in range(int(sys.argv[2])):
    row = {"run": run, "n": n, "pad": "x" * (n % 4 * 3000)}
    row -> File(CSV, "log.csv", append=True)
    row -> File(JSON, "log.json", append=True)
    [row] * 20 -> File(JSON, "whole.json")
    print(n, flush=True)
`;
const READER = `
import json
whole = "./whole.json" -> JSON
assert whole == whole[:1] * 20
logs = ["./log.csv" -> CSV, "./log.json" -> JSON]
assert all(len(row["pad"]) == int(row["n"]) % 4 * 3000 for log in logs for row in log)
print(json.dumps([[[row["run"], int(row["n"])] for row in log] for log in logs]))
`;

/** For each of the two logs, a function from a run to the numbers of its rows. */
async function readLogs(folder: Project) {
  const { stdout, stderr, status } = await folder.run(["run", "read.lm"]);
  expect(status, stderr).toBe(0);
  const logs: [string, number][][] = JSON.parse(stdout);
  return logs.map((log) => (run: string) => log.filter(([name]) => name === run).map(([, n]) => n));
}

test("runs that append at once lose nothing, also while others are killed", async () => {
  const folder = project({ "main.lm": WRITER, "read.lm": READER });
  const steady = ["a", "b"].map((run) => folder.run(["run", "main.lm", run, "40"]));
  const killed = fc.sample(fc.nat(40), { seed: 7, numRuns: 5 }).map(async (delay, index) => {
    const { child, finished } = folder.start(["run", "main.lm", `k${index}`, "100000"]);
    await once(child.stdout, "readable");
    await pause(delay);
    child.kill("SIGKILL");
    return (await finished).stdout.split("\n").length - 1;
  });
  const confirmed = await Promise.all(killed);
  for (const { status, stderr } of await Promise.all(steady)) expect(status, stderr).toBe(0);
  for (const rowsOf of await readLogs(folder)) {
    for (const run of ["a", "b"]) expect(rowsOf(run)).toEqual([...Array(40).keys()]);
    for (const [index, count] of confirmed.entries()) {
      const rows = rowsOf(`k${index}`);
      expect(rows).toEqual([...rows.keys()]);
      expect(rows.length).toBeGreaterThanOrEqual(count);
    }
  }
  expect(hidden(folder)).toEqual([]);
});

test("an append that was cut short at any byte is undone, and a later edit is kept", async () => {
  const note = fs.readFileSync(new URL("fixtures/append-note-v1.json", import.meta.url));
  const [before, after] = ["[\n  1\n]\n", "[\n  1,\n  22\n]\n"];
  const torn = Array.from(after.slice(5), (_, n) => after.slice(0, 5 + n) + before.slice(5 + n));
  const contents = [...torn, after, "[\n  1, 3]"];
  const folder = project({
    "main.lm": `for n in range(${contents.length}):\n    print("./{n}.json" -> JSON)`,
  });
  for (const [n, content] of contents.entries()) {
    const entry = `.${n}.json.lamia-lock/elsewhere-1-0`;
    folder.write({ [`${n}.json`]: content, [entry]: note });
    fs.utimesSync(folder.path(entry), 0, 0);
  }
  const { stdout, stderr } = await folder.run();
  expect(stdout, stderr).toBe(`${"[1]\n".repeat(torn.length)}[1, 22]\n[1, 3]\n`);
  expect(hidden(folder)).toEqual([]);
});

test.skipIf(process.platform === "win32")("a write with no room leaves the file as it was", () => {
  // Just under the limit of 64 blocks, of which a POSIX shell counts 512 bytes each.
  const files = {
    "log.csv": `a\n${"x".repeat(32_700)}\n`,
    "log.json": `["${"x".repeat(32_700)}"]\n`,
    "small.csv": "a\nx\n",
    "whole.txt": "old",
  };
  const script = `
for write in [
    lambda: ({"a": "y" * 500} -> File(CSV, "log.csv", append=True)),
    lambda: (["y" * 500] -> File(JSON, "log.json", append=True)),
    lambda: ({"a": "y" * 90000} -> File(CSV, "small.csv", append=True)),
    lambda: file.write("whole.txt", "y" * 90000),
]:
    try:
        write()
    except OSError as error:
        print(error.strerror)
`;
  const folder = project({ ...files, "main.lm": script });
  const { stdout, stderr } = spawnSync(
    "/bin/sh",
    ["-c", 'ulimit -f 64 && exec "$@"', "sh", process.execPath, COMMAND, "run", "main.lm"],
    { cwd: folder.folder, env: { HOME: folder.home, POSIXLY_CORRECT: "1" }, encoding: "utf8" },
  );
  expect(stdout, stderr).toBe("File too large\n".repeat(4));
  for (const [name, content] of Object.entries(files)) expect(folder.read(name)).toBe(content);
  expect(hidden(folder)).toEqual([]);
});

test.skipIf(process.platform === "win32")(
  "links and modes stay, and a pipe is refused",
  async () => {
    const folder = project({
      "real/private.txt": "old",
      "main.lm": `
file.write("link.txt", "new")
file.append("link.txt", "er")
file.write("dangling.txt", "made")
for path in ["pipe", "loop", "real", "link.txt/below", "x" * 300]:
    try:
        "Write a poem" -> File(path)
    except (OSError, ValueError) as error:
        print(getattr(error, "strerror", error))
`,
    });
    fs.chmodSync(folder.path("real/private.txt"), 0o600);
    const links = {
      "link.txt": "real/private.txt",
      "dangling.txt": "real/later.txt",
      loop: "loop",
    };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, folder.path(name));
    spawnSync("mkfifo", [folder.path("pipe")]);
    const { stdout, stderr } = await folder.run();
    expect(stdout.trimEnd().split("\n"), stderr).toEqual([
      "pipe is a device or a pipe, and not a file that can be saved",
      "Too many levels of symbolic links",
      "Is a directory",
      "Not a directory",
      "File name too long",
    ]);
    expect(folder.read("real/private.txt")).toBe("newer");
    expect(folder.read("real/later.txt")).toBe("made");
    expect(fs.statSync(folder.path("real/private.txt")).mode & 0o777).toBe(0o600);
    for (const name of Object.keys(links))
      expect(fs.lstatSync(folder.path(name)).isSymbolicLink()).toBe(true);
  },
);

test("an append is in the file's encoding, even where only its middle shows that", async () => {
  const filler = "plain line\n".repeat(20_000);
  const buried = `${filler}Tür\n${filler}`;
  const { folder } = await runWell(
    `
for name in ["legacy.txt", "modern.txt", "wide.txt"]:
    file.append(name, "é")
file.append("russian.txt", "да")
file.append("modern.txt", "é", encoding="cp1252")
file.append("ascii.txt", "é", encoding="cp1252")
for _ in range(2):
    file.append("marked.txt", "é", encoding="utf-8-sig")
`,
    [],
    {
      "legacy.txt": Buffer.from(buried, "latin1"),
      "modern.txt": buried,
      "wide.txt": Buffer.from("\ufeffa", "utf16le"),
      "ascii.txt": "a",
      "russian.txt": iconv.encode("Привет, это старый файл со счетами за прошлый год\n", "cp1251"),
    },
  );
  const end = (name: string, encoding: BufferEncoding) =>
    fs.readFileSync(folder.path(name), encoding).slice(-3);
  expect(end("legacy.txt", "latin1")).toBe("e\né");
  expect(end("modern.txt", "utf8")).toBe("\néé");
  expect(end("wide.txt", "utf16le")).toBe("\ufeffaé");
  expect(end("russian.txt", "latin1")).toBe("\n\xe4\xe0");
  expect(end("ascii.txt", "latin1")).toBe("aé");
  expect(folder.read("marked.txt")).toBe("\ufefféé");
});

test("an answer that the file's encoding cannot hold is shown, and not lost", async () => {
  const old = Buffer.from("Tür\n", "latin1");
  const { status, stderr, folder } = await runScript(
    '"Greet" -> File("log.txt", append=True)',
    ["Hello 世界"],
    { "log.txt": old },
  );
  expect(status).toBe(1);
  expect(stderr).toContain("Hello 世界");
  expect(stderr).toContain(
    "log.txt is unchanged: its encoding, windows-1252, lacks this character",
  );
  expect(fs.readFileSync(folder.path("log.txt"))).toEqual(old);
});

test("an append that cannot work is refused before a model is paid", async () => {
  const { stdout, prompts } = await runWell(
    `
class Quote(BaseModel):
    code: str
    hidden: int = Field(0, exclude=True)
    price: float
for kind, path in [(CSV[Quote], "a.csv"), (list[Quote], "a.csv"), (JSON, "a.json"), (YAML, "a.yaml")]:
    try:
        "Give a quote" -> File(kind, path, append=True)
    except ValueError as error:
        print(str(error).split(",")[0])
`,
    [],
    { "a.csv": "code,cost\n", "a.json": "{}", "a.yaml": "a: 1\n" },
  );
  expect(prompts).toEqual([]);
  expect(stdout).toMatch(/^(a.csv has no column 'price'.*\n){2}.*JSON list\n.*YAML list\n$/);
});

test("replies are appended under the file's own columns, and on lines of their own", async () => {
  const { stdout, prompts } = await runWell(
    `
"More rows" -> File(CSV, "a.csv", append=True)
for _ in range(2):
    "A note" -> File("notes.txt", append=True)
print(file.read("a.csv") + file.read("notes.txt"))
`,
    ["name,price\nA,1", "Cost,Code\n1,A", "one", "two"],
    { "a.csv": "code,cost\nB,2\n" },
  );
  expect(prompts[1]).toContain("code,cost");
  expect(stdout).toBe("code,cost\nB,2\nA,1\none\ntwo\n");
});

test("a list in a Markdown cell is read back as that list", async () => {
  const { stdout } = await runWell(`
class Post(BaseModel):
    title: str
    tags: list[str]
posts = [Post(title="A", tags=["x", "y, z"]), Post(title="B", tags=[])]
posts -> File("posts.md")
print(("./posts.md" -> list[Post]) == posts)
`);
  expect(stdout).toBe("True\n");
});

test("a file that is replaced by nothing is pointed out", async () => {
  const work = project({
    "main.lm": '[] -> File(CSV, "old.csv")\n[] -> File(CSV, "new.csv")',
    "old.csv": "name\nAna\n",
  });

  const { stderr } = await work.run(["main.lm"]);

  expect(stderr).toContain("old.csv is now empty");
  expect(stderr).not.toContain("new.csv");
});

test("a value cannot lead a path out of the folder that it names", async () => {
  const folder = project({
    "secret.txt": "hidden",
    "data/a.txt": "shown",
    "main.lm": `
def save(name) -> File("out/{name}.txt"):
    return "text"
def load(name):
    "./data/{name}.txt"
def save_in(place) -> File("{place}/kept.txt"):
    return "text"
for step in (lambda: save("../up"), lambda: save("a/../../up"), lambda: load("../secret")):
    try:
        step()
    except ValueError as error:
        print(error)
relative = "data/../data/a.txt"
print(save("2030/a..b"), save_in("out/../other"), load("a"), "./{relative}" -> TEXT)
"./data/*.txt" -> TEXT
`,
  });
  const { stdout, stderr } = await folder.run(["main.lm"]);

  const refusal = "a value would lead this path out of its folder:";
  expect(stdout.split("\n")).toEqual([
    `${refusal} out/../up.txt`,
    `${refusal} out/a/../../up.txt`,
    `${refusal} ./data/../secret.txt`,
    "text text shown shown",
    "",
  ]);
  expect(stderr).toContain("Loop over the matches of file.glob(...)");
  const saved = ["up.txt", "out/2030/a..b.txt", "other/kept.txt"];
  expect(saved.map((name) => fs.existsSync(`${folder.folder}/${name}`))).toEqual([
    false,
    true,
    true,
  ]);
});
