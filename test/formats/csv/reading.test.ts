import JSZip from "jszip";
import { expect, test } from "vitest";
import { runWell } from "../../actions/support";
import { type Case, expectLines, readCases, SHOW } from "./support";

const MODELS = `
class Item(BaseModel):
    name: str
    unit_price: float

class Picked(BaseModel):
    what: str = Field(json_schema_extra={"selectors": ["Artikel", "name"]})
    cost: float = Field(json_schema_extra={"selector": 1})

class Numbered(BaseModel):
    what: str = Field(json_schema_extra={"selector": 0})
    cost: float = Field(json_schema_extra={"selector": 1})

class Loose(BaseModel):
    colour: str | None = None

class Amount(BaseModel):
    amount: float
`;
const CLEAN = "name,unit_price\nZoë,1.5\nBo,2\n";
const ITEMS = "[('Zoë', '1.5'), ('Bo', '2.0')]";
const DICTS = "[{'name': 'Zoë', 'unit_price': '1.5'}, {'name': 'Bo', 'unit_price': '2'}]";

test("a file reads the same however it was saved", async () => {
  const saved = [
    CLEAN,
    `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`,
    CLEAN.replaceAll("\n", "\r").trimEnd(),
    Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le"),
    Buffer.from(CLEAN, "latin1"),
    CLEAN.replaceAll(",", "|"),
    CLEAN.replaceAll(",", " ; "),
    `sep=^\n${CLEAN.replaceAll(",", "^")}`,
    `\n,,\n${CLEAN.replaceAll("\n", ",,\n\n")}`,
    `Price list\n${CLEAN}`,
    `Prices, spring\n\n${CLEAN.replaceAll(",", ";")}`,
    '"name", "unit_price"\n"Zoë", "1.5"\n"Bo", 2\n',
    "| name | unit_price |\n|---|--:|\n| Zoë | 1.5 |\n| Bo | 2 |\n",
  ];
  const { stderr } = await readCases(MODELS, [
    ...saved.flatMap((content): Case[] => [
      [content, "CSV", DICTS],
      [content, "CSV[Item]", ITEMS],
    ]),
    ["Unit Price:;extra; NAME\n1,5;x;Zoë\n2;y;Bo\n", "CSV[list[Item]]", ITEMS],
    [CLEAN, "list[Item]", ITEMS],
    [CLEAN, "CSV[Picked]", ITEMS],
    [CLEAN, "CSV[Numbered]", ITEMS],
    ["Zoë,1.5\nBo,2\n", "CSV[Numbered]", ITEMS],
    [CLEAN, "CSV[Item, True]", ITEMS],
    ["amount\n1,5\n2\n", "CSV[Amount]", "[('1.5',), ('2.0',)]"],
    ["a,b\n1,2\n", "CSV[dict[str, int]]", "[{'a': 1, 'b': 2}]"],
    [
      'a,b\n" x ","1\n""2"""\n5" disk\n',
      "CSV",
      `[{'a': ' x ', 'b': '1\\n"2"'}, {'a': '5" disk', 'b': ''}]`,
    ],
    [",a\n0,x\n", "CSV", "[{'column 0': '0', 'a': 'x'}]"],
    ["note\na;b\nc\n", "CSV", "[{'note': 'a;b'}, {'note': 'c'}]"],
    ["name,unit_price\n", "CSV[Item]", "[]"],
    ["", "CSV", "[]"],
    ["a,b\nx,1\nTotal,1\n", "CSV", "[{'a': 'x', 'b': '1'}, {'a': 'Total', 'b': '1'}]"],
    [
      Buffer.from("a\n\xc3\xa9\xc3\xa9\nx\xe9\n", "latin1"),
      "CSV",
      "[{'a': 'éé'}, {'a': 'x\ufffd'}]",
    ],
  ]);
  expect(stderr).toContain("is read in the encoding windows-1252. If 'Zoë' looks wrong");
  expect(stderr).toContain("line 2 is read as the header");
  expect(stderr).toContain("t.csv is empty");
  expect(stderr).toContain("line 3 looks like a total");
  expect(stderr).toContain("damaged character in line 3");
});

