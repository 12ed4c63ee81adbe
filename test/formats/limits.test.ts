import { expect, test } from "vitest";
import { runWell } from "../actions/support";
import { type Case, checkFiles } from "./cases";

const TOO_DEEP = /nested more than 1000 levels deep \(limits.max_depth/;
const MODEL = "class Page(BaseModel):\n    b: str";

function nested(levels: number): [type: string, text: string][] {
  const around = (open: string, close: string) => `${open.repeat(levels)}1${close.repeat(levels)}`;
  return [
    ["JSON", around("[", "]")],
    ["JSON[list]", around("[", "]")],
    ["YAML", around("[", "]")],
    ["YAML", around("- ", "")],
    ["XML", around("<b>", "</b>")],
  ];
}

function tenfold(line: (level: number, references: string[]) => string) {
  return Array.from({ length: 12 }, (_, level) => line(level + 1, Array(10).fill(`a${level}`)));
}

test("deep nesting and bombs are refused, naming the setting", () => {
  const aliases = tenfold((level, names) => `a${level}: &a${level} [*${names.join(", *")}]`);
  const entities = tenfold((level, names) => `<!ENTITY a${level} "&${names.join(";&")};">`);
  const chain = Array.from({ length: 1100 }, (_, level) => `- &a${level + 1} [*a${level}]`);
  return checkFiles(MODEL, [
    ...[...nested(1001), ...nested(100_000)].map(([type, text]): Case => [type, text, TOO_DEEP]),
    ["HTML[Page]", "<div>".repeat(100_000), TOO_DEEP],
    ["YAML", ["- &a0 x", ...chain].join("\n"), TOO_DEEP],
    ["YAML", ["a0: &a0 x", ...aliases].join("\n"), /aliases expand .*limits.max_body_mb/],
    [
      "XML",
      `<!DOCTYPE a [<!ENTITY a0 "">${entities.join("")}]><a>&a12;</a>`,
      /entities expand .*limits.max_body_mb/,
    ],
  ]);
});

test("the limit itself is allowed", async () => {
  const cases = nested(1000);
  const { stdout } = await runWell(
    cases.map(([type], index) => `print(len("./${index}" -> ${type}))`).join("\n"),
    [],
    Object.fromEntries(cases.map(([, text], index) => [index, text])),
  );
  expect(stdout).toBe("1\n1\n1\n1\n7001\n");
});

test("the depth can be set", () =>
  checkFiles(
    MODEL,
    nested(11).map(([type, text]) => [type, text, /more than 10 levels/]),
    { "config.yaml": "limits: { max_depth: 10 }" },
  ));
