import { expect, test } from "vitest";
import { journalsOf, setUp } from "./support";

/** A call of 12 tokens in and 5 out then costs one cent. */
const PRICED = "providers:\n  openai:\n    prices: { input: 0, output: 2000 }\n";

test("the limit on calls is exact among many at once, and what was paid for is kept", async () => {
  const { model, run } = await setUp(
    `
import asyncio
async def ask(n):
    try:
        return "Row {n}" -> TEXT
    except Exception:
        print("swallowed")
async def main():
    print(len(await asyncio.gather(*(ask(n) for n in range(20)))))
asyncio.run(main())
`,
    { replies: [{ text: "slow", delay: 300 }], files: { "config.yaml": "limits: {max_calls: 7}" } },
  );
  const first = await run();
  expect([first.status, first.stdout, model.requests.length]).toEqual([1, "", 7]);
  expect(first.stderr).toMatch(/BudgetExceededError: .*7 model calls .*max_calls in config\.yaml/);

  expect((await run("--resume", "--max-calls", "13")).stdout).toBe("20\n");
  expect(model.requests).toHaveLength(20);
});

test("a cost limit holds among many calls at once, and catching it is not silent", async () => {
  const { model, work, run } = await setUp(
    `
try:
    parallel("Row {n}" -> TEXT for n in range(20))
except BudgetExceededError as error:
    print(error)
`,
    { files: { "config.yaml": PRICED } },
  );
  const { status, stdout, stderr } = await run("-q", "--max-cost", "0.045");
  expect([status, model.requests.length]).toEqual([0, 5]);
  expect(stdout).toBe("the run has spent about $0.050 of the $0.045 allowed by --max-cost\n");
  expect(stderr).toContain("did not happen");
  expect(journalsOf(work)).toHaveLength(1);
});

test("a cost limit that cannot be kept is refused", async () => {
  const choices = [
    { index: 0, message: { role: "assistant", content: "ok" }, finish_reason: "stop" },
  ];
  const { model, work, run } = await setUp(
    'def ask(models=["openai:gpt-4o-mini", "openai:home-made"]):\n    "Hi"\nask()',
    { replies: [{ body: { choices } }] },
  );
  expect((await run("--max-cost", "5")).stderr).toContain("price of openai:home-made is not known");
  expect(model.requests).toEqual([]);

  work.write({ "config.yaml": PRICED, "main.lm": '"A" -> TEXT\n"B" -> TEXT' });
  expect((await run("--max-cost", "5")).stderr).toContain("does not say how many tokens");
  expect(model.requests).toHaveLength(1);
});

test.for([
  [["--max-cost", "$5"], "--max-cost needs a number of US dollars"],
  [["--record", "--quiet"], "--record needs the name of a file"],
  [["--resume", "--replay", "a.json"], "cannot be used together"],
] as const)("wrong usage: %j", async ([options, message]) => {
  const { status, stderr } = await (await setUp("")).run(...options);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
