// The time to start: of the least script beside bare Node, and of a long one beside the least.
import fs from "node:fs";
import { join } from "node:path";
import { inFolder, LAMIA, measure, median, NODE, type Row, ratioRow, sideBySide } from "./measure";

const ROUNDS = 31;

/** Twenty lines of the usual kinds, with names of their own. */
function section(n: number): string {
  return `class Basket${n}:
    def __init__(self, owner, items=None):
        self.owner = owner
        self.items = items or []
    def total(self, rate=0.2):
        return sum(price * count for _, price, count in self.items) * (1 + rate)
def describe${n}(basket, prefix="Total"):
    names = [name.upper() for name, *_ in basket.items if name != ""]
    if not names or len(names) > ${n + 10}:
        raise ValueError(f"{basket.owner} has {len(names)} items")
    return f"{prefix}: {basket.total():.2f} for {', '.join(sorted(names))}"
def ask${n}(topic):
    "Say something about {topic}, in ${n} words."
counts${n} = {"tea": 0, "milk": ${n}}
for index, word in enumerate("tea milk tea".split()):
    counts${n}[word] = counts${n}.get(word, 0) + index
try:
    line${n} = describe${n}(Basket${n}("Ana", [("tea", 2.5, counts${n}["tea"])]))
except (KeyError, ValueError) as error:
    print("failed:", error)
`;
}

const LONG_SCRIPT = `${Array.from({ length: 50 }, (_, n) => section(n)).join("")}print("hi")`;

/** An edit leaves the last translation useless. Gives the long script's time, and the least one's. */
async function msAfterEdit(folder: string): Promise<[long: number, least: number]> {
  const msOf = async (script: string): Promise<number> =>
    1000 * (await measure([...LAMIA, script], folder)).seconds;
  const long: number[] = [];
  const least: number[] = [];
  while (long.length < ROUNDS) {
    fs.appendFileSync(join(folder, "long.lm"), " # edited");
    long.push(await msOf("long.lm"));
    least.push(await msOf("hi.lm"));
  }
  return [median(long), median(least)];
}

function addedRow(work: string, ours: number, peer: number): Row {
  return { work, unit: "ms", ours, peer, figure: ours - peer, atMost: 100 };
}

export function measureStart(): Promise<Row[]> {
  const files = { "hi.js": 'console.log("hi");', "hi.lm": 'print("hi")', "long.lm": LONG_SCRIPT };
  const commands = [
    [NODE, "hi.js"],
    [...LAMIA, "hi.lm"],
    [...LAMIA, "long.lm"],
  ];
  return inFolder(files, async (folder) => {
    const measured = await sideBySide(commands, folder, ROUNDS);
    const [node, least, long] = measured.map(({ seconds }) => 1000 * seconds);
    return [
      ratioRow('print("hi"), beside bare Node', "ms", least, node, 3.5),
      addedRow("1,000 lines: ms added", long, least),
      addedRow("the same, just after an edit", ...(await msAfterEdit(folder))),
    ];
  });
}
