import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { modelServer } from "../support/model-server";
import { project, ROOT } from "../support/project";

const read = (file: string) => fs.readFileSync(path.join(ROOT, file), "utf8");

test("nothing is run, written or paid for, and the files that a script uses are checked", async () => {
  const model = await modelServer();
  const files = {
    "main.lm": 'file.write("ran.txt", "")\nprint(helper(), "Hello" -> str)\n',
    "lib/helper.lm": 'open("ran.txt", "w")\ndef helper():\n\treturn "é😀" + surname\n',
    "hooks.lm": "",
    "unused.lm": "(",
  };
  const folder = project(files, model.env);

  expect(await folder.run(["check", "main.lm"])).toEqual({
    status: 1,
    stderr: "",
    stdout: `lib/helper.lm:3:17: error: name 'surname' is not defined
  Give 'surname' a value before this line. If it is meant as text, put it in quotes.
1 error and 0 warnings in 3 files.
`,
  });
  expect(model.requests).toEqual([]);
  expect(fs.readdirSync(folder.folder).sort()).toEqual(["hooks.lm", "lib", "main.lm", "unused.lm"]);
});

test("inspect --json lists each action, and a warning exits 0", async () => {
  const script = `def ask(x) -> JSON[int]:
    "{x} squared?"
def load(x):
    "{x}/a.txt"
@by(llm)
def guess(x) -> int: ...
def wrap() -> File("a.json"):
    return []
print("./main.lm" -> TEXT, "https://example.com{ask(1)}" -> HTML, web.get_html() -> HTML)
print(ask(1) -> int, input() -> str, Prompt("./a") -> str, "{set}!" -> str)
`;
  const bytes = Buffer.from(`\ufeff${script.replaceAll("\n", "\r\n")}`, "utf16le");
  const { status, stdout } = await project({ "main.lm": bytes }).run(["inspect", "--json"]);

  const { files, findings, actions } = JSON.parse(stdout);
  expect({ status, files }).toEqual({ status: 0, files: ["main.lm"] });
  expect(findings).toMatchObject([{ file: "main.lm", line: 10, column: 62, severity: "warning" }]);
  expect(actions.map((it) => `${it.line} ${it.function} ${it.kind} ${it.type}`)).toEqual([
    "1 ask prompt JSON[int]",
    "3 load unknown TEXT",
    "6 guess prompt int",
    '7 wrap content File("a.json")',
    "9 null file TEXT",
    "9 null url HTML",
    "9 null content HTML",
    "10 null prompt int",
    "10 null unknown str",
    "10 null prompt str",
    "10 null prompt str",
  ]);
});

test.for([
  [["mian.lm"], "Did you mean 'main.lm'?"],
  [[".env"], ".env is not a script"],
  [["data"], "there is no .lm or .hu file in data"],
] as const)("check %s is wrong usage", async ([args, message]) => {
  const folder = project({ "main.lm": "", ".env": "A=b", "data/a.py": "" });
  const { status, stderr } = await folder.run(["check", ...args]);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});

test("the examples and the scripts of the manual check clean", async () => {
  const folder = project({});
  fs.cpSync(path.join(ROOT, "examples"), folder.path("examples"), { recursive: true });
  const pages = fs.readdirSync(path.join(ROOT, "docs")).map((name) => `docs/${name}`);
  const scripts: string[] = [];
  for (const page of ["README.md", ...pages].filter((name) => name.endsWith(".md"))) {
    const blocks = [...read(page).matchAll(/(?:<!-- file: (\S+) -->\n)?```(\w*)\n(.*?)```\n/gs)];
    for (const [index, [, name, language, text]] of blocks.entries()) {
      // A file is there to show a mistake if the next block reports one of its lines.
      const isMistake = new RegExp(`^${name}:\\d`, "m").test(blocks[index + 1]?.[3] ?? "");
      if (name ? isMistake : language !== "python") continue;
      const saved = `${page}/files/${name}`;
      const version = scripts.includes(saved) ? `${page}/files/${index}-${name}` : saved;
      const file = name ? version : `${page}/${index}/main.lm`;
      const fixtures = path.join(ROOT, "test/docs/fixtures/project");
      if (!name) fs.cpSync(fixtures, path.dirname(folder.path(file)), { recursive: true });
      folder.write({ [file]: text });
      if (/\.(lm|hu)$/.test(file)) scripts.push(file);
    }
  }

  const { files, findings } = JSON.parse((await folder.run(["check", "--json"])).stdout);
  expect(findings).toEqual([]);
  expect(files).toEqual(expect.arrayContaining([...scripts, "examples/invoices/invoices.lm"]));
  expect(scripts.length).toBeGreaterThan(30);
});

test("a script with a slip anywhere gets findings that have a place and a remedy", async () => {
  const script = read("examples/job-application/apply.lm");
  const slip = fc.tuple(fc.nat(script.length), fc.nat(3), fc.constantFrom("", ...'x"{}@(.\n'));
  const damaged = fc
    .sample(slip, { seed: 9, numRuns: 60 })
    .map(([at, cut, added]) => script.slice(0, at) + added + script.slice(at + cut));
  const folder = project(Object.fromEntries(damaged.map((text, at) => [`${at}/a.lm`, text])));

  const { findings } = JSON.parse((await folder.run(["check", "--json"])).stdout);
  expect(findings.length).toBeGreaterThan(20);
  for (const { file, line, column, message, hint } of findings) {
    expect(message).not.toContain("could not be checked");
    expect(hint).not.toBe("");
    expect(column).toBeLessThanOrEqual(folder.read(file).split("\n")[line - 1].length + 1);
  }
});
