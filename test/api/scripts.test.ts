import { expect, test } from "vitest";
import { project } from "../support/project";
import { inside, lamia, loaded } from "./support";

const failureOf = (work: Promise<unknown>) =>
  work.then(
    () => expect.unreachable(),
    (error) => error,
  );

test("scripts that are open at once share nothing", async () => {
  const source = `import os, sys
def mark(name):
    sys.marks = getattr(sys, "marks", "") + name
    os.environ["WHO"] += name
    print(sys.marks, os.environ["WHO"], open("own.txt").read())`;
  const printed = { a: "", b: "" };
  const open = (name: "a" | "b") =>
    loaded(source, {
      ...inside(project({ "own.txt": `${name}'s file` }, { WHO: name })),
      stdout: (text) => {
        printed[name] += text;
      },
    });
  const [a, b] = await Promise.all([open("a"), open("b")]);

  await Promise.all([a.call("mark", ["1"]), b.call("mark", ["2"]), a.call("mark", ["3"])]);

  expect(printed).toEqual({ a: "1 a1 a's file\n13 a13 a's file\n", b: "2 b2 b's file\n" });
});

test("an error says where it was raised, hides keys, and is not printed", async () => {
  const folder = project(
    {
      "main.lm": "import helper\nhelper.fail()",
      "helper.py": 'import os\ndef fail():\n    raise ValueError(os.environ["SHOP_KEY"])',
    },
    { SHOP_KEY: "swordfish" },
  );
  const notes: string[] = [];

  const error = await failureOf(
    lamia.run("main.lm", { ...inside(folder), stderr: (text) => notes.push(text) }),
  );

  expect(error).toBeInstanceOf(lamia.ScriptError);
  expect(error).toMatchObject({ kind: "ValueError", message: "***", line: 3, status: 1 });
  expect(error.file).toBe(folder.path("helper.py"));
  expect(error.text).toMatch(/^Calls .*main\.lm:2.*helper\.py:3.*ValueError: \*\*\*\n$/s);
  expect(notes).toEqual([]);
  expect((await failureOf(lamia.load("mian.lm", inside(folder)))).text).toContain("'main.lm'?");
});

test("a script outlives the calls that fail", async () => {
  const script = await loaded(`import sys
def leave(): sys.exit(3)
class Refused(Exception): pass
def refuse(): raise Refused
async def double(n: int): return 2 * n`);

  expect(await failureOf(script.call("leave"))).toMatchObject({ kind: "SystemExit", status: 3 });
  expect(await failureOf(script.call("refuse"))).toMatchObject({
    kind: "Refused",
    file: "<source>",
  });
  expect((await failureOf(script.call("duoble"))).text).toContain("Did you mean 'double'?");
  expect((await failureOf(script.call("double", { m: 1 }))).kind).toBe("TypeError");
  const last = script.call("double", ["21"]);
  await script.close();
  expect(await last).toBe(42);
  await expect(script.call("double", [1])).rejects.toThrow("after close()");
});

test("an abort ends its own call alone, and a script that ignores it is stopped", async () => {
  const folder = project({
    "main.lm": `import time
calls = []
def note(name):
    calls.append(name)
    return calls
def wait(is_deaf):
    with once(str(is_deaf)):
        while True:
            try:
                print("waiting", flush=True)
                time.sleep(600)
            except KeyboardInterrupt:
                if not is_deaf: raise`,
  });
  let stop = new AbortController();
  const script = await lamia.load("main.lm", { ...inside(folder), stdout: () => stop.abort("no") });

  const { signal } = stop;
  const calls = await Promise.allSettled([
    script.call("wait", [false], { signal }),
    script.call("note", ["aborted in the queue"], { signal }),
    script.call("note", ["kept"]),
  ]);
  expect(calls).toMatchObject([{ reason: "no" }, { reason: "no" }, { value: ["kept"] }]);

  stop = new AbortController();
  await expect(script.call("wait", [true], { signal: stop.signal })).rejects.toBe("no");
  await expect(script.call("note", ["late"])).rejects.toThrow("Load it again");
  await script.close();
  expect((await folder.run(["once", "list"])).stdout.match(/cut off/g)).toHaveLength(2);
});

test.for([
  ["main.lm", { singal: 1 }, "Did you mean 'signal'?"],
  ["main.lm", { stdout: process.stdout }, "'stdout' must be a function"],
  ["main.lm", { env: { PORT: 80 } }, "'env' must be an object of strings"],
  ["main.lm", { cwd: "/no/such/folder" }, "'cwd' must be a folder"],
  ["x = 1\nprint(x)", {}, "{ source: text }"],
  [{ text: "" }, {}, "must be a path, or source text"],
] as const)("a mistake in the program is explained: %#", async ([script, options, message]) => {
  await expect(lamia.run(script as never, options as never)).rejects.toThrow(message);
});
