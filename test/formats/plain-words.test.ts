import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runScript, runWell } from "../actions/support";
import { PRELUDE } from "./cases";

const ITEM = `${PRELUDE}
class Item(BaseModel):
    price: float = at("the sale price", "ul")
`;
const READ = `${ITEM}\nprint(("./a.html" -> HTML[Item]).price)`;
const page = (price: string) => `<h1>Lamp</h1><b class="old">9</b>${price}`;
const SALE = page('<b class="sale">5</b><input value="typed"><script>token()</script>');

/** Version 1 of the cache, which later versions must go on reading. */
const CACHE_FIXTURE = {
  ".lamia_cache/selectors/field-732df3047c81880805799a08.json": fs.readFileSync(
    path.join(import.meta.dirname, "fixtures/selectors-v1.json"),
  ),
};

test("a model is asked once, for reads at once and for later runs", async () => {
  const script = `${ITEM}
import asyncio
async def main():
    print(await asyncio.gather(*[f"./{name}.html" -> HTML[Item] for name in "ab"]))
asyncio.run(main())`;
  const files = { "a.html": SALE, "b.html": page('<b class="sale">6</b>') };
  const { stdout, stderr, prompts, folder, model } = await runWell(script, ["`b.sale`"], files);
  expect(stdout).toBe("[Item(price=5.0), Item(price=6.0)]\n");
  expect(stderr).toContain("with the selector b.sale");
  expect(prompts[0]).toContain('<b class="sale"> "5"');
  expect(prompts[0]).not.toMatch(/typed|token/);
  expect(folder.read(".lamia_cache/.gitignore")).toBe("*\n");
  expect((await folder.run()).stdout).toBe(stdout);
  expect(model.requests).toHaveLength(1);
  expect(fs.readdirSync(folder.path(".lamia_cache/selectors"))).toEqual(
    Object.keys(CACHE_FIXTURE).map((path) => path.split("/")[2]),
  );
});

test("a stored selector is used while it finds the same kind of element", async () => {
  const { stdout, folder, model } = await runWell(READ, [], { ...CACHE_FIXTURE, "a.html": SALE });
  expect(stdout).toBe("5.0\n");
  folder.write({ "a.html": page('<b class="sale">4</b><b class="postage">1</b>') });
  model.reply(".sale");
  expect((await folder.run()).stdout).toBe("4.0\n");
});

test("a damaged cache is replaced, and a wrong selector goes back with the reason", async () => {
  const files = { [Object.keys(CACHE_FIXTURE)[0]]: "{", "a.html": SALE };
  const { stdout, prompts } = await runWell(READ, [".invented", "b", "//b[@class='sale']"], files);
  expect(stdout).toBe("5.0\n");
  expect(prompts[1]).toContain("It matches nothing.");
  expect(prompts[2]).toContain("It matches several things");
});

test("an absence is remembered, and no working selector is an error", async () => {
  const { stderr, folder, model } = await runScript(READ, ["NONE"], { "a.html": page("") });
  expect(stderr).toContain("nothing matches 'the sale price'");
  expect((await folder.run()).stderr).toContain("nothing matches 'the sale price'");
  expect(model.requests).toHaveLength(1);
  folder.write({ "a.html": SALE });
  model.reply(".a", ".b", ".c");
  expect((await folder.run()).stderr).toContain("no model gave a working selector");
});

test("every tree format takes plain words, and a list asks once for all its items", async () => {
  const script = `${ITEM}
print("./a.yaml" -> list[Item], "./a.xml" -> Item, "./a.md" -> Item, "./b.html" -> Item)`;
  const { stdout, prompts } = await runWell(script, ["$.cost.now", "//now/@eur", "p[1]"], {
    "a.yaml": "- cost: {now: 1}\n- cost: {now: 2}",
    "a.xml": '<a><now eur="3"/></a>',
    "a.md": "Now:\n\n4",
    "b.html": "<ul>5</ul>",
  });
  expect(stdout).toBe("[Item(price=1.0), Item(price=2.0)] price=3.0 price=4.0 price=5.0\n");
  expect(prompts).toHaveLength(3);
});

test("the outline of a long page keeps what the words mention", async () => {
  const filler = Array.from({ length: 3000 }, (_, index) => `<p id="p${index}">words</p>`).join("");
  const { prompts } = await runWell(READ, [".sale"], { "a.html": filler + SALE });
  expect(prompts[0].length).toBeLessThan(25_000);
  expect(prompts[0]).toContain('class="sale"');
});
