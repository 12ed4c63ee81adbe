import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { compiling, DOUBLE, DOUBLES } from "./support";

const STAFF = `# type Person people.csv

# type Team
name, size
Sales, 2

# func teams(list of Person): list of Team

Counts the people of each team.
- The order is that of the input.

Examples:

* teams([Person('Ana', 'Sales'),
    Person('Bo', 'Sales')]) = [Team('Sales', 2)]
* teams(null) raises TypeError
* teams([Person(“Cy”, “IT”)]) satisfies result[0].size == 1
* nobody gives no teams
`;
const TEAMS = `Here it is:
\`\`\`python
from __future__ import annotations
from collections import Counter

class Team:
    pass

def teams(people: list[Person]):
    return [Team(*pair) for pair in Counter(p.home_team for p in iter(people)).items()]
\`\`\``;

test("types, a worded example and a repair give files that need no model", async () => {
  const { model, folder, compile } = await compiling(
    { "sums.mrsh": STAFF, "people.csv": "name;home team\nAna;Sales\n" },
    ["1. teams([]) = []", "def teams(people):\n    return people[0]", TEAMS],
  );
  const { stdout, stderr } = await compile("-s");
  expect(stdout, stderr).toBe(`sums.mrsh:18: nobody gives no teams
  is read as: teams([]) = []
Wrote sums.lm and test_sums.lm. 4 examples passed.
`);
  expect(model.requests[2].prompt).toMatch(/gave Person\('Ana', 'Sales'\).*IndexError/s);
  expect(folder.read("sums.stats.md")).toMatch(/1 repair\n.*3 model calls/s);
  expect(folder.read("test_sums.lm")).toMatchSnapshot();
  expect((await folder.run(["test", "-q"])).stdout).toBe("4 passed, 0 failed\n");
  const called = await folder.run(["call", "sums.lm", '[{"name": "Di", "home_team": "HR"}]']);
  expect(called.stdout, called.stderr).toBe('[{"name": "HR", "size": 1}]\n');
  expect(model.requests).toHaveLength(3);
});

test("files of the first format are up to date, until the spec or they change", async () => {
  const { model, folder, compile } = await compiling({}, [DOUBLES, DOUBLES]);
  fs.cpSync(path.join(import.meta.dirname, "fixtures/compiled-v1"), folder.folder, {
    recursive: true,
  });
  expect((await compile()).stdout).toBe("sums.lm is up to date.\n");

  folder.write({ "sums.mrsh": `${DOUBLE}* double(0) = 0\n` });
  expect((await compile()).stdout).toContain("2 examples passed");

  const edited = `${folder.read("sums.lm")}# mine\n`;
  folder.write({ "sums.mrsh": DOUBLE, "sums.lm": edited });
  expect((await compile()).stderr).toMatch(/sums.lm has been edited.*--force/s);
  expect([folder.read("sums.lm"), model.requests.length]).toEqual([edited, 1]);
  expect((await compile("--force")).status).toBe(0);
});

test("-q saves unrun code, which a full compile then tries for free", async () => {
  const { model, folder, compile } = await compiling({ "sums.mrsh": DOUBLE }, [DOUBLES]);
  expect((await compile("-q")).stdout).toContain("No example was run");
  expect(folder.read("sums.lm")).toContain(" untested\n");
  expect((await compile()).stdout).toContain("1 example passed");
  expect(model.requests).toHaveLength(1);
});

test("each attempt has three repairs a candidate, and a failure writes nothing", async () => {
  const prompt = 'def double(n) -> int:\n    "Double {n}"';
  const { model, folder, compile } = await compiling({ "sums.mrsh": DOUBLE }, [], prompt);
  const { status, stderr } = await compile("-a", "2", "-n", "2");
  expect(stderr).toContain("The body of double is only a string");
  expect([status, model.requests.length]).toEqual([1, 16]);
  expect(fs.readdirSync(folder.folder)).toEqual(["sums.mrsh"]);
});

test("the first candidate to pass cancels the others", async () => {
  const never = { text: "", delay: 600_000 };
  const { folder } = await compiling({ "sums.mrsh": DOUBLE }, [never, never, DOUBLES]);
  expect((await folder.run(["compile", "sums.mrsh"])).status).toBe(0);
});

test.for([
  { spec: DOUBLE.replace("func", "function"), error: /sums.mrsh:1\n.*Did you mean '# func'/s },
  { spec: DOUBLE.replace("* double", "* duoble"), error: /sums.mrsh:5\n.*mean 'double'/s },
  { spec: `${DOUBLE}* double(P(1)) = 2\n# type P\nx, y`, error: /sums.mrsh:6\n.*'y'/s },
  { spec: `${DOUBLE}# references\n[1]: ./lost.db`, error: /sums.mrsh:7\n.*no file .\/lost.db/s },
])("a mistake in the spec costs nothing: $error", async ({ spec, error }) => {
  const { model, compile } = await compiling({ "sums.mrsh": spec }, []);
  const { status, stderr } = await compile();
  expect(stderr).toMatch(error);
  expect([status, model.requests.length]).toEqual([1, 0]);
});

test("Ctrl-C ends a compile, and writes nothing", async () => {
  const { model, folder } = await compiling({ "sums.mrsh": DOUBLE }, []);
  model.reply(() => {
    child.kill("SIGINT");
    return { text: DOUBLES, delay: 600_000 };
  });
  const { child, finished } = folder.start(["compile", "-n", "1", "sums.mrsh"]);
  expect((await finished).status).toBe(130);
  expect(fs.readdirSync(folder.folder)).toEqual(["sums.mrsh"]);
});