test("what cannot be read for sure is an error with its place", () =>
  readCases(MODELS, [
    ['name,unit_price\n"a\nb",1\n\nc,lots\n', "CSV[Item]", /t\.csv:5: unit_price .*'lots'/],
    ["a,b,a\n1,2,3\n", "CSV", /t\.csv:1 .*Two columns are called 'a'/],
    ["name,Unit price,unit-price\na,1,2\n", "CSV[Item]", /'Unit price', 'unit-price' all fit/],
    ["a,b\n1,2\n1,2,3\n", "CSV", /t\.csv:3 .*3 cells, and the header has 2/],
    ["a,b\n1,2,3\n4,5,6\n", "CSV", /t\.csv:2 .*3 cells/],
    ['a,b\n1,"x\n2,y\n', "CSV", /t\.csv:2 .*never closed/],
    ['a,b\n1,"x\n2,"y"\n', "CSV", /t\.csv:2 .*after its closing quote/],
    [
      "name,cost\na,1\n",
      "CSV[Item]",
      /1 validation error .*no column 'unit_price' among 'name', 'cost'/,
    ],
    ["unit_price,name\n1\n", "CSV[Item]", /t\.csv:2: name +The row ends before/],
    [CLEAN, "CSV[Loose]", /None of the columns colour/],
    ["name,unit_price,more\na,1,x\n", "CSV[Item, True]", /No field reads the column 'more'/],
    [`Prices\n${CLEAN}`, "CSV[Item, True]", /t\.csv:1 .*above the header/],
    [CLEAN, "CSV[conlist(Item, min_length=3)]", /at least 3 items/],
    [CLEAN + "a,x\n".repeat(500), "CSV[Item]", /^ValidationError: 20 validation errors/],
    ["<!DOCTYPE html>\n<p>Sign in", "CSV", /not a CSV table/],
    ["%PDF-1.4\n", "CSV", /neither CSV text nor an \.xlsx workbook/],
    [
      Buffer.from("a,b\n1,\xcc\xee\xf1\xea\xe2\xe0\n", "latin1"),
      "CSV",
      /unknown encoding.* line 2/,
    ],
    [CLEAN, "CSV[int]", /^TypeError: the rows of a table/],
  ]));

function workbook(sheets: Record<string, string[]>, properties = "") {
  const zip = new JSZip();
  const names = Object.keys(sheets);
  const link = (id: string, type: string) =>
    `<Relationship Id="${id}" Type="x/${type}" Target="${id}.xml"/>`;
  const entries = names.map((name) => `<sheet name="${name}" r:id="${name}"/>`);
  const links = [
    link("styles", "styles"),
    link("texts", "sharedStrings"),
    ...names.map((name) => link(name, "worksheet")),
  ];
  const formats = [0, 14, 9, 164, 165, 20, 166].map((id) => `<xf numFmtId="${id}"/>`);
  zip.file(
    "xl/workbook.xml",
    `<workbook>${properties}<sheets>${entries.join("")}</sheets></workbook>`,
  );
  zip.file("xl/_rels/workbook.xml.rels", `<Relationships>${links.join("")}</Relationships>`);
  zip.file(
    "xl/texts.xml",
    "<sst><si><r><t>R&amp;</t></r><r><t>D</t></r><rPh><t>guide</t></rPh></si></sst>",
  );
  zip.file(
    "xl/styles.xml",
    `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/><numFmt numFmtId="165" formatCode="d/m/yy h:mm"/>
     <numFmt numFmtId="166" formatCode="[Red]0.00 &quot;days&quot;"/></numFmts>
     <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${formats.join("")}</cellXfs></styleSheet>`,
  );
  for (const [name, rows] of Object.entries(sheets)) {
    zip.file(
      `xl/${name}.xml`,
      `<worksheet>${rows.map((row) => `<row>${row}</row>`).join("")}</worksheet>`,
    );
  }
  return zip.generateAsync({ type: "uint8array" });
}

const texts = (...cells: string[]) =>
  cells.map((cell) => `<c t="inlineStr"><is><t>${cell}</t></is></c>`).join("");
const number = (value: string, style = 0) => `<c s="${style}"><v>${value}</v></c>`;

