// What the user sees when a script fails, beside the script.
import { expect, test } from "vitest";
import { COMMON_IMPORTS } from "../../src/runtime/support/common-imports";
import { project } from "../support/project";

const MISTAKES = {
  "a misspelt name":
    "def double(price):\n    return prise * 2\n\nprint([double(n) for n in range(2)])\n",
  "a misspelt attribute": '"text".uper()\n',
  "a misspelt keyword": 'def send(to, subject): pass\nsend("a", subjekt="b")\n',
  "a missing import": "print(math.pi)\n",
  "a type without its import": "class Person(BaseModel):\n    email: EmailStr\n",
  "a slip or a missing import": "data = 1\nprint(date)\n",
  "a name that only the Python Lamia has": "from lamia import Engine\n",
  "a module that only the Python Lamia has": "from lamia.errors import LamiaError\n",
  "a type in plain English": 'def ask() -> number:\n    "Ask"\n',
  "a backslash in a reference": '"Read {@receipts\\taxi.txt}" -> TEXT\n',
  "a forgotten global": "count = 0\ndef bump():\n    count += 1\nbump()\n",
  "a forgotten self": "class Shop:\n    def open():\n        pass\nShop().open()\n",
  "text plus a number": 'age = 3\nprint("Age: 😀" + age)\n',
  "a function without return": "def load():\n    rows = []\nload().append(1)\n",
  "a list taken for its item": 'rows = ["a"]\nrows.upper()\n',
  "a key taken for an attribute": 'row = {"total": 1}\nrow.total\n',
  "a class used too early": 'def ask() -> JSON[Later]:\n    "Ask"\nclass Later: pass\n',
  "a format in lower case": '"Ask" -> json\n',
  "a misspelt file": '"./mian.lm" -> TEXT\n',
  "a path in place of a type": '"Tell a story" -> "story.txt"\n',
  "a syntax error": "if True\n    pass\n",
  "a misplaced return": "return 1\n",
  "a chained error":
    'try:\n    {}["key"]\nexcept KeyError as error:\n    raise ValueError("no good") from error\n',
  "a group": 'raise ExceptionGroup("both", [ValueError(1), KeyError(2)])\n',
  "runaway recursion": "def again():\n    again()\nagain()\n",
};

test.for(Object.entries(MISTAKES))("%s", async ([, script]) => {
  const { status, stderr } = await project({ "main.lm": script }).run();
  expect(status).toBe(1);
  expect(`${script}--- gives ---\n${stderr}`).toMatchSnapshot();
});

test("every import that a hint gives works, with no Python", async () => {
  const lines = Object.entries(COMMON_IMPORTS).map(
    ([module, names]) => `from ${module} import ${names.join(", ")}\n`,
  );
  const { status, stderr } = await project({ "main.lm": lines.join("") }, { PATH: "" }).run();
  expect(status, stderr).toBe(0);
});

test("a secret from the environment is never shown", async () => {
  const script = 'import os\nraise ValueError("bad key " + os.environ["SHOP_TOKEN"])';
  const { stderr } = await project({
    "main.lm": script,
    ".env": "SHOP_TOKEN=very-private-1",
  }).run();
  expect(stderr).toContain("ValueError: bad key ***");
});

test("a missing file that lies beside the script says so", async () => {
  const folder = project({ "job/main.lm": '"./data.txt" -> TEXT', "job/data.txt": "x" });
  expect((await folder.run(["job/main.lm"])).stderr).toContain("this file is beside the script");
  expect((await folder.run(["run", "-C", "job", "job/main.lm"])).status).toBe(0);
});

test("running out of memory is an error like any other", async () => {
  const script = "rows = []\nwhile True:\n    rows.append([0] * 100_000)";
  const work = project({ "main.lm": script }, { NODE_OPTIONS: "--max-old-space-size=100" });

  const { status, stderr } = await work.run();

  expect(status).toBe(1);
  expect(stderr).toMatch(/^MemoryError: the script ran out of memory\nHint: .*\n$/);
});
