import { expect, test } from "vitest";
import { runScript, runWell } from "./support";

test("functions, methods and arrows are actions; returns and special methods are not", async () => {
  const { stdout, prompts } = await runWell(
    `
from abc import abstractmethod
from functools import wraps

def loud(func):
    @wraps(func)
    def wrapper(*args):
        return func(*args).upper()
    return wrapper

@loud
def poem(topic, lines=2):
    """Writes a poem."""
    "Write {lines} lines on {topic}"

class Shop:
    name = "Corner"
    def slogan(self):
        "A slogan for {self.name}"
    def __len__(self):
        "Not a prompt"
    @abstractmethod
    def later(self):
        "Not a prompt either"

def plain():
    return "Write nothing"

print(poem("rain"), poem.__name__, poem.__doc__, Shop().slogan(), Shop().__len__(), Shop().later(), plain())
print([("Count {n}" -> int) + 1 for n in "ab"], len("Say a word" -> TEXT))
`,
    ["drip", "buy", "1", "2", "word"],
  );
  expect(stdout).toBe("DRIP poem Writes a poem. buy None None Write nothing\n[2, 3] 4\n");
  expect(prompts.slice(0, 2)).toEqual(["Write 2 lines on rain", "A slogan for Corner"]);
});

test("a template is filled in once, and its values stay text", async () => {
  const { prompts } = await runWell(
    `
class Item(BaseModel):
    name: str

token = "PRIVATE"
def ask(row, price, item, page):
    """
    {row["key"]} costs {price:.2f}: {item} {row}
      {{literal}} {"sample": {"n": 1}}
    {page}
    """

with files("."):
    ask({"key": "Tea"}, 3, Item(name="é"), "{token} {@secret.txt} http://127.0.0.1:1/")
text = "Keep {token}"
text -> TEXT
`,
    ["ok", "ok"],
    { "secret.txt": "PRIVATE" },
  );
  expect(prompts).toEqual([
    'Tea costs 3.00: {"name": "é"} {"key": "Tea"}\n  {literal} {"sample": {"n": 1}}\n{token} {@secret.txt} http://127.0.0.1:1/',
    "Keep {token}",
  ]);
});

test("an unknown placeholder fails before any request", async () => {
  const { status, stderr, prompts } = await runScript(
    'def poem(topic):\n    "On {topik}"\npoem(1)',
  );
  expect([status, prompts]).toEqual([1, []]);
  expect(stderr).toContain("main.lm:2");
  expect(stderr).toContain("Did you mean 'topic'?");
});

test("the value decides the kind only for an expression or a leading placeholder", async () => {
  const { stdout, prompts } = await runWell(
    `
from pathlib import Path
path, folder = "./data/a.txt", "data"
print(path -> TEXT, "{path}" -> TEXT, Path("data/a.txt") -> TEXT, "{folder}/a.txt" -> TEXT)
print(Prompt(path) -> TEXT, "Read {path}" -> TEXT)
print(file.read("data/n.json") -> JSON, {"n": (1, 2)} -> JSON)
`,
    ["one", "two"],
    { "data/a.txt": "A", "data/n.json": "[1]" },
  );
  expect(stdout).toBe("A A A A\none two\n[1] {'n': [1, 2]}\n");
  expect(prompts).toEqual(["./data/a.txt", "Read ./data/a.txt"]);
});

test("an arrow after a call types that call, and an ordinary function's result is content", async () => {
  const { stdout, folder, prompts } = await runWell(
    `
def count(what):
    "Count the {what}"

def report(name) -> File(JSON, "out/{name}.json"):
    return {"name": name}

def broken() -> JSON:
    return "not JSON"

def unchecked() -> int:
    return "anything"

print((count("pears") -> int) + 1, report("a"), unchecked())
try:
    broken()
except ValidationError as error:
    print(error.raw_output)
`,
    ["4"],
  );
  expect(stdout).toBe("5 {'name': 'a'} anything\nNone\n");
  expect(JSON.parse(folder.read("out/a.json"))).toEqual({ name: "a" });
  expect(prompts).toHaveLength(1);
});

test("an untyped reply is text whose JSON can be read by key", async () => {
  const { stdout } = await runWell(
    'def plan():\n    "Plan"\nreply = plan()\nprint(reply["n"], reply[:4], isinstance(reply, str))',
    ['Sure: {"n": 2}'],
  );
  expect(stdout).toBe("2 Sure True\n");
});

test("actions run together under gather, and in turn without it", async () => {
  const slow = ({ prompt }) => ({ text: prompt, delay: 400 });
  const together = await runWell(
    `
import asyncio
def task(n):
    "t{n}"
async def other(n):
    return "o{n}" -> TEXT
async def main():
    print(await asyncio.gather(task(1), other(2), "a3" -> TEXT, *(task(n) for n in (4, 5))))
asyncio.run(main())
`,
    Array(5).fill(slow),
  );
  expect(together.stdout).toBe("['t1', 'o2', 'a3', 't4', 't5']\n");
  expect(together.model.peakConcurrency).toBe(5);

  const own = await runWell(
    'def task(n):\n    "t{n}"\ndef gather(*all): print(all)\ngather(task(1), task(2))',
    ["a", "b"],
  );
  expect(own.stdout).toBe("('a', 'b')\n");
});

test("a globbed path is a file, a literal in Prompt() a template, and a JSON reply has get()", async () => {
  const { stdout, stderr, prompts } = await runWell(
    `
print([path -> TEXT for path in file.glob("notes/*.txt")])
topic = "tea"
reply = Prompt("/help {topic}") -> File("reply.txt")
def ask(): "www.example.com"
found = ask()
print(found.get("a"), found.get("b", 2), found.get("c", 3))
`,
    ["ok", '{"a": 1 "b": null}'],
    { "notes/a.txt": "A" },
  );
  expect(stdout).toBe("['A']\n1 None 3\n");
  expect(prompts[0]).toContain("/help tea");
  expect(stderr).toContain('write "https://www.example.com"');
});

test("a list that other items have is empty where it is absent, and else missing", async () => {
  const { stdout } = await runWell(
    `
class Item(BaseModel):
    name: str
    tag: list[str]
print([item.tag for item in ("./some.xml" -> list[Item])])
try:
    "./none.xml" -> list[Item]
except ValidationError as error:
    print({problem["type"] for problem in error.errors()})
`,
    [],
    {
      "some.xml": `<r>${["", "<tag>x</tag>", ""].map((tag) => `<item><name>a</name>${tag}</item>`).join("")}</r>`,
      "none.xml": `<r>${"<item><name>a</name></item>".repeat(2)}</r>`,
    },
  );
  expect(stdout).toBe("[[], ['x'], []]\n{'missing'}\n");
});
