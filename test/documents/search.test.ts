import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runWell } from "../actions/support";
import { docx, paragraph, pdf } from "../host/sample-documents";
import { type Project, project } from "../support/project";

const FIND = `
import os
def find(block, query):
    try:
        return os.path.relpath(block.resolve_file_reference(query), "docs")
    except AmbiguousFileError as error:
        return " | ".join(os.path.relpath(path, "docs") for path, score in error.matches)
    except FileReferenceError:
        return None
`;

/** Checks what each query finds in docs/: a path, the paths that tie, or null. */
async function expectFound(folder: Project, expected: Record<string, string | null>) {
  folder.write({
    "queries.json": JSON.stringify(Object.keys(expected)),
    "main.lm": `${FIND}
import json
with files("docs") as block:
    print(json.dumps({query: find(block, query) for query in ("./queries.json" -> JSON)}))`,
  });
  const { stdout, stderr } = await folder.run();
  expect(stdout, stderr).not.toBe("");
  expect(JSON.parse(stdout)).toEqual(expected);
  return stderr;
}

const inDocs = (names: string[]) => Object.fromEntries(names.map((name) => [`docs/${name}`, "-"]));

test("names, words, typos and folders", async () => {
  const deep = `${"a_long_folder_name/".repeat(5)}itinerary.txt`;
  const apart = "Zoë_Müller.txt".normalize("NFD");
  const names = `resume.pdf resume_2024.pdf JohnDoeCV.docx recv.txt invoice_march.pdf export.csv
    2024-01-02.txt linkedin/config.yaml config.json 2023/taxes.pdf 2024/taxes.pdf plan_a.md plan_b.md
    quarterly_report.pdf monthly_report.pdf 会議の議事録.txt itinerary.lm ${deep} ${apart}`;
  await expectFound(project(inDocs(names.split(/\s+/))), {
    "RESUME.PDF": "resume.pdf",
    resume: "resume.pdf",
    "resume 2024": "resume_2024.pdf",
    "my cv": "JohnDoeCV.docx",
    "doe john": "JohnDoeCV.docx",
    "zoë_müller.txt": apart,
    "zoe muller": apart,
    議事録: "会議の議事録.txt",
    "plan a": "plan_a.md",
    "quartelry_reprot.pdf": "quarterly_report.pdf",
    itinerery: deep,
    linkedin: "linkedin/config.yaml",
    "linkedin\\config.yaml": "linkedin/config.yaml",
    "2023 taxes": "2023/taxes.pdf",
    "2024/taxs.pdf": "2024/taxes.pdf",
    config: "config.json | linkedin/config.yaml",
    "taxes.pdf": "2023/taxes.pdf | 2024/taxes.pdf",
    "invoice_may.pdf": null,
    "import.csv": null,
    "2024-02-01.txt": null,
    "2025/taxes.pdf": null,
    "resume.docx": null,
    plan_c: null,
    "": null,
  });
});

test("content is searched in text, PDF and Word, past files that cannot be read", async () => {
  const folder = project({
    "docs/a.pdf": await pdf(["The lease ends in June", ""]),
    "docs/b.docx": await docx(paragraph("Minutes of the Café committee")),
    "docs/c.txt": Buffer.from("\ufeffOrder 1234 is late. See budget.xlsx", "utf16le"),
    "docs/bill_2024.txt": "The next one is bill 2025.",
    "docs/scan.pdf": await pdf([""]),
    "docs/broken.pdf": "%PDF-1.7",
    "docs/deploy": "-----BEGIN OPENSSH PRIVATE KEY-----\nlease",
    "docs/task.lm": '"{@lease}" -> TEXT',
  });
  const stderr = await expectFound(folder, {
    lease: "a.pdf",
    "cafe committee": "b.docx",
    "order 1234": "c.txt",
    "order 123": null,
    "budget.xlsx": null,
    "bill 2025": null,
  });
  expect(stderr).not.toContain("no text");
});

test("what git ignores, keys and links are found only by their exact names", async () => {
  const folder = project({
    ".git/HEAD": "",
    ".gitignore": "docs/\n*.log\n/docs/payroll.txt\n",
    "docs/.gitignore": "drafts/\n*.bak\n",
    "docs/team/.gitignore": "!shared.log\n/roster.txt\n",
    "outside/diary.txt": "-",
    ...inDocs(
      `server.log payroll.txt drafts/novel.txt team/shared.log team/roster.txt team/old.bak
      team/past/roster.md client_secret.json secretary.txt .hidden.txt`.split(/\s+/),
    ),
  });
  fs.symlinkSync(".", folder.path("docs/loop"));
  fs.symlinkSync("self", folder.path("docs/self"));
  fs.symlinkSync("../outside", folder.path("docs/away"));
  fs.symlinkSync("../outside/diary.txt", folder.path("docs/journal.txt"));
  await expectFound(folder, {
    ...Object.fromEntries(
      "server payroll novel novel.txt old client hidden diary journal"
        .split(" ")
        .map((q) => [q, null]),
    ),
    shared: "team/shared.log",
    roster: "team/past/roster.md",
    secretary: "secretary.txt",
    "server.log": "server.log",
    "journal.txt": "journal.txt",
    "drafts/novel.txt": "drafts/novel.txt",
    "away/diary.txt": "away/diary.txt",
  });
});

