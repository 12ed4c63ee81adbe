// What every format with structure must do.
import { describe, expect, test } from "vitest";
import { FORMATS } from "../../src/formats";
import { runWell } from "../actions/support";
import { checkFiles, checkReplies, fenced, PRELUDE } from "./cases";

const MODEL =
  "class Item(BaseModel):\n    sku: str\n    qty: int = Field(description='How many')\n";

/** One item in each format, as its description asks for it. `extra` is a field that the model lacks. */
const SAMPLES: Record<string, (qty: string, extra?: boolean) => string> = {
  JSON: (qty, extra) => `[{"sku": "00420",\n"qty": "${qty}"${extra ? ', "more": 1' : ""}}]`,
  JSONL: (qty, extra) => `\n{"sku": "00420", "qty": "${qty}"${extra ? ', "more": 1' : ""}}`,
  YAML: (qty, extra) => `- sku: 00420\n  qty: ${qty}${extra ? "\n  more: 1" : ""}`,
  CSV: (qty, extra) => `sku,qty${extra ? ",more" : ""}\n00420,${qty}${extra ? ",1" : ""}`,
  XML: (qty, extra) =>
    `<all><item><sku>00420</sku>\n<qty>${qty}</qty>${extra ? "<more/>" : ""}</item></all>`,
  HTML: (qty, extra) =>
    `<item><sku>00420</sku>\n<qty>${qty}</qty>${extra ? "<p>1</p>" : ""}</item>`,
  Markdown: (qty, extra) => `# One\n## qty\n${qty}\n## sku\n00420${extra ? "\n## more\n1" : ""}`,
};
const ONE = "[Item(sku='00420', qty=2)]";

test("every format has a sample", () => {
  const names = FORMATS.map(({ name }) => name).filter((name) => name !== "TEXT");
  expect(Object.keys(SAMPLES).sort()).toEqual(names.sort());
});

describe.each(Object.entries(SAMPLES))("%s", (name, sample) => {
  const [type, strict] = [`${name}[list[Item]]`, `${name}[list[Item], True]`];
  const fence = (text: string) => fenced(name.toLowerCase(), text);

  test("reads files, and says where they are wrong", () =>
    checkFiles(MODEL, [
      [type, sample("2"), ONE],
      [type, `\ufeff${sample("2").replaceAll("\n", "\r\n")}`, ONE],
      [type, sample("2", true), ONE],
      [strict, sample("2"), ONE],
      [strict, sample("2", true), /ValidationError/],
      [type, sample("lots"), /doc:2: .*qty\n.*valid integer/],
      [type, "Only some words.", /ValidationError/],
    ]));

  test("mends replies only where nothing is lost", async () => {
    const prompts = await checkReplies(MODEL, [
      [type, sample("2"), ONE],
      [
        type,
        `<think>Is it 1?</think>\nHere it is:\n\n${fence(sample("2"))}\n\nAnything else?`,
        ONE,
      ],
      [type, sample("2.7"), /qty/],
      [type, `${fence(sample("2"))}\nor\n${fence(sample("3"))}`, /ValidationError/],
      [type, fence(sample("25")).replace(/5[\s\S]*/, ""), /ValidationError/],
      [type, "Sorry, I cannot help with that.", /ValidationError/],
      [type, "", /ValidationError/],
      [strict, `Here it is:\n\n${fence(sample("2"))}`, /ValidationError/],
    ]);
    expect(prompts[0]).toMatch(/sku[\s\S]*qty/);
    expect(prompts[0]).toContain("How many");
  });

  test("writes and appends what it can read again", async () => {
    const extension = FORMATS.find((entry) => entry.name === name)?.extensions[0];
    const script = `${PRELUDE}\n${MODEL}
[Item(sku="00420", qty=2)] -> File(${type}, "new${extension}")
print("./new${extension}" -> list[Item])
for qty in [1, 2]:
    {"sku": "<a> & 'b'", "qty": qty} -> File(${name}, "log", append=True)
    ask() -> File(${type}, "replies", append=True)
print([(item.sku, item.qty) for item in ("./log" -> ${type})])
print([item.qty for item in ("./replies" -> ${type})])
try:
    [{"sku": "a", "qty": "lots"}] -> File(${type}, "bad")
except ValidationError:
    print(file.exists("bad"))`;
    const { stdout } = await runWell(script, [sample("3"), sample("4")]);
    expect(stdout).toBe(`${ONE}\n[("<a> & 'b'", 1), ("<a> & 'b'", 2)]\n[3, 4]\nFalse\n`);
  });
});
