import { expect, test } from "vitest";
import { compile } from "../../src/compile/compile";
import { createSource } from "../../src/syntax/source";
import type { ModelRequest } from "../support/model-server";
import { run } from "./support";

/** Echoes `item-N`. "slow" and "never" wait, and "bad" fails. */
const echo = ({ prompt }: ModelRequest) => ({
  text: /item-\w+/.exec(prompt)?.[0],
  status: prompt.includes("item-bad") ? 401 : undefined,
  delay: prompt.includes("item-never") ? 60_000 : prompt.includes("item-slow") ? 500 : 0,
});

/** Answers only when `size` requests are waiting, so calls that did not overlap would hang. */
function inGroupsOf(size: number) {
  let waiting: (() => void)[] = [];
  return (request: ModelRequest) => {
    const until = new Promise<void>((release) => waiting.push(release));
    if (waiting.length === size) {
      for (const release of waiting) release();
      waiting = [];
    }
    return { ...echo(request), until };
  };
}

test("every kind of call overlaps up to the limit, and keeps its order", async () => {
  const { model, stderr, folder } = await run(
    `
import asyncio
three = [f"item-{n}" for n in range(3)]

def label(n): "Label item-{n}"
class Labeller:
    @by(llm)
    def label(self, text) -> str: ...
def inner(n):
    return ["Label item-{m}" -> TEXT for m in [n]][0]
def helper(n) -> File(TEXT, "{n}.txt"):
    try:
        raise KeyError(n)
    except KeyError:
        label("first")
    return inner(n)
async def waiting(n):
    return await label(n)
def jobs():
    return [waiting(n) for n in range(3)]

assert parallel((label(n) for n in range(9)), limit=3) == [f"item-{n}" for n in range(9)]
assert parallel(label(0), "Label item-1" -> TEXT, waiting(2)) == three
assert parallel([Labeller().label(each) for each in three]) == three
assert parallel(helper(n) for n in range(3)) == three
assert parallel(jobs()) == parallel(*jobs()) == three
assert parallel((n, label(n)) for n in range(3)) == list(enumerate(three))
assert parallel({n: label(n) for n in range(3)}) == dict(enumerate(three))
assert parallel({n: waiting(n) for n in range(3)}.values()) == three
assert parallel([]) == []

def passes(call, proceed) -> Hook(call_llm):
    return proceed()

async def main():
    assert parallel(label(n) for n in range(3)) == three
    assert await asyncio.gather(parallel(label(0), label(1)), label(2)) == [three[:2], three[2]]
    assert await parallel(label(n) for n in range(3)) == three
    tasks = [asyncio.create_task(label(n)) for n in range(3)]
    assert [await task for task in tasks] == three
    gate = asyncio.Semaphore(3)
    async def guarded(n):
        async with gate:
            return await label(n % 3)
    assert await asyncio.gather(*map(guarded, range(6))) == three * 2
asyncio.run(main())
`,
    { always: inGroupsOf(3) },
  );
  expect(model.peakConcurrency).toBe(3);
  expect(folder.read("2.txt")).toBe("item-2");
  expect(stderr).not.toContain("one at a time");
});