test("a folder that cannot be read is passed over", async () => {
  const folder = project(inDocs(["locked/other.txt", "notes.txt"]));
  fs.chmodSync(folder.path("docs/locked"), 0);
  // The administrator can read anything, but not a folder whose name is not valid text.
  if (process.platform === "linux") fs.mkdirSync(Buffer.from(folder.path("docs/\xff"), "latin1"));
  try {
    await expectFound(folder, { note: "notes.txt" });
  } finally {
    fs.chmodSync(folder.path("docs/locked"), 0o700);
    if (process.platform === "linux") fs.rmdirSync(Buffer.from(folder.path("docs/\xff"), "latin1"));
  }
});

test("what the script changes is seen, however old the folder is", async () => {
  const { stdout } = await runWell(
    `${FIND}
def age():
    for path in ["docs", "docs/sub", "docs/a.txt", "docs/.gitignore"]:
        os.utime(path, (1000, 1000))
age()
with files("docs") as block:
    print(find(block, "minutes"), find(block, "apples"))
    open("docs/sub/minutes.txt", "w").write("unflushed words")
    print(find(block, "minutes"), find(block, "unflushed"))
    age()
    find(block, "apples")
    open("docs/a.txt", "w").write("grapes")
    print(find(block, "apples"), find(block, "grapes"))
    open("docs/.gitignore", "w").write("minutes.*")
    print(find(block, "minutes"))
`,
    [],
    { "docs/a.txt": "apples", "docs/sub/b.txt": "-", "docs/.gitignore": "" },
  );
  expect(stdout).toBe("None a.txt\nsub/minutes.txt sub/minutes.txt\nNone a.txt\nNone\n");
});

test("FilesContext and FileSearcher", async () => {
  const { stdout, prompts } = await runWell(
    `${FIND}
from lamia.engine.managers.files_context_manager import FilesContext, FileSearcher
with FilesContext("docs") as block:
    print(block.AMBIGUITY_THRESHOLD, find(block, "resume"))
    block.AMBIGUITY_THRESHOLD = 4
    print(find(block, "resume"))
    print(repr(block.inject_file_references("See {@notes.txt}, <@8035> {x}")))
    "{@notes.txt}" -> TEXT
searcher = FileSearcher(block.indexed_files)
for query, options in [("resume", {}), ("nites", {}), ("nites", {"threshold": 0.9})]:
    print([(os.path.basename(path), score) for path, score in searcher.search(query, **options)])
print(FileSearcher(["docs/notes.txt"]).search("notes"))
`,
    ["ok"],
    {
      ...inDocs(["resume.txt", "resume_2024.txt", "my_old_resume.txt"]),
      "docs/notes.txt": "a resume",
    },
  );
  expect(stdout.trim().split("\n")).toEqual([
    "10.0 resume.txt",
    "resume.txt | resume_2024.txt",
    "'See \\n--- notes.txt ---\\na resume\\n--- end of notes.txt ---\\n, <@8035> {x}'",
    "[('resume.txt', 150.0), ('resume_2024.txt', 130.0), ('my_old_resume.txt', 100.0), ('notes.txt', 50.0)]",
    "[('notes.txt', 24.0)]",
    "[]",
    "[('docs/notes.txt', 150.0)]",
  ]);
  expect(prompts[0]).toContain("a resume");
});

test("any one slip in a long word finds the file, and never one with another number", async () => {
  const words = ["statement", "contract", "warranty", "schedule"];
  const slip = fc.tuple(
    fc.constantFrom(...words),
    fc.nat(6),
    fc.nat(3),
    fc.integer({ min: 10, max: 13 }),
  );
  const cases = fc.sample(slip, { seed: 1, numRuns: 150 }).map(([word, at, kind, number]) => {
    const [before, [one, two], after] = [word.slice(0, at), word.slice(at), word.slice(at + 2)];
    const middle = [two, `x${two}`, `${one}x${two}`, two + one][kind];
    return [
      `${before}${middle}${after}_${number}.txt`,
      number < 12 ? `${word}_${number}.txt` : null,
    ];
  });
  const names = words.flatMap((word) => [10, 11, 120].map((number) => `${word}_${number}.txt`));
  await expectFound(project(inDocs(names)), Object.fromEntries(cases));
});
