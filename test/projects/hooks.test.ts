import { expect, test } from "vitest";
import { runScript, runWell } from "../actions/support";

test("hooks from the script, its imports and hooks.lm rewrite a reply in turn", async () => {
  const { stdout } = await runWell(
    `
from __future__ import annotations
import helpers, plain
for _ in range(2):
    def own(content) -> Hook(post_llm):
        return content + " own"
print("Hello" -> TEXT)
print("./note.txt" -> TEXT)
`,
    ["reply"],
    {
      "helpers.lm": 'def imported(content) -> Hook(post_llm):\n    return content + " lm"',
      "plain.py":
        'from lamia import Hook, post_llm\ndef py(text) -> Hook(post_llm):\n    return text + " py"',
      "hooks.lm": 'def beside(content) -> Hook(post_llm):\n    return content + " beside"',
      "note.txt": "a file",
    },
  );
  expect(stdout).toBe("reply lm py own beside\na file\n");
});

test("filters choose calls by type and by name, and hooks run before validation", async () => {
  const { stdout } = await runWell(
    `
def double(content) -> Hook(post_llm, JSON, function="gen_*"):
    return content.replace("1", "2")
def shout(content) -> Hook(post_llm, TEXT):
    return content.upper()
def digits(content) -> Hook(post_llm, int):
    return content.replace("seven", "7")
def gen_list() -> JSON:
    "List"
def regen_list() -> JSON:
    "List"
def gen_text():
    "Say"
print(gen_list(), regen_list(), gen_text(), gen_text() -> JSON, "List" -> JSON, "Count" -> int)
`,
    ["[1]", "[1]", "a1", "[1]", "[1]", "seven"],
  );
  expect(stdout).toBe("[2] [1] A1 [2] [1] 7\n");
});

test("a hook that fails is reported and skipped, and one may ask a model", async () => {
  const { stdout, stderr, prompts } = await runWell(
    `def broken(content) -> Hook(post_llm):
    return 1 / 0
def forgetful(content) -> Hook(post_llm):
    content.strip()
def polish(content) -> Hook(post_llm):
    return "Polish {content}" -> TEXT
print("Hello" -> TEXT)
`,
    ["rough", "polished"],
  );
  expect([stdout, prompts]).toEqual(["polished\n", ["Hello", "Polish rough"]]);
  expect(stderr).toContain("broken() was skipped: at main.lm:2 it raised ZeroDivisionError");
  expect(stderr).toContain("forgetful() was skipped: at main.lm:3 it returned nothing");
});

test("a hook that could never work is refused before a model is paid", async () => {
  const { stdout, stderr, prompts } = await runScript(
    `
try:
    def no_parameter() -> Hook(post_llm):
        return ""
except TypeError as error:
    print(error)
for arguments in [(JSON,), (post_llm, "gen_*")]:
    try:
        Hook(*arguments)
    except TypeError as error:
        print(error)
"Hello" -> TEXT
`,
    [],
    { "hooks.lm": "def tidy(content -> Hook(post_llm):\n    return content" },
  );
  expect(stdout.trim().split("\n")).toEqual([
    "no_parameter() cannot be a post_llm hook",
    "JSON is not an event that a hook can have",
    "'gen_*' is not a type",
  ]);
  expect(stderr).toMatch(/hooks\.lm:1.*SyntaxError/s);
  expect(prompts).toEqual([]);
});

test.for([
  ["def h(content) -> Hook:\n    return content", "must say when it runs"],
  ['def h(content) -> Hook(post_llm):\n    "Fix {content}"', "cannot be a bare prompt"],
  ["@print\ndef h(content) -> Hook(post_llm):\n    return content", "cannot have a decorator"],
])("a hook that would not run as written is a syntax error: %j", async ([script, message]) => {
  expect((await runScript(script)).stderr).toContain(message);
});
