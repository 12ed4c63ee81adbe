import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { Project } from "../support/project";
import { inside, lamia } from "./support";

const SOURCE = `
from collections import deque
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal
from pathlib import Path

class Size(Enum):
    BIG = "big"

class Order(BaseModel):
    id: int
    due: date
    size: Size = Size.BIG

@dataclass
class Box:
    orders: list

def same(value): return value
def shown(*values): return repr(values)
def made(text): return eval(text)
def typed(order: Order, *weights: float, note: str = None, **counts: int):
    return repr((order, weights, note, counts))
def cyclic():
    items = []
    items.append(items)
    return items
`;

const folder = new Project({});
const script = await lamia.load({ source: SOURCE }, inside(folder));
afterAll(() => script.close().finally(() => folder.remove()));

test("plain data comes back as it went", async () => {
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { depthSize: "small" },
      fc.constantFrom(null, true, false, "\ud800"),
      fc.double(),
      fc.maxSafeInteger(),
      fc.bigInt({ min: 2n ** 53n }),
      fc.string({ unit: "binary" }),
      fc.uint8Array(),
      fc.array(tie("data")),
      fc.dictionary(fc.constantFrom("a", "", "__proto__", "constructor"), tie("data"), {
        noNullPrototype: true,
      }),
    ),
  }));
  const comesBack = async (value: unknown) =>
    void expect(await script.call("same", [value])).toEqual(value);

  await fc.assert(fc.asyncProperty(data, comesBack), { seed: 1, numRuns: 100 });
});

test("each type has its documented form", async () => {
  const given = [
    1,
    1.5,
    2 ** 53,
    3n,
    new Date(-1),
    new Set([1]),
    new Map([[1, 2]]),
    { a: undefined },
  ];
  expect(await script.call("shown", given)).toBe(
    "(1, 1.5, 9007199254740992.0, 3, datetime.datetime(1969, 12, 31, 23, 59, 59, 999000, tzinfo=datetime.timezone.utc), {1}, {1: 2}, {})",
  );
  const order = { id: 2n ** 60n + 1n, due: "2026-03-01" };
  expect(await script.call("typed", [order, 1, 1e18])).toBe(
    "(Order(id=1152921504606846977, due=datetime.date(2026, 3, 1), size=<Size.BIG: 'big'>), (1.0, 1e+18), None, {})",
  );
  expect(await script.call("typed", { order, note: null, cups: "2" })).toMatch(/None, {'cups': 2}/);

  const results = {
    "2 ** 53 - 1, 2 ** 53, 2.0": [2 ** 53 - 1, 2n ** 53n, 2],
    "{1}, deque([2]), (n for n in [3]), bytearray(1)": [[1], [2], [3], new Uint8Array(1)],
    "Decimal('1.10'), Path('a'), timedelta(days=1)": ["1.10", "a", "P1D"],
    "{1: 'a', '1': 'b'}": new Map<unknown, string>().set(1, "a").set("1", "b"),
    "Box([Order(id=2 ** 60 + 1, due='2026-03-01')])": { orders: [{ ...order, size: "big" }] },
  };
  for (const [text, value] of Object.entries(results))
    expect(await script.call("made", [text]), text).toEqual(value);
});

test("what cannot cross is refused", async () => {
  const loop: unknown[] = [];
  loop.push({ loop });
  const refusals: [string, unknown, string | RegExp][] = [
    ["same", [{ a: [() => 1] }], "args[0].a[0] cannot be passed to a script: its type is function"],
    ["same", [new URL("http://example.com")], "its type is URL"],
    ["same", [undefined], "For None, pass null"],
    ["same", [loop], "args[0][0].loop contains itself"],
    ["same", "text", "must be an array or an object"],
    ["typed", [{ id: 1.5, due: "2026-03-01" }], /for typed\norder\.id\n.*fractional part/],
    ["typed", [{ id: 2 ** 60, due: "2026-03-01" }], "too large for a JavaScript number"],
    ["made", ["[object()]"], "type 'object' cannot be handed to JavaScript"],
    ["cyclic", [], "contains itself"],
  ];
  for (const [name, args, message] of refusals)
    await expect(script.call(name, args as object)).rejects.toThrow(message);
});
