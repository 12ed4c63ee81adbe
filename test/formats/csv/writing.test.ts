import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runScript, runWell } from "../../actions/support";
import { expectLines, SHOW } from "./support";

const MODELS = `${SHOW}
class Sale(BaseModel):
    item: str = Field(json_schema_extra={"selector": "Article"})
    price: Decimal
    day: date | None = None
`;

test("rows are written as dicts, models or lists", async () => {
  const { folder, stdout } = await runWell(`${MODELS}
[{"a": 1, "b": [1, "é"]}, {"c": None, "a": "-2", "b": "=1+1"}] -> File("dicts.csv")
Sale(item="a,b", price="1.50", day="2026-04-03") -> File(CSV, "model.csv")
[["a", "b"], (1.0, True)] -> File("lists.tsv")
[["pen", 2]] -> File(CSV[Sale], "fields.csv")
[] -> File(CSV[Sale], "none.csv")
show(lambda: ([["a", "b"], [1]] -> File("bad.csv")))
show(lambda: ([1, 2] -> File("bad.csv")))
show(lambda: ([{"item": "a", "price": "x"}] -> File(CSV[Sale], "bad.csv")))
show(lambda: ([{"a": 1}] -> File("bad.xlsx")))
`);
  expect(folder.read("dicts.csv")).toBe(`a,b,c\n1,"[1, ""é""]",\n-2,'=1+1,\n`);
  expect(folder.read("model.csv")).toBe('Article,price,day\n"a,b",1.50,2026-04-03\n');
  expect(folder.read("lists.tsv")).toBe("a\tb\n1.0\tTrue\n");
  expect(folder.read("fields.csv")).toBe("Article,price,day\npen,2,\n");
  expect(folder.read("none.csv")).toBe("Article,price,day\n");
  expectLines(stdout, [
    ["ragged", /a row has 1 values, and the header has 2/],
    ["no rows", /made of rows, and not of int values/],
    ["invalid", /0\.price/],
    ["workbook", /can be read but not written/],
  ]);
  expect(fs.readdirSync(folder.folder).filter((name) => name.includes("bad"))).toEqual([]);
});

test("a workbook is refused before a model is asked", async () => {
  const { stderr, prompts } = await runScript('"List them" -> File(CSV, "out.xlsx")');
  expect(stderr).toContain("Save to out.csv");
  expect(prompts).toEqual([]);
});

test("an append follows the file", async () => {
  const latin = (text: string) => Buffer.from(text, "latin1");
  const wide = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
  const long = `price;Article\n${"1,5;pen\n".repeat(20_000)}`;
  const cases: [before: Buffer, after: Buffer][] = [
    [
      latin("Sales\r\n\r\nPRICE;note;article\r\n7,00;;Tür"),
      latin("Sales\r\n\r\nPRICE;note;article\r\n7,00;;Tür\r\n1,234;;Öl\r\n"),
    ],
    [wide("Article\tprice\n"), wide("Article\tprice\nÖl\t1.2340\n")],
    [Buffer.from("sep=|\nArticle|price|\n"), Buffer.from("sep=|\nArticle|price|\nÖl|1.2340|\n")],
    [Buffer.from('Article,price\na,"7,5"\n'), Buffer.from('Article,price\na,"7,5"\nÖl,"1,234"\n')],
    [Buffer.from("\n"), Buffer.from("Article,price\nÖl,1.234\n")],
    [Buffer.from(long), Buffer.from(`${long}1,234;Öl\n`)],
  ];
  const files = Object.fromEntries(cases.map(([before], index) => [`${index}.csv`, before]));
  const untouched = {
    "lacks.csv": "Article\nx\n",
    "open.csv": 'Article,price\n"x,1\n',
    "doubt.csv": "Article;price\nx;1.234\n",
  };
  const { folder, stdout } = await runWell(
    `${MODELS}
row = {"Article": "Öl", "price": Decimal("1.234")}
for index in range(${cases.length}):
    row -> File(CSV, "{index}.csv", append=True)
for name in ${JSON.stringify(Object.keys(untouched))}:
    show(lambda: (row -> File(CSV, "{name}", append=True)))
[["b", "a"], [2, 1]] -> File(CSV, "lists.csv", append=True)
[[3, 4]] -> File(CSV, "lists.csv", append=True)
Sale(item="pen", price=2) -> File(CSV, "model.csv", append=True)
`,
    [],
    { ...files, ...untouched, "lists.csv": "a,b\n", "model.csv": "Day;Price;ARTICLE\n" },
  );
  for (const [index, [, after]] of cases.entries()) {
    expect
      .soft(fs.readFileSync(folder.path(`${index}.csv`), "latin1"))
      .toBe(after.toString("latin1"));
  }
  expectLines(stdout, [
    ["lacks", /lacks\.csv has no column 'price'/],
    ["open", /open\.csv:2 .*never closed/],
    ["doubt", /'1\.234' in doubt\.csv does not show/],
  ]);
  for (const [name, content] of Object.entries(untouched)) expect(folder.read(name)).toBe(content);
  expect(folder.read("lists.csv")).toBe("a,b\n1,2\n3,4\n");
  expect(folder.read("model.csv")).toBe("Day;Price;ARTICLE\n;2;pen\n");
});

test("whatever is written or appended is read back exactly", async () => {
  const pieces = [..."ab1é€ ,;|\t\n\"'=+-@.", "sep=", "<!", "---"];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 });
  const table = fc
    .uniqueArray(
      text.filter((name) => /[ab]/.test(name)),
      { minLength: 1, maxLength: 4 },
    )
    .chain((names) =>
      fc.array(fc.record(Object.fromEntries(names.map((name) => [name, text]))), {
        minLength: 1,
        maxLength: 4,
      }),
    );
  const typed = fc.record({
    text,
    count: fc.integer(),
    share: fc.oneof(
      fc.integer({ min: -99_999, max: 99_999 }).map((n) => n / 1000),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
    ),
    flag: fc.option(fc.boolean()),
  });
  const seed = Number(process.env.SEED ?? 4);
  const samples = {
    tables: fc.sample(table, { seed, numRuns: 150 }),
    typed: fc.sample(fc.array(typed, { minLength: 1, maxLength: 3 }), { seed, numRuns: 40 }),
  };
  const { stdout } = await runWell(
    `
class Row(BaseModel):
    text: str
    count: int
    share: float
    flag: bool | None

def check(name, rows, kind):
    rows[:1] -> File(kind, "{name}", append=True)
    rows[1:] -> File(kind, "{name}", append=True)
    if ("./{name}" -> kind) != rows:
        print(repr(file.read(name)), rows)

samples = "./samples.json" -> JSON
for index, rows in enumerate(samples["tables"]):
    check(f"{index}.{'tsv' if index % 3 == 0 else 'csv'}", rows, CSV)
for index, rows in enumerate(samples["typed"]):
    if index % 2:
        file.write(f"typed{index}.csv", "share;text;flag;count\\r\\n")
    check(f"typed{index}.csv", [Row(**row) for row in rows], CSV[Row])
print(len(file.glob("*.?sv")))
`,
    [],
    { "samples.json": JSON.stringify(samples) },
  );
  expect(stdout).toBe("190\n");
});
