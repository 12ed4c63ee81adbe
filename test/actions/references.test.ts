import { expect, test } from "vitest";
import { runScript, runWell } from "./support";

const DOCS = {
  "docs/planning.txt": "PLAN",
  "docs/ana_lee_résumé.txt": "RESUME",
  "docs/notes.md": "the warehouse opens at nine",
  "docs/invoice_2024.txt": "INVOICE",
  "docs/settings.json": "{}",
  "docs/settings.yaml": "a: 1",
  "docs/.gitignore": "private/",
  "docs/private/payroll.txt": "PAYROLL",
  "docs/server.key": "KEY",
  "other/planning.txt": "OTHER PLAN",
};

test("references are found by name, typo, words and content, and a guess is announced", async () => {
  const { prompts, stderr } = await runWell(
    'with files("docs"):\n    "{@planning.txt}" -> TEXT\n    "<@planing> {@my resume} {@warehouse} <@U024BE7LH>" -> TEXT',
    ["ok", "ok"],
    DOCS,
  );
  expect(prompts[0]).toContain("--- planning.txt ---\nPLAN");
  expect(prompts[1]).toMatch(/PLAN.*RESUME.*opens at nine.*<@U024BE7LH>/s);
  expect(stderr.match(/is taken to mean/g)).toHaveLength(3);
});

test("blocks open at the call come before those open at the def", async () => {
  const { prompts } = await runWell(
    `
with files("docs"):
    def ask(name):
        "{@name}"
    def inline():
        return "{@planning.txt}" -> TEXT
ask("planning.txt")
inline()
with files("other"):
    ask("planning.txt")
    ask("notes.md")
`,
    Array(4).fill("ok"),
    DOCS,
  );
  expect(prompts.map((prompt) => prompt.split("\n")[2])).toEqual([
    "PLAN",
    "PLAN",
    "OTHER PLAN",
    "the warehouse opens at nine",
  ]);
});

test("what must not be guessed is an error", async () => {
  const { stdout, prompts } = await runWell(
    `
def ask(name):
    "{@name}"
with files("docs"):
    for name in ["settings", "invoice_2025.txt", "invoice_202", "planning.pdf", "payroll", "server"]:
        try:
            ask(name)
        except LamiaError as error:
            print(type(error).__name__, error.query)
`,
    [],
    DOCS,
  );
  expect(stdout.trim().split("\n")).toEqual([
    "AmbiguousFileError settings",
    ...["invoice_2025.txt", "invoice_202", "planning.pdf", "payroll", "server"].map(
      (name) => `FileReferenceError ${name}`,
    ),
  ]);
  expect(prompts).toEqual([]);
});

test("outside a block a reference must be exact", async () => {
  const { stderr, prompts } = await runScript(
    '"{@docs/notes.md}" -> TEXT\n"{@notes}" -> TEXT',
    ["ok"],
    DOCS,
  );
  expect(prompts).toHaveLength(1);
  expect(stderr).toContain("FileReferenceError: no file matches 'notes'");
  expect(stderr).toContain("with files(");
});

test("formats.encoding decides how a referenced file is read and searched", async () => {
  const { prompts } = await runWell('with files("docs"):\n    "See {@łódź}" -> TEXT\n', ["ok"], {
    "config.yaml": 'models: ["openai:test"]\nformats: { encoding: cp1250 }\n',
    "docs/a.txt": Buffer.from([0xa3, 0xf3, 0x64, 0x9f]),
  });
  expect(prompts[0]).toContain("Łódź");
});

test.for([
  ['for path in file.glob("docs/settings.*"):\n    "Sum up {path}" -> TEXT', "docs/settings.json"],
  ['"Sum up {docs/notes.md}" -> TEXT', "docs/notes.md"],
  ['"Sum up @docs/notes.md." -> TEXT', "docs/notes.md"],
])("a file's name in place of the file gets one note: %s", async ([script, name]) => {
  const { stderr } = await runWell(script, ["ok", "ok"], DOCS);
  expect(stderr.match(/(?<=gets only the name )[^,]+/g)).toEqual([name]);
});

test("a file's name beside its content, or a name of no file, gets no note", async () => {
  const script = `for path in file.glob("docs/*.md"):
    text = file.read(path)
    "{path} holds {text}" -> TEXT
    "{path} holds {@path}" -> TEXT
"Write to @ana.lee about {old/plan.txt}" -> TEXT`;
  const { stderr } = await runWell(script, ["ok", "ok", "ok"], DOCS);
  expect(stderr).not.toContain("only the name");
});

test("a glob that matches nothing says so once, and names a misspelt folder", async () => {
  const script = `for pattern in ["dosc/*.txt", "docs/*.pdf", "docs/*.pdf", "docs/*.md"]:
    file.glob(pattern)`;
  expect((await runWell(script, [], DOCS)).stderr).toBe(
    "lamia: no file matches dosc/*.txt: there is no folder dosc. Did you mean 'docs'?\n" +
      "lamia: no file matches docs/*.pdf\n",
  );
});
