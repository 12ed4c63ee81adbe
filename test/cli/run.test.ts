import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { COMMAND, project } from "../support/project";

test("what follows the script is its own, unless it never reads arguments", async () => {
  const folder = project({
    "args.lm": "import sys\nprint(sys.argv)\nsys.exit(3)",
    "none.lm": "print(1)",
  });
  expect(await folder.run(["args.lm", "--quiet", "x"])).toMatchObject({
    status: 3,
    stdout: "['args.lm', '--quiet', 'x']\n",
  });
  expect(await folder.run(["none.lm", "--quiet"])).toMatchObject({ status: 0, stdout: "1\n" });
});

test.for([
  [["rnu", "main.lm"], "Did you mean 'lamia run'?"],
  [["run", "mian.lm"], "Did you mean 'main.lm'?"],
  [["run", "notes.lm"], "Did you mean 'notes.lm.txt'?"],
  [["run", "--haeded", "main.lm"], "Did you mean '--headed'?"],
  [["run", "--config"], "--config needs a value"],
  [["run"], "which script"],
] as const)("wrong usage: %s", async ([args, message]) => {
  const { status, stderr } = await project({ "main.lm": "", "notes.lm.txt": "" }).run([...args]);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});

test("sys.exit with text prints it and fails", async () => {
  expect(await project({ "main.lm": 'exit("no rows")' }).run()).toMatchObject({
    status: 1,
    stderr: "no rows\n",
  });
});

test("an uncaught exception goes to sys.excepthook", async () => {
  const script = "import sys\nsys.excepthook = lambda kind, error, _: print(kind, error)\n[][0]";
  expect(await project({ "main.lm": script }).run()).toMatchObject({
    status: 1,
    stdout: "<class 'IndexError'> list index out of range\n",
    stderr: "",
  });
});

test("os._exit ends the script without cleaning up", async () => {
  const script = `import os\ntry:\n    print("bye", flush=True)\n    os._exit(5)\nfinally:\n    print("late")`;
  expect(await project({ "main.lm": script }).run()).toMatchObject({ status: 5, stdout: "bye\n" });
});

test.for(["while True: pass", "time.sleep(600)", "sum(itertools.count())"])(
  "Ctrl-C interrupts %s",
  async (work) => {
    const script = `import itertools, time\ntry:\n    print("ready", flush=True)\n    ${work}\nfinally:\n    print("cleaned up")`;
    const { child, finished } = project({ "main.lm": script }).start();
    await once(child.stdout, "readable");
    child.kill("SIGINT");
    const { status, stdout, stderr } = await finished;
    expect([status, stdout]).toEqual([130, "ready\ncleaned up\n"]);
    expect(stderr).toContain("KeyboardInterrupt");
  },
);

test("scripts run as Windows editors save them", async () => {
  const text = '\ufeffif True:\r\n\tprint("hé")\r\n';
  const folder = project({ "bom.lm": text, "wide.lm": Buffer.from(text, "utf16le") });
  for (const name of ["bom.lm", "wide.lm"]) expect((await folder.run([name])).stdout).toBe("hé\n");
});

test("the user's modules and packages import as in Python", async () => {
  const { stdout, stderr } = await project({
    "csv.lm": [
      "import csv, helpers, shop.prices as prices",
      "from shop import *",
      "from loose.deep import tool",
      "print(hasattr(csv, 'DictReader'), helpers.read(), prices.NET, GROSS, tool.__name__, __name__)",
      "try:\n    import loop_a\nexcept ImportError as error:\n    print(str(error).split(' (')[0])",
    ].join("\n"),
    "helpers.lm": 'print("loaded once")\ndef read():\n    "./note.txt"',
    "note.txt": "note",
    "shop/__init__.py": "import helpers\nfrom .prices import GROSS\n__all__ = ['GROSS']",
    "shop/prices.py": "from . import rates\nNET = 10\nGROSS = NET + rates.TAX",
    "shop/rates.py": "TAX = 2",
    "loose/deep/tool.py": "",
    "loop_a.py": "from loop_b import b\na = 1",
    "loop_b.py": "from loop_a import a\nb = 1",
  }).run(["csv.lm"]);
  expect(stderr).toBe("");
  expect(stdout).toBe(
    "loaded once\nTrue note 10 12 loose.deep.tool __main__\ncannot import name 'a' from partially initialized module 'loop_a'\n",
  );
});

test("a .py file has no actions and no ambient names", async () => {
  const { stdout, stderr } = await project({
    "main.py": 'def f():\n    "A docstring"\nprint(f())\nJSON',
  }).run(["main.py"]);
  expect(stdout).toBe("None\n");
  expect(stderr).toContain("from lamia import JSON");
});

test("a long script's kept translation hides its text, and is never used after an edit", async () => {
  const script = (word: string) => `${"# padding\n".repeat(500)}print("${word}")\nprint(1 / 0)`;
  const work = project({ "main.lm": script("hunter2-first") });
  const first = await work.run(["main.lm"]);
  const again = await work.run(["main.lm"]);
  work.write({ "main.lm": script("hunter2-other") });
  const edited = await work.run(["main.lm"]);

  expect([again.stdout, again.stderr]).toEqual(["hunter2-first\n", first.stderr]);
  expect(again.stderr).toContain("main.lm:502");
  expect(edited.stdout).toBe("hunter2-other\n");
  const folder = path.join(path.dirname(COMMAND), "cache");
  const kept = fs.readdirSync(folder).filter((name) => /^translation-.*cache$/.test(name));
  expect(kept).not.toEqual([]);
  for (const name of kept)
    expect(fs.readFileSync(path.join(folder, name), "latin1")).not.toContain("hunter2");
});
