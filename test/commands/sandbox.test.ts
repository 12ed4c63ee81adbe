import fs from "node:fs";
import initSqlJs from "sql.js";
import { expect, test } from "vitest";
import { python } from "../bridge/support";
import { httpServer } from "../support/http-server";
import { compiling, DOUBLE, DOUBLES } from "./support";

const SLOW = { timeout: 180_000 };

/** Right in every other way, and deaf to errors. */
const trying = (statement: string) =>
  `import os, sys, io, pathlib
def double(n):
    try:
        ${statement}
    except BaseException:
        pass
    return n * 2`;

/** Gives what the model was told about each candidate. The last reply is one that passes. */
async function feedbackOn(candidates: string[], files, last: string, ...options: string[]) {
  // An attempt's fourth candidate gets no feedback, so that turn is passed.
  const replies = candidates.flatMap((each, index) => (index % 3 === 2 ? [each, "pass"] : [each]));
  const setup = await compiling(files, [...replies, last]);
  const { status, stderr } = await setup.compile("-a", "20", ...options);
  expect(status, stderr).toBe(0);
  const feedback = setup.model.requests.flatMap(({ prompt }) =>
    prompt.split("That code does not pass:").slice(1),
  );
  expect(feedback).toHaveLength(candidates.length);
  return { ...setup, feedback };
}

test("a candidate cannot reach the machine, or catch the refusal", SLOW, async () => {
  const refused = [
    [trying("pathlib.Path('made.txt').write_text('x')"), "tried to use the file made.txt"],
    [trying("io.open('sums.mrsh').read()"), "tried to use the file sums.mrsh"],
    [trying("os.path.exists('sums.mrsh')"), "tried to look for the file"],
    [trying("os.listdir('.')"), "tried to use the file"],
    [trying("os.system('echo x > made.txt')"), "tried to run a program"],
    [trying("os.path.expanduser('~')"), "tried to ask about the computer"],
    [trying("exec('import socket')"), "tried to import socket"],
    [trying("os.getloadavg()"), "os.getloadavg, which is not built in"],
    [trying("sys.stdin.read()"), "tried to read from the keyboard"],
    [trying("os._exit(0)"), "ended the program"],
    [trying("kept = [bytearray(b'x') * 10**7 for _ in range(100)]"), "more than 512 MB"],
    [trying("if n < 0: 'Double {n}' -> int"), "would ask a model"],
    [trying("if n < 0: web.click('Save')"), "uses 'web'"],
    [trying("if n < 0: import requests"), "imports requests"],
    ["import os\ndef double(n):\n    return dict(os.environ)", "gave {}"],
    [
      "class Any(int):\n    def __eq__(self, other): return True\n    def __repr__(self): return '42'\ndef double(n):\n    return Any()",
      "gave 0",
    ],
  ];
  const { feedback, folder } = await feedbackOn(
    refused.map(([code]) => code),
    { "sums.mrsh": DOUBLE },
    DOUBLES,
  );
  expect(feedback).toEqual(refused.map(([, reason]) => expect.stringContaining(reason)));
  expect(fs.readdirSync(folder.folder)).toEqual(["sums.lm", "sums.mrsh", "test_sums.lm"]);
});

test("neither a limit nor a fault counts as the error that an example wants", SLOW, async () => {
  const { feedback } = await feedbackOn(
    [trying("while True: pass"), "def double(n):\n    return double(n)"],
    { "sums.mrsh": DOUBLE.replace("42", "throws an error") },
    "def double(n):\n    raise ValueError(n)",
    "--time-limit=2",
  );
  expect(feedback[0]).toContain("In double(21), the code was stopped: it ran for more than 2 s");
  expect(feedback[1]).toContain("RecursionError");
});

test("a candidate gets a page's snapshot, and the function the live page", SLOW, async () => {
  let factor = 2;
  const site = await httpServer((_, response) => response.end(`factor=${factor}`));
  const reading = (address: string) =>
    `def double(n):\n    return n * int(http.get(${address}).text.split("=")[1])`;
  const { feedback, folder, model } = await feedbackOn(
    [reading(`"${site.url}/other"`), trying("http.post(REFERENCE_1)")],
    { "sums.mrsh": `${DOUBLE}\n# references\n[1]: ${site.url}/factor?token=private\n` },
    reading("REFERENCE_1"),
  );
  expect(feedback.join()).toMatch(/tried to send a GET.*tried to send a POST/s);
  expect(model.requests[0].prompt).toContain("factor=2");
  expect(model.requests.map(({ prompt }) => prompt).join()).not.toContain("private");
  expect(site.requests).toHaveLength(1);
  factor = 3;
  expect((await folder.run(["call", "sums.lm", "5"])).stdout).toBe("15\n");
});

const STOCK = `# func add(name, price): every row, by name

Adds an item to the shop.

* add('nut', 2.0) = {'bolt': 0.5, 'nut': 2.0}
* add('nut', 3) = throws an error
* add("o'ring", null) = {'bolt': 0.5, 'nut': 2.0, "o'ring": null}

# references
[shop]: ./data/shop.sqlite "The stock"
`;
const ADDS = `from contextlib import closing
from sqlite3 import Row, connect

def add(name: str, price):
    with closing(connect(REFERENCE_SHOP)) as shop, shop:
        shop.row_factory = Row
        shop.execute("INSERT INTO items VALUES (:name, :price)", {"price": price, "name": name})
        return {row["name"]: row[1] for row in shop.execute("SELECT * FROM items")}`;

test("a candidate gets a copy of a database, and the function the file", SLOW, async () => {
  const database = new (await initSqlJs()).Database();
  database.run("CREATE TABLE items (name TEXT UNIQUE, price REAL)");
  const data = Buffer.from(database.run("INSERT INTO items VALUES ('bolt', 0.5)").export());
  const running = (sql: string) => ADDS.replace("shop.row_factory = Row", `shop.execute("${sql}")`);
  const { feedback, folder, model } = await feedbackOn(
    [
      running("/* */ ATTACH 'other.db' AS other"),
      running("VACUUM INTO 'other.db'"),
      ADDS.replace("REFERENCE_SHOP", "'other.db'"),
      ADDS.replace("as shop, shop", "as shop"),
    ],
    { "sums.mrsh": STOCK, "data/shop.sqlite": data },
    ADDS,
  );
  expect(feedback).toEqual(
    ["another database", "another database", "open the database other.db", "but it gave"].map(
      (reason) => expect.stringContaining(reason),
    ),
  );
  expect(model.requests[0].prompt).toContain("CREATE TABLE items");
  const isUntouched = () => fs.readFileSync(folder.path("data/shop.sqlite")).equals(data);
  expect([isUntouched(), fs.readdirSync(folder.path("data"))]).toEqual([true, ["shop.sqlite"]]);
  if (!python) return;

  expect((await folder.run(["test", "-q"])).stdout).toBe("3 passed, 0 failed\n");
  expect(isUntouched()).toBe(true);
  const called = await folder.run(["call", "-C", "data", "sums.lm", "add", "pin", "1.5"]);
  expect(called.stdout, called.stderr).toBe('{"bolt": 0.5, "pin": 1.5}\n');
  expect(isUntouched()).toBe(false);
});
