import fc from "fast-check";
import { expect, test } from "vitest";
import { runWell } from "../actions/support";
import { fenced, PRELUDE } from "./cases";

const SEED = 20_260_301;
const TRICKY = [
  ..."<>&\"'`*_#|[]{}:,-\\/=~!%@é😀",
  "NO",
  "null",
  "007",
  "1e3",
  "2.50",
  "a b",
  "&amp;",
  "]]>",
  "1.",
];
const word = fc
  .array(fc.constantFrom(...TRICKY), { minLength: 1, maxLength: 4 })
  .map((parts) => parts.join(""));
const row = fc.record({ text: word, n: fc.integer(), flag: fc.boolean() });
const node = fc.record({
  text: fc.oneof(
    word,
    fc.tuple(word, word).map((lines) => lines.join("\n")),
  ),
  tags: fc.array(word, { maxLength: 2 }),
  grid: fc.array(fc.array(fc.nat(), { maxLength: 2 }), { maxLength: 2 }),
  rows: fc.array(row, { maxLength: 2 }),
  best: fc.option(row),
});

const MODELS = `${PRELUDE}
class Row(BaseModel):
    text: str
    n: int
    flag: bool

class Node(BaseModel):
    text: str
    tags: list[str]
    grid: list[list[int]]
    rows: list[Row]
    best: Optional[Row]
`;

test("what is written is read back the same", async () => {
  const samples = (arbitrary: fc.Arbitrary<unknown>) =>
    JSON.stringify(
      fc.sample(fc.array(arbitrary, { minLength: 1, maxLength: 8 }), { seed: SEED, numRuns: 12 }),
    );
  const script = `${MODELS}
checked = 0
for model, formats in [(Row, [JSON, JSONL, YAML, XML, HTML, Markdown]), (Node, [JSON, YAML, XML])]:
    for sample in json.loads(file.read(model.__name__)):
        items = [model(**item) for item in sample]
        for kind in formats:
            items -> File(kind[list[model]], "out")
            items -> File(kind[list[model]], "out", append=True)
            assert ("./out" -> kind[list[model]]) == items * 2, file.read("out")
            checked += 1
print(checked)`;
  const { stdout } = await runWell(script, [], { Row: samples(row), Node: samples(node) });
  expect(stdout).toBe("108\n");
});

test("no cut-off reply is accepted with other data", async () => {
  const rows = fc.sample(fc.integer({ min: 100, max: 999 }), { seed: SEED, numRuns: 2 });
  const tagged = rows.map((n) => `<item><n>${n}</n></item>`).join("");
  const wholes = {
    JSON: `So: {"items": ${JSON.stringify(rows.map((n) => ({ n })))}}`,
    YAML: fenced("yaml", rows.map((n) => `- n: ${n}`).join("\n")),
    XML: `<all>${tagged}</all>`,
    HTML: `<div>${tagged}</div>`,
    Markdown: fenced("md", `|n|\n|-|\n${rows.map((n) => `|${n}|`).join("\n")}`),
  };
  const script = `${PRELUDE}
class Item(BaseModel):
    n: int

for kind, length in [${Object.entries(wholes).map(([name, text]) => `(${name}, ${text.length})`)}]:
    accepted = set()
    for _ in range(length):
        try:
            accepted.add(tuple(item.n for item in (ask() -> kind[list[Item]])))
        except ValidationError:
            pass
    print(accepted)`;
  const replies = Object.values(wholes).flatMap((text) =>
    Array.from(text, (_, at) => text.slice(0, at + 1)),
  );
  const { stdout } = await runWell(script, replies);
  expect(stdout).toBe(`{(${rows.join(", ")})}\n`.repeat(5));
});
