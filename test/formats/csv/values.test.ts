import { test } from "vitest";
import { type Case, readCases } from "./support";

const MODELS = `
from pydantic import BeforeValidator

class Level(Enum):
    VERY_HIGH = "vh"
    LOW = "low"

def of(kind, default=..., **extra):
    class Row(BaseModel):
        k: str = Field(exclude=True)
        v: kind = Field(default, json_schema_extra=extra)
    return CSV[Row]
`;

/** One column of a file that is separated by tabs. */
function column(type: string, cells: string[], expected: string[] | RegExp): Case {
  const content = `k\tv\n${cells.map((cell) => `x\t${cell}\n`).join("")}`;
  const shown = Array.isArray(expected)
    ? `[${expected.map((v) => `('${v}',)`).join(", ")}]`
    : expected;
  return [content, `of(${type})`, shown];
}

test("numbers", () =>
  readCases(MODELS, [
    column("str", ["00420", "1,5"], ["00420", "1,5"]),
    column("float", ["1,299.50", "1,234", "1'234.50", "$5"], ["1299.5", "1234.0", "1234.5", "5.0"]),
    column(
      "float",
      ["1.234,50", "1.234", "1 234,50 €", "12,-"],
      ["1234.5", "1234.0", "1234.5", "12.0"],
    ),
    column(
      "float",
      ["(12.00)", "3.5-", "−4", "-$1.5", "+2", "1e3", ".5"],
      ["-12.0", "-3.5", "-4.0", "-1.5", "2.0", "1000.0", "0.5"],
    ),
    column("float", ["1.234", "12,34,567.00"], ["1.234", "1234567.0"]),
    column("float", ["0,123", "1,234"], ["0.123", "1.234"]),
    column("Decimal", ["1.234,50", "EUR 0,10"], ["1234.50", "0.10"]),
    column(
      "int",
      ["1,234", "007", "12345678901234567890", "-0"],
      ["1234", "7", "12345678901234567890", "0"],
    ),
    column("int | float", ["1", "2,5"], ["1", "2.5"]),
    column("float", ["１２．５"], ["12.5"]),
    column("int", ["2.7"], /t\.csv:2: v .*valid integer/),
    column("int", ["1.234"], /'1.234' is ambiguous/),
    column("float", ["1,234"], /'1,234' is ambiguous: it is 1234 .* 1\.234 .*decimal_separator/),
    column("float", ["1.234 €"], /is ambiguous/),
    column(
      "float",
      ["1.5", "2,5"],
      /:3: v .*'2,5' is not written with a decimal point, as '1.5' is/,
    ),
    column("float", ["1,23,4"], /valid number/),
    column("float", ["5 kg"], /also has 'kg'/),
    column("float", ["5k"], /also has 'k'/),
    column("float", ["<5"], /also has '<'/),
    column("float", ["15%"], /is a percentage/),
    column("float", ["$5", "€5"], /another currency/),
    column("float, percent='fraction'", ["7%", "12,5 %"], ["0.07", "0.125"]),
    column("float, percent='number'", ["7%"], ["7.0"]),
    column("float, decimal_separator=','", ["1,234", "1.234"], ["1.234", "1234.0"]),
    column("float, decimal_separator=';'", ["1"], /not a choice for decimal_separator/),
    ["k;v\nx;1.234\n", "of(float)", /is ambiguous/],
  ]));

test("dates, choices and empty cells", () => {
  const spellings = [
    "2026/4/3",
    "3 April 2026",
    "Apr 3rd, 2026",
    "Friday, April 3, 2026",
    "03-Apr-26",
    "3 avril 2026",
    "3. April 2026",
    "20260403",
    "03.04.2026",
  ];
  return readCases(MODELS, [
    column(
      "date",
      spellings,
      spellings.map(() => "2026-04-03"),
    ),
    column("date", ["03/04/2026", "25/12/2026"], ["2026-04-03", "2026-12-25"]),
    column("date", ["3/4/26", "12/25/26"], ["2026-03-04", "2026-12-25"]),
    column("date", ["04/04/2026"], ["2026-04-04"]),
    column(
      "date",
      ["03/04/2026"],
      /'03\/04\/2026' is ambiguous.*2026-04-03 or 2026-03-04.*date_order/,
    ),
    column("date", ["25/12/2026", "12/25/2026"], /:3: v .*as '25\/12\/2026' is/),
    column("date", ["31/02/2026"], /valid date/),
    column("datetime", ["46115"], /is a number, and not a date/),
    column("date, date_order='mdy'", ["03/04/2026"], ["2026-03-04"]),
    column(
      "datetime",
      ["25/12/2026 3:04 PM", "2026-01-02T03:04:05Z"],
      ["2026-12-25 15:04:00", "2026-01-02 03:04:05+00:00"],
    ),
    column("time", ["12:30 am", "9:05", "3pm"], ["00:30:00", "09:05:00", "15:00:00"]),
    column("bool", ["Yes", "no", "TRUE", "nein"], ["True", "False", "True", "False"]),
    column("bool", ["maybe"], /valid boolean/),
    column("Level", ["LOW", "Very high"], ["Level.LOW", "Level.VERY_HIGH"]),
    column("Literal[1, 'none'] | None", ["1", "None", ""], ["1", "none", "None"]),
    column("list[int]", ["[1, 2]"], ["[1, 2]"]),
    column("int | None", ["", "N/A"], ["None", "None"]),
    column("str | None", ["", "N/A"], ["None", "N/A"]),
    column("int, 5", [""], ["5"]),
    column("int", [""], /1 validation error .*:2: v +This is empty/),
    column("Annotated[int, BeforeValidator(len)]", ["5 kg"], ["4"]),
  ]);
});

test("the settings decide only what a column leaves open", () =>
  readCases(
    MODELS,
    [
      column("float", ["1,234", "1.234"], ["1.234", "1234.0"]),
      column("float", ["1,234", "1.5"], ["1234.0", "1.5"]),
      column("date", ["03/04/2026"], ["2026-04-03"]),
      column("date", ["03/04/2026", "12/25/2026"], ["2026-03-04", "2026-12-25"]),
      column("date, date_order='mdy'", ["03/04/2026"], ["2026-03-04"]),
      [Buffer.from("k,v\nx,\xcc\xe8\xf0\n", "latin1"), "of(str)", "[('Мир',)]"],
    ],
    { "config.yaml": 'formats: { date_order: dmy, decimal_separator: ",", encoding: cp1251 }' },
  ));
