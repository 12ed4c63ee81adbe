// Plain-word selectors through the real command. The model's replies are scripted.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { digest } from "../../src/common/cache-folder";
import { httpServer } from "../support/http-server";
import { type ModelRequest, modelServer } from "../support/model-server";
import { browserProject, lines } from "./support";

const LOG = `<p id="log"></p><script>
  onclick = ({ target }) => { if (target.matches("button")) log.append(target.id + " "); };
</script>`;

function choose(name: string) {
  return ({ prompt }: ModelRequest) =>
    new RegExp(`(\\d+)\\] \\w+ "${name}`).exec(prompt)?.[1] ?? "";
}

test("words find what the step needs, in scopes and late frames, with no model call", async () => {
  const other = await httpServer({ "/": "<label>Card number <input></label>" });
  const site = await httpServer({
    "/": `<h1>Search</h1><input aria-label="Search"><button id="search">Search</button>
      <label>Size <select><option>S<option>L</select></label>
      <label><input type="checkbox" hidden>Gift wrap</label>
      <ul><li>Tea <button id="tea">Remove</button><li>Jam <button id="jam">Remove</button></ul>
      <button id="draft">Send draft</button> <button id="plus">+</button> <button hidden>Undo</button>
      ${LOG}<script>
        plus.onclick = () => setTimeout(() => document.body.insertAdjacentHTML("beforeend",
          '<button id="send">Send</button><iframe src="http://localhost:${other.port}/">'), 300);
      </script>`,
  });
  const model = await modelServer();
  const { stdout, stderr } = await browserProject(
    site.url,
    `
web.navigate(SITE)
web.type_text("Search", "lamps")
web.click("Search")
web.select_option("the size dropdown", "L")
web.check("Gift wrap")
web.get_elements("li")[1].click("Remove")
web.click("Remove next to Tea")
web.click("+")
web.click("Send")
web.type_text("Card", "4242")
print(web.get_text("#log"), web.get_value("Search"), web.get_value("Size"), web.is_checked("Gift wrap"))
print(len(web.get_elements("Remove buttons")), web.is_visible("Remove"), web.is_visible("Undo"))
attempt(web.click, "Remove")
attempt(web.click, "Undo", timeout=0.1)
`,
  ).run(undefined, { env: model.env });
  expect(lines(stdout), stderr).toEqual([
    "search jam tea plus send lamps L True",
    "2 True False",
    'AmbiguousSelectorError: "Remove" matches 2 elements on /:',
    '  button "Remove" in "Tea"',
    '  button "Remove" in "Jam"',
    'ElementNotFoundError: "Undo" is there but still hidden after 0.1 s, on /',
  ]);
  expect(stderr).toBe('lamia: took "Card" to mean the textbox "Card number"\n');
  expect(model.requests).toEqual([]);
});

test("a model's choice is cached, checked before use, and never sees what was typed", async () => {
  const form = `<input id="note" oninput="echo.textContent = 'Find ' + value" value="prefilled">
    <textarea>drafted</textarea> <button id="echo"></button>`;
  const site = await httpServer({
    "/": ({ path }, response) => {
      const buttons = {
        "/?token=hush": '<button id="store">Store</button>',
        "/?moved": '<button id="delete">Delete</button><button id="store">Store</button>',
        "/?replaced": '<button id="delete">Delete</button>',
      }[path];
      response.setHeader("content-type", "text/html").end(buttons + form + LOG);
    },
  });
  const model = await modelServer([
    choose("Store"),
    choose("Find"),
    "none",
    "99",
    "It is not 1",
    "none",
  ]);
  const work = browserProject(
    site.url,
    `
web.navigate(SITE + "/?token=hush")
web.type_text("#note", "my diagnosis")
web.click("keep my work", timeout=0.1)
web.click("look it up", timeout=0.1)
print(web.get_text("#log"))
web.navigate("/?moved")
web.click("keep my work", timeout=0.1)
print(web.get_text("#log"))
web.navigate("/?replaced")
for _ in range(3):
    try:
        web.click("keep my work", timeout=0.1)
    except ElementNotFoundError:
        print("not found", repr(web.get_text("#log", timeout=0)))
print([web.is_visible("the unicorn") for _ in range(3)], web.wait_for("the unicorn", "hidden"))
`,
  );
  const { stdout, stderr } = await work.run(undefined, { env: model.env });
  expect(lines(stdout), stderr).toEqual([
    "store echo",
    "store",
    ...Array(3).fill("not found ''"),
    "[False, False, False] None",
  ]);
  expect(model.requests).toHaveLength(6);
  expect(stderr).toContain('took "keep my work" to mean the button "Store"');
  expect(stderr).toContain("6 model calls");
  expect(JSON.stringify(model.requests)).not.toMatch(/diagnosis|prefilled|drafted|hush/);

  // The choice whose name repeats typed text is not kept.
  const [file, ...others] = fs.readdirSync(work.path(".lamia_cache/selectors"));
  expect([file, ...others]).toEqual([cacheFile(site.url)]);
  expect(work.read(`.lamia_cache/selectors/${file}`)).toBe(fixture(site.url));
  expect(work.read(".lamia_cache/.gitignore")).toBe("*\n");
});

function cacheFile(site: string) {
  return `element-${digest(JSON.stringify([site, "keep my work", "/", "click", ""]))}.json`;
}

function fixture(site: string) {
  const text = fs.readFileSync(path.join(import.meta.dirname, "fixtures/element-v1.json"), "utf8");
  return text.replace("http://127.0.0.1:8000", site);
}

test("with no model, a version 1 choice serves, and a failure shows the way but no password", async () => {
  const site = await httpServer({
    "/": `<button id="store">Store</button> <label>Email <input></label>
      <label>Password <input type="password"></label>${LOG}`,
  });
  const old = [1, 2, 3, 4, 5].map((day) => [`.lamia_cache/failures/2001-01-0${day}.png`, ""]);
  const work = browserProject(
    site.url,
    `
web.navigate(SITE + "/?token=hush")
web.click("keep my work", timeout=0.1)
print(web.get_text("#log"))
web.type_text("Pasword", "a\\\\b1", timeout=0.1)
`,
    {
      [`.lamia_cache/selectors/${cacheFile(site.url)}`]: fixture(site.url),
      ...Object.fromEntries(old),
    },
  );
  const { status, stdout, stderr } = await work.run();
  expect([status, stdout]).toEqual([1, "store\n"]);
  expect(stderr).toContain('web.type_text("Pasword", ***, timeout=0.1)');
  expect(stderr).toContain(
    `ElementNotFoundError: nothing matches "Pasword" after 0.1 s, on ${site.url}/. The nearest are:
  textbox "Password"
  textbox "Email"
Hint: No model is set up`,
  );
  const [, picture] = /A picture of the page is in (.*)/.exec(stderr) ?? [];
  expect(fs.readFileSync(work.path(picture), "latin1")).toMatch(/^\x89PNG/);
  expect(fs.statSync(work.path(picture)).mode & 0o777).toBe(0o600);
  expect(fs.readdirSync(work.path(".lamia_cache/failures"))).toHaveLength(5);
  expect(fs.existsSync(work.path(old[0][0]))).toBe(false);
});
