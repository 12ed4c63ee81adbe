import fs from "node:fs";
import { expect, test } from "vitest";
import { runScript, runWell } from "../actions/support";
import { project } from "../support/project";

const HELPERS = `
import math
try:
    import no_such_library
except ImportError:
    no_such_library = None
BASE = 2
RATES = {}
RATES["vat"] = BASE * 10
UNUSED = print("unused")

class Order:
    pass

def price(amount):
    return math.floor(amount + RATES["vat"]), no_such_library

print("rest")
if __name__ == "__main__":
    def only_alone():
        pass
`;

test("a lookup runs imports, definitions and what they need, and an import the rest", async () => {
  const { stdout, stderr } = await runWell(
    `
print(price(1.5), twice(2))
before = Order
import lib.helpers
import lib.helpers
print(lib.helpers.Order is before is Order, Order.__module__)
import early
print(Early is early.Early)
for name in ["only_alone", "BASE"]:
    try:
        eval(name)
    except NameError as error:
        print(error)
`,
    [],
    {
      "lib/helpers.lm": HELPERS,
      "plain.py": "def twice(n):\n    return 2 * n\nraise SystemExit(3)",
      "early.lm": 'class Early:\n    pass\nprint("early")',
    },
  );
  expect(stdout.trim().split("\n")).toEqual([
    "(21, None) 4",
    "unused",
    "rest",
    "True lib.helpers",
    "early",
    "True",
    "name 'only_alone' is not defined",
    "name 'BASE' is not defined",
  ]);
  expect(stderr).toBe("");
});

test("a definition keeps its own files block, and no other block or hook of its file runs", async () => {
  const { prompts, stdout } = await runWell(
    'print(brief(), unrelated())\nwith files("docs"):\n    outside\ntry:\n    outside()\nexcept FileReferenceError:\n    print("not found")',
    ["reply"],
    {
      "prompts.lm": `
FOLDER = "docs"
with files(FOLDER):
    def brief():
        "Read {@plan.txt}"
    brief()
with open("missing.txt"):
    def unrelated():
        return 1
def shout(content) -> Hook(post_llm):
    return content.upper()
`,
      "outside.hu": "Read {@plan.txt}",
      "docs/plan.txt": "PLAN",
    },
  );
  expect(stdout).toBe("reply 1\nnot found\n");
  expect(prompts).toEqual([expect.stringContaining("PLAN")]);
});

test("quoted types are looked up, unless the file itself defines them later", async () => {
  const { stdout } = await runWell(
    `
from typing import get_type_hints
def ship(parcel: "Parcel"):
    pass
print(get_type_hints(get_type_hints(ship)["parcel"]))
try:
    Later
except NameError as error:
    print(error)
class Later:
    pass
`,
    [],
    {
      "parcel.lm": 'Grams = int\nclass Parcel:\n    weight: "Grams"\n    to: "Address"',
      "address.lm": "class Address:\n    pass\nclass Later:\n    pass",
    },
  );
  expect(stdout).toBe(
    "{'weight': <class 'int'>, 'to': <class 'address.Address'>}\nname 'Later' is not defined\n",
  );
});

test("broken files, libraries, links and a huge folder do not get in the way", async () => {
  const twin = "def greet():\n    return 'wrong'";
  const folder = project({
    "main.lm": "print(greet())",
    "src/text/greetings.lm": "def greet():\n    return 'hello'",
    "broken.lm": "class Thing:\n    def greet(self:\n",
    "quoted.py": `TEXT = """\n${twin}\n"""`,
    "binary.py": new Uint8Array([0xff, 0, 0xc3, 0x28, 1]),
    "tools/pyvenv.cfg": "",
    "tools/lib/twin.py": twin,
    "node_modules/twin.py": twin,
    ".old/twin.lm": twin,
  });
  for (let n = 0; n < 2100; n++) fs.mkdirSync(folder.path(`data/${n}`), { recursive: true });
  fs.symlinkSync("..", folder.path("src/loop"));
  fs.symlinkSync("src", folder.path("alias"));
  fs.symlinkSync("nowhere", folder.path("dangling.lm"));
  expect(await folder.run()).toEqual({ status: 0, stdout: "hello\n", stderr: "" });

  folder.write({ "main.lm": "unheard_of()" });
  expect((await folder.run()).stderr).toContain("too large to search in full");
});

test("the folder is scanned at the first lookup, and not before", async () => {
  const { stdout } = await runWell(
    `
print(len([JSON]))
try:
    own
except NameError:
    own = 1
file.write("late.lm", "def late():\\n    return 'seen'")
print(late())
`,
  );
  expect(stdout).toBe("1\nseen\n");
});

test.for([
  {
    title: "two files offer the name",
    script: "draft()",
    files: { "a.lm": "def draft():\n    pass", "prompts/draft.hu": "Draft" },
    message: /more than one file: a\.lm, prompts\/draft\.hu.*from a import draft/s,
  },
  {
    title: "the name is misspelt",
    script: "sumarize()",
    files: { "summarize.hu": "Sum up" },
    message: /NameError.*Did you mean 'summarize'/s,
  },
  {
    title: "a prompt file is imported",
    script: "from my_prompts import draft",
    files: { "my_prompts/draft.hu": "Draft" },
    message: /A \.hu file needs no import/,
  },
  {
    title: "the file that offers it is broken",
    script: "total()",
    files: { "sums.lm": "def total():\n    return (1" },
    message: /sums\.lm:2.*SyntaxError/s,
  },
  {
    title: "a .py file wants it",
    script: "import plain",
    files: { "plain.py": "total()", "sums.lm": "def total():\n    pass" },
    message: /plain\.py:1.*name 'total' is not defined/s,
  },
  {
    title: "a skipped statement sets what it needs",
    script: "total()",
    files: { "sums.lm": "for n in [1]:\n    LAST = n\ndef total():\n    return LAST" },
    message: /sums\.lm:2 changes 'LAST'.*NameError.*add 'import sums'/s,
  },
])("the error says what to do when $title", async ({ script, files, message }) => {
  const { status, stderr } = await runScript(script, [], files);
  expect(stderr).toMatch(message);
  expect(status).toBe(1);
});
