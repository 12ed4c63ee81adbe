// Values that are not plain dicts and lists, in prompts and in files. Replies are model-written.
import { expect, test } from "vitest";
import { python } from "../bridge/support";
import { modelServer } from "../support/model-server";
import { project } from "../support/project";
import { runScript, runWell } from "./support";

test("what acts as a dict or a list is sent and saved as one", async () => {
  const { prompts, folder } = await runWell(
    `from collections import ChainMap, UserList
class Array:
    def tolist(self): return [1, 2]
class Frame:
    def __str__(self): return "a ..."
    def to_csv(self): return "a,b"
class Tag:
    def __repr__(self): return "Tag(7)"
data = [ChainMap({"a": Array()}), {"a": UserList(range(2))}]
prices, frame, tags = {"tea": 2}.values(), Frame(), [Tag()]
"{data} {prices} {frame} {tags}, please" -> TEXT
data -> File("out.csv")
`,
    ["ok"],
  );
  expect(prompts).toEqual(['[{"a": [1, 2]}, {"a": [0, 1]}] [2] a,b ["Tag(7)"], please']);
  expect(folder.read("out.csv")).toBe('a\n"[1, 2]"\n"[0, 1]"\n');
});

test.skipIf(!python)("a database's rows keep their content", async () => {
  const script = `import sqlite3
db = sqlite3.connect(":memory:")
db.row_factory = sqlite3.Row
query = "select 1 as id, 'Ana' as name"
rows = db.execute(query).fetchall()
print("Sum up {rows}" -> TEXT)
db.execute(query) -> File("rows.csv")
rows -> File("rows.jsonl")
db.execute("select 1 as id, 2 as id") -> File("twice.csv")
`;
  const model = await modelServer(["ok"]);
  const folder = project({ "main.lm": script }, { ...model.env, LAMIA_PYTHON: python });
  const { stderr } = await folder.run();
  expect(model.requests.map(({ prompt }) => prompt)).toEqual(['Sum up [{"id": 1, "name": "Ana"}]']);
  expect(folder.read("rows.csv")).toBe("id,name\n1,Ana\n");
  expect(folder.read("rows.jsonl")).toBe('{"id": 1, "name": "Ana"}\n');
  expect(stderr).toContain("has two values called 'id'");
});

test.for([
  ["(n for n in [1])", "list(...)"],
  ["' a '.strip", "Call it first"],
  ["open('main.lm')", "{@notes.txt}"],
  ["type('Pet', (), {})()", "{item.name}"],
  ["http.get(os.environ['OPENAI_BASE_URL'].replace('/v1', '/api/tags'))", "{response.text}"],
])("%s, which has no text of its own, is refused before a model is paid", async ([value, hint]) => {
  const { stderr } = await runScript(
    `import os\nvalue = ${value}\nprint("Sum up {value}" -> TEXT)`,
    ["ok"],
  );
  expect(stderr).toContain("which a model cannot read");
  expect(stderr).toContain(hint);
  expect(stderr).not.toContain("model call");
});

test.for([
  ['"Write a letter" -> File("out.docx")', "out.txt"],
  ['[{"a": 1}] -> File(HTML, "out.pdf")', 'File(HTML, "out.html")'],
  ['"Draw a cat" -> File("out.png")', "out.svg"],
])("%s is refused, since nothing would open the file", async ([script, hint]) => {
  const { stderr, prompts } = await runScript(script);
  expect(stderr).toContain("would hold only text");
  expect(stderr).toContain(hint);
  expect(prompts).toEqual([]);
});

test("a reply with no type neither breaks a JSON list nor keeps its fence unnoticed", async () => {
  const reply = "```html\n<p>Hi</p>\n```";
  const { stderr, folder, prompts } = await runScript(
    `"A note" -> File("note.md")
"A page" -> File("page.html")
"A pet" -> File("pets.json", append=True)
`,
    [reply, reply],
    { "pets.json": "[1]\n" },
  );
  expect(stderr.match(/\S+ got the whole reply/g)).toEqual(["page.html got the whole reply"]);
  expect(stderr).toContain('File(JSON, "pets.json", append=True)');
  expect([folder.read("pets.json"), prompts.length]).toEqual(["[1]\n", 2]);
});
