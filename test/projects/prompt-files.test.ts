import { expect, test } from "vitest";
import { runScript, runWell } from "../actions/support";
import { httpServer } from "../support/http-server";
import { modelServer } from "../support/model-server";
import { project } from "../support/project";

test("placeholders, defaults and braces", async () => {
  const { prompts } = await runWell(
    `
draft(to="Ana")
draft(to="{tone} {@x}", tone=None, extra=[1], **{"from": "Bo"})
price_list(price=2.5, row={"id": 7}, names=["a", "b"])
only(text="./config.yaml")
`,
    Array(4).fill("ok"),
    {
      "prompts/draft.hu":
        '\nA {tone:warm, short} note from {from:me} to {to}{extra:None}. Stay {tone}.\n  {{to}} {"a": {"b": 1}} {color: red}\n',
      "price-list.hu": '{price:.2f} {row["id"]} {"+".join(str(name) for name in names)}',
      "only.hu": "{text}",
    },
  );
  const samples = '\n  {to} {"a": {"b": 1}} {color: red}';
  expect(prompts).toEqual([
    `A warm, short note from me to Ana. Stay warm, short.${samples}`,
    `A warm, short note from Bo to {tone} {@x}[1]. Stay warm, short.${samples}`,
    "2.50 7 a+b",
    "./config.yaml",
  ]);
});

test("files, addresses, models= and an arrow work as in a prompt function", async () => {
  const site = await httpServer({ "/items/a%20b": "<p>IN STOCK</p>" });
  const { stdout, prompts, model } = await runWell(
    `
print(check(item="a b", doc="notes.txt", models="openai:other") -> JSON)
with files("docs"):
    check(item="a b") -> File("out.txt")
print(file.read("out.txt"))
`,
    ["[1]", "saved"],
    {
      "prompts/check.hu": `{@style.txt} {@doc} ${site.url}/items/{item}`,
      "prompts/style.txt": "STYLE",
      "notes.txt": "NOTES",
      "docs/doc.md": "DOC",
    },
  );
  expect(stdout).toMatch(/^\[1\]\nsaved\n/);
  expect(prompts[0]).toMatch(/STYLE.*NOTES.*IN STOCK/s);
  expect(prompts[1]).toMatch(/STYLE.*DOC.*IN STOCK/s);
  expect(model.requests.map((request) => request.model)).toEqual(["other", "test"]);
});

test("calls under gather run together", async () => {
  const { stdout, model } = await runWell(
    `
import asyncio
async def main():
    print(await asyncio.gather(count(word="a"), count(word="b") -> int))
asyncio.run(main())
`,
    Array(2).fill({ text: "1", delay: 1000 }),
    { "count.hu": "Count {word}" },
  );
  expect([stdout, model.peakConcurrency]).toEqual(["['1', 1]\n", 2]);
});

test("mistakes name the file's line, and cost nothing", async () => {
  const { stdout, stderr, prompts } = await runScript(
    `
def rate():
    "Rate {draft}"
for attempt in [draft, lambda: draft("Ana"), lambda: twice(), lambda: empty(), rate]:
    try:
        attempt()
    except (TypeError, SyntaxError) as error:
        print(error)
draft(recipent="Ana")
`,
    [],
    { "draft.hu": "Write\nto {recipient}.", "twice.hu": "{a:1}\n{a:2}", "empty.hu": " \n" },
  );
  expect(stdout.trim().split("\n")).toEqual([
    "draft() needs a value for {recipient} (draft.hu:2)",
    "draft() takes its values by name (draft.hu:2)",
    "{a} has two different defaults (twice.hu, line 2)",
    "this prompt file is empty (empty.hu, line 2)",
    "a placeholder holds the function draft(), which a model cannot read",
  ]);
  expect(stderr).toMatch(/main\.lm:9.*draft\.hu:2.*no \{recipent\}.*Did you mean 'recipient'/s);
  expect(prompts).toEqual([]);
});

test("the command runs a prompt file, however it was saved", async () => {
  const model = await modelServer([], { always: "Bonjour" });
  const text = "\ufeffSalue {name}\r\nà {place:Paris}\r\n";
  const folder = project({ "a.hu": text, "b.hu": Buffer.from(text, "utf16le") }, model.env);
  for (const name of ["a.hu", "b.hu"]) {
    const result = await folder.run(["run", name, "name=Zoë = 1", "--quiet"]);
    expect(result).toEqual({ status: 0, stdout: "Bonjour\n", stderr: "" });
  }
  expect(model.requests.map(({ prompt }) => prompt)).toEqual(
    Array(2).fill("Salue Zoë = 1\nà Paris"),
  );
  const misused = await folder.run(["a.hu", "name=Ana", "Lee"]);
  expect([misused.status, misused.stderr]).toEqual([2, expect.stringContaining("key=value")]);
});
