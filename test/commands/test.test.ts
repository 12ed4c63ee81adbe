import { expect, test } from "vitest";
import { modelServer } from "../support/model-server";
import { project } from "../support/project";

test("every way to pass or fail is counted and shown", async () => {
  const folder = project(
    {
      "shop.lm": "def total(prices):\n    return sum(prices)\n",
      "checks/test_a.lm": `import asyncio, os, sys, shop
shop.touched = True
calls = []
def step():
    calls.append(1)
    return len(calls)
def test_chain():
    assert 0 < 1 and 0 < step() > 5, "too few"
def test_evaluated_once():
    assert calls == [1]
async def test_async():
    await asyncio.sleep(0)
    assert shop.total([1, 2]) in [4, 5]
def test_long():
    assert list(range(200)) == [*range(150), -1]
def test_secret():
    assert os.environ["SHOP_TOKEN"] == ""
def test_exit():
    sys.exit(0)
def test_only_words():
    "This would be a prompt."
def test_generator():
    yield
def test_twice(): assert False
def test_twice(): pass
class TestGroup:
    def test_inside(self): pass
`,
      "test_b.lm": "import shop\ndef test_fresh():\n    assert not hasattr(shop, 'touched')\n",
      "test_broken.lm": "def test_x(:\n",
      "test_empty.lm": "x = 1\n",
      "test_halts.lm": "import os\ndef test_x():\n    os._exit(0)\n",
      "node_modules/test_other.lm": "def test_x(): assert False\n",
    },
    { SHOP_TOKEN: "very-private" },
  );
  const { status, stdout, stderr } = await folder.run(["test"]);
  expect(stdout).toMatchSnapshot();
  expect(stdout).toMatch(/\n2 passed, 12 failed\n$/);
  expect([status, stderr]).toEqual([1, ""]);

  const one = await folder.run(["test", "test_b.lm", "-q"]);
  expect([one.status, one.stdout]).toEqual([0, "1 passed, 0 failed\n"]);
});

test("finding no test is not success", async () => {
  const { status, stdout, stderr } = await project({}).run(["test"]);
  expect([status, stdout]).toEqual([1, "0 passed, 0 failed\n"]);
  expect(stderr).toContain("no tests were found");
});

test("one budget covers every file", async () => {
  const model = await modelServer([], { always: "3" });
  const asking = 'def test_count():\n    assert ("Count" -> int) == 3\n';
  const folder = project({ "test_a.lm": asking, "test_b.lm": asking }, model.env);
  const { stdout, stderr } = await folder.run(["test", "--max-calls", "1"]);
  expect(stdout).toMatch(/1 passed, 1 failed\n$/);
  expect(stderr).toContain("BudgetExceededError");
  expect(model.requests).toHaveLength(1);
});
