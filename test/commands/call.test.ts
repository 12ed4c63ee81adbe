import { expect, test } from "vitest";
import { project } from "../support/project";

const FILES = {
  "tools.lm": `from datetime import date
from decimal import Decimal
print("the rest of the file")
class Item(BaseModel):
    name: str
    count: conint(gt=0)
def typed(code: str, price: Decimal, day: date, items: list[Item], shift: int, *, loud: bool = False):
    return repr((code, price, day, items, shift, loud))
async def echo(*values: "NotImported"):
    return values
`,
  "input.json": '\ufeff{"a": [1]}\r\n',
};
const TYPED = ["typed", "007", "1.10", "2024-03-01"];

test.for([
  {
    args: [...TYPED, '[{"name": "nut", "count": "2"}]', "-3", "loud=yes"],
    output:
      "('007', Decimal('1.10'), datetime.date(2024, 3, 1), [Item(name='nut', count=2)], -3, True)\n",
  },
  { args: ["12", "é", "[1]", "--", "-x"], output: '[12, "é", [1], "-x"]\n' },
  { args: ["echo", "-t", "-i", "--whole-file"], output: 'the rest of the file\n["[1]"]\n' },
])("call tools.lm $args", async ({ args, output }) => {
  const { stdout, stderr } = await project(FILES).run(["call", "tools.lm", ...args], {
    input: "[1]",
  });
  expect(stdout, stderr).toBe(output);
});

test("-f reads a file and -o writes one", async () => {
  const folder = project(FILES);
  const { stdout } = await folder.run(["call", "-j", "-f", "input.json", "-o", "out", "tools.lm"]);
  expect([stdout, folder.read("out")]).toEqual(["", '[{"a": [1]}]\n']);
});

test.for([
  {
    args: [...TYPED, '[{"name": "nut", "count": 0}]', "1"],
    message: "items.0.count: Input should",
  },
  { args: TYPED, message: "typed needs a value for 'items'" },
  { args: ["tpyed", "1"], message: "Did you mean 'typed'?" },
  { args: ["-j", "echo", "word"], message: "is not JSON" },
])("a mistake is wrong usage: $message", async ({ args, message }) => {
  const { status, stdout, stderr } = await project(FILES).run(["call", "tools.lm", ...args]);
  expect(stderr).toContain(message);
  expect([status, stdout]).toEqual([2, ""]);
});