test("a workbook gives the values that its cells show, unrounded", async () => {
  const cells = [
    number("0.30000000000000004"),
    number("46115", 1),
    number("0.07", 2),
    number("420", 3),
    number("46115.5", 4),
    number("0.75", 5),
    number("1.005", 6),
    '<c t="s"><v>0</v></c>',
    '<c r="J2" t="b"><v>1</v></c>',
  ];
  const prices = [texts("Name", "Unit price"), texts("a") + number("1.234"), texts("b", "1.234,5")];
  const { stderr } = await readCases(MODELS, [
    [
      await workbook({ One: [texts(..."abcdefghij"), cells.join("")] }),
      "CSV",
      "[{'a': '0.3', 'b': '2026-04-03', 'c': '7%', 'd': '00420', 'e': '2026-04-03 12:00:00', 'f': '18:00:00', 'g': '1.005', 'h': 'R&D', 'i': '', 'j': 'TRUE'}]",
    ],
    [
      await workbook({ One: [texts("a"), number("1", 1)] }, '<workbookPr date1904="1"/>'),
      "CSV",
      "[{'a': '1904-01-02'}]",
    ],
    [
      await workbook({ Notes: [texts("hello")], Prices: prices }),
      "CSV[Item]",
      "[('a', '1.234'), ('b', '1234.5')]",
    ],
    [await workbook({ One: [prices[0], "", texts("a", "lots")] }), "CSV[Item]", /:3: unit_price/],
    [
      await workbook({ One: [texts("a"), '<c r="A2"><f>1+1</f><v/></c>'] }),
      "CSV",
      /A2 .*never calculated/,
    ],
  ]);
  expect(stderr).toContain("the sheet 'Prices' is read, and not 'Notes'");
});

test("a reply is mended only where nothing is lost", async () => {
  const table = CLEAN.trimEnd();
  const fenced = `\`\`\`csv\n${table}\n\`\`\``;
  const mended = [
    `Sure, here it is:\n${fenced}\nAnything else?`,
    `<think>a,b\n1,2</think>\n${table}`,
    `Sure, here it is:\n\n${table}\n\nLet me know, if you need more!`,
    `Here you go.\n${table}\nHope this helps!`,
    "Here:\n\n| **name** | unit_price |\n|:--|--:|\n| Zoë | 1.5 |\n| Bo | 2 |\n\nDone.",
  ];
  const prose = [
    "I am sorry, I cannot help with that.",
    "Well, it depends\nOn many things, really, you see",
    "No data found",
    '{"a": 1,\n"b": 2}',
    "",
  ];
  const cases: [reply: string, type: string, expected: string | RegExp][] = [
    ...mended.flatMap((reply): typeof cases => [
      [reply, "CSV", DICTS],
      [reply, "CSV[Item]", ITEMS],
    ]),
    ...prose.flatMap((reply): typeof cases => [
      [reply, "CSV", /^ValidationError/],
      [reply, "CSV[Item]", /^ValidationError/],
    ]),
    [
      "a,b\n1,It works.\n2,So does this!",
      "CSV",
      "[{'a': '1', 'b': 'It works.'}, {'a': '2', 'b': 'So does this!'}]",
    ],
    [`${table}\nCy`, "CSV[Item]", /the reply:4 .*1 cell/],
    [`${table}\nCy,1,2`, "CSV", /the reply:4 .*3 cells/],
    [`${table}\n"Cy`, "CSV", /the reply:4 .*never closed/],
    [`${table}\nThanks, and goodbye!`, "CSV", /a row or a remark/],
    [`${table}\n\n${table}`, "CSV", /comes again/],
    [`\`\`\`csv\n${table}`, "CSV", /cut off/],
    [`${fenced}\n${fenced.replace("Bo", "Cy")}`, "CSV", /more than one table/],
    [fenced, "CSV[Item, True]", /CSV only/],
    [table, "CSV[Item, True]", ITEMS],
  ];
  const asks = cases.map(([, type]) => `show(lambda: (ask() -> ${type}))`);
  const script = [SHOW, MODELS, 'def ask(models=["openai:test"]):\n    "List them"', ...asks];
  const { stdout, prompts } = await runWell(
    script.join("\n"),
    cases.map(([reply]) => reply),
  );
  expectLines(
    stdout,
    cases.map(([reply, , expected]) => [reply, expected]),
  );
  expect(prompts[1]).toContain("The header row is:\nname,unit_price\n");
});

test("a ragged row goes back to the model with its line", async () => {
  const { stdout, prompts } = await runWell('print("List them" -> CSV)', [
    "a,b\n1,2\n3",
    "a,b\n3,4",
  ]);
  expect(prompts[1]).toContain("the reply:3: This row has 1 cell, and the header has 2");
  expect(stdout).toBe("[{'a': '3', 'b': '4'}]\n");
});