test("one failure keeps what was paid for, and starts nothing more", async () => {
  const { prompts, stderr, folder } = await run(
    `
import asyncio
def save(name) -> File("{name}.txt"): "Label item-{name}"
def helper(name):
    return save(name)

with fails(AuthenticationError) as caught:
    parallel((save(name) for name in ["slow1", "bad", "unasked"]), limit=2)
assert caught.error.results == ["item-slow1", caught.error, None]

first, error, last = parallel((helper(name) for name in ["a", "bad", "b"]), limit=1, return_exceptions=True)
assert (first, last) == ("item-a", "item-b") and isinstance(error, AuthenticationError)

with fails(AuthenticationError) as caught:
    parallel(save(name).upper() for name in ["c", "bad"])
assert caught.error.results == ["ITEM-C"]
assert parallel(save(name).upper() for name in "de") == ["ITEM-D", "ITEM-E"]
with fails(TypeError, "not a call"): parallel(save, ["a"])
with fails(ValueError, "limit"): parallel([], limit=0)

async def main():
    with fails(TimeoutError):
        await asyncio.wait_for(save("never"), 0.05)
    with fails(AuthenticationError) as caught:
        await asyncio.gather(save("slow2"), save("bad"))
    assert caught.error.results == ["item-slow2", caught.error]

    async def endless():
        await save("slow3")
        await asyncio.sleep(60)
    asyncio.create_task(endless())
    await save("bad")
asyncio.run(main())
`,
    { always: echo, status: 1 },
  );
  expect(stderr).toMatch(/ExternalOperationPermanentError/);
  expect(stderr).toContain("one at a time");
  for (const name of ["slow1", "slow2", "slow3"])
    expect(folder.read(`${name}.txt`)).toBe(`item-${name}`);
  expect(prompts.join()).not.toContain("unasked");
});

test("a function means the same when parallel() runs it", async () => {
  await run(`
import random
def walk(items):
    try:
        return next(items) + walk(items)
    except StopIteration:
        return 0
def endless(n):
    return endless(n + 1)
def mixed(seed):
    rng = random.Random(seed)
    total = 0
    def add(*values, twice=False):
        nonlocal total
        total += sum(values) * (2 if twice else 1)
    for _ in range(rng.randrange(9)):
        add(*[rng.randrange(9) for _ in range(3)], twice=rng.random() < 0.5)
    return total, walk(iter(range(seed))), sorted({str(n): n for n in range(seed)}, key=lambda k: -int(k))

assert parallel(mixed(seed) for seed in range(40)) == [mixed(seed) for seed in range(40)]
with fails(RecursionError): parallel([endless(0)])
`);
});

test("a function that assigns to shared state gives what it gives in a plain loop", async () => {
  const { model, stderr } = await run(
    `
def label(n): "Label item-{n}"
total = 0
cache = {}
def add(n):
    global total
    total += len(label(n))
def tally(counts, n):
    counts["a"] += len(label(n))
def retally(counts, n):
    counts["b"] = counts["b"] + len(label(n))
def remembered(n):
    if n not in cache:
        cache[n] = label(n)
class Desk:
    def serve(self, n):
        self.current = n
        label(n)
        return self.current

counts, desk = {"a": 0, "b": 0}, Desk()
parallel(add(n) for n in range(2))
parallel(tally(counts, n) for n in range(2))
parallel(retally(counts, n) for n in range(2))
parallel(remembered(1) for _ in range(2))
assert (total, counts) == (12, {"a": 12, "b": 12})
assert parallel(desk.serve(n) for n in range(2)) == [0, 1]
`,
    { always: echo },
  );
  expect(model.requests).toHaveLength(9);
  expect(stderr).toContain("storing it in a shared variable");
});

test("an imported function that fills in its own row overlaps", async () => {
  const { stdout } = await run(
    `
from helpers import fill
rows = [{"n": 1}, {"n": 2}]
parallel(fill(row) for row in rows)
print([row["label"] for row in rows])
`,
    {
      always: inGroupsOf(2),
      files: { "helpers.lm": 'def fill(row):\n    row["label"] = "item-{row[\'n\']}" -> TEXT\n' },
    },
  );
  expect(stdout).toBe("['item-1', 'item-2']\n");
});

test("a script that overlaps nothing has each function compiled once", () => {
  const script = 'def ask(): "Hello there"\ndef helper(): return ask()\n';
  const compiled = (text: string) =>
    compile(createSource("main.lm", text, "lamia"), {
      isExpression: false,
      hasLocals: false,
      isMain: true,
    }).javascript;
  expect(compiled(script)).not.toContain("withPausing");
  expect(compiled(`${script}parallel(helper(), helper())`)).toContain("withPausing");
});
