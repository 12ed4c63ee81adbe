import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { type Handler, httpServer } from "../support/http-server";
import { browserProject, lines } from "./support";

function slowly(html: string, ms = 200): Handler {
  return async (_, response) => {
    await sleep(ms);
    response.writeHead(200, { "content-type": "text/html" }).end(html);
  };
}

test("elements are found in late frames, shadow roots and each other", async () => {
  const other = await httpServer({ "/": `<input id="card"><p class="item">framed</p>` });
  const site = await httpServer({
    "/": `<title>Shop</title><meta name="author" content="Staff"><div id="outer"></div>
      <ul><li><b>Tea</b> <button>Remove</button></li><li><b>Jam</b> <button>Remove</button></li>
        <li><b>Oil</b> <button>Remove</button></li></ul>
      <p class="item">own</p> <a class="go" hidden>Hidden</a> <a class="go" href="#there">Shown</a>
      <p id="spinner">Loading</p> <button id="later" disabled>Later</button>
      <p id="tip" onmouseover="this.textContent = 'hovered'">tip</p>
      <p id="far" style="margin-top: 3000px">far</p>
      <script>
        const inner = document.createElement("div");
        outer.attachShadow({ mode: "open" }).append(inner);
        inner.attachShadow({ mode: "open" }).innerHTML = "<input id=deep>";
        document.querySelector("ul").onclick = ({ target }) => target.closest("li").remove();
        onscroll = () => { if (scrollY > 2000) far.className = "seen"; };
        setTimeout(() => {
          spinner.remove();
          later.disabled = false;
          document.body.insertAdjacentHTML("afterbegin", '<iframe src="http://localhost:${other.port}/">');
        }, 400);
      </script>`,
  });
  const { stdout, stderr } = await browserProject(
    site.url,
    `
web.navigate(SITE)
web.type_text("#card", "4242")
web.type_text("#deep", "shadow")
web.wait_for("#spinner", "hidden")
web.wait_for("#later", "enabled")
print(web.get_value("#card"), web.get_value("#deep"), web.is_enabled("#later"))
print([item.get_text() for item in web.get_elements(".item")], web.get_elements("nav", timeout=0.1))
print(web.get_text("#gone", "//title"), web.get_attribute("meta[name=author]", "content"))
print(web.is_visible("#spinner"), web.is_visible("#tip"), web.get_attribute("#tip", "href"))
rows = web.get_elements("li")
print([row.get_text("//b") for row in rows], rows[0].get_html("b"), rows[0].get_elements("i"))
for row in rows[:2]:
    row.click("button")
print(web.get_text("ul"), rows[0].is_visible())
attempt(rows[0].get_text)
web.hover("#tip")
print(web.get_text("#tip"))
web.click(".go")
print(web.get_url().replace(SITE, ""))
web.scroll_to("#far")
web.wait_for(".seen")
`,
  ).run();
  expect([...lines(stdout), stderr]).toEqual([
    "4242 shadow True",
    "['own', 'framed'] []",
    "Shop Staff",
    "False True None",
    "['Tea', 'Jam', 'Oil'] <b>Tea</b> []",
    "Oil Remove False",
    'ElementNotFoundError: the element found earlier by "li" has gone, on /',
    "hovered",
    "/#there",
    "",
  ]);
});

test("a click is followed to the page or tab that it opens", async () => {
  const site = await httpServer({
    "/": `<h1>Start</h1><a id="slower" href="/slower">slower</a>
      <a id="slow" href="/slow">slow</a> <a id="tab" href="/tab" target="_blank">tab</a>
      <button id="ajax" onclick="fetch('/slow').then(() => { location = '/slow'; })">ajax</button>
      <button id="ask" onclick="this.textContent = confirm('Really?')">ask</button>
      <button id="name" onclick="alert('Hello'); this.textContent = prompt('Name?', 'Bo')">name</button>
      <form action="/slow"><input name="q"></form>`,
    "/slow": slowly("<h1>Slow</h1>"),
    // Longer than a click itself may take.
    "/slower": slowly("<h1>Slower</h1>", 2300),
    "/broken": (_, response) => response.destroy(),
    "/tab": slowly(`<h1>Tab</h1><button onclick="window.close()">Close</button>`),
  });
  const { stdout, stderr } = await browserProject(
    site.url,
    `
attempt(web.navigate, SITE + "/broken")
web.navigate(SITE)
web.click("#slower", timeout=0.1)
print(web.get_text("h1"))
for selector in ["#slow", "#ajax", "#tab"]:
    web.navigate(SITE)
    web.click(selector)
    print(web.get_text("h1"))
web.click("button")
print(web.get_text("h1"))
for answer in [web.accept_dialog, web.dismiss_dialog]:
    answer()
    web.click("#ask")
    print(web.get_text("#ask"))
for text in [["Ana"], []]:
    web.accept_dialog(*text)
    web.click("#name")
    print(web.get_text("#name"))
web.accept_dialog()
web.click("h1")
attempt(web.click, "#ask")
print(web.get_text("#ask"))
web.type_text("input", "a&b")
web.press("enter")
print(web.get_url().replace(SITE, ""))
web.navigate("/nowhere")
`,
  ).run();
  expect(lines(stdout), stderr).toEqual([
    expect.stringMatching(/^ExternalOperationTransientError: .broken could not be opened/),
    "Slower",
    "Slow",
    "Slow",
    "Tab",
    "Start",
    "true",
    "false",
    "Ana",
    "Bo",
    'LamiaError: the page asked "Really?", and the script had no answer, so Cancel was chosen, on /',
    "false",
    "/slow?q=a%26b",
  ]);
  expect(stderr).toContain('the page asked "Really?"; chose OK');
  expect(stderr).toContain('the page said "Hello"');
  expect(stderr).toContain("/nowhere answered with status 404");
});

test("files go up, come down and never replace another by surprise", async () => {
  const site = await httpServer({
    "/": `<input id="hidden" type="file" hidden> <button id="pick">Pick</button> <p id="got"></p>
      <a id="report" href="/report">Report</a> <a id="blank" href="/report" target="_blank">Report</a>
      <script>
        const show = async ({ target }) => { got.textContent += await target.files[0].text(); };
        document.querySelector("#hidden").onchange = show;
        pick.onclick = () => Object.assign(document.createElement("input"), { type: "file", onchange: show }).click();
      </script>`,
    "/report": { headers: { "content-disposition": "attachment; filename=main.lm" }, body: "sums" },
  });
  const work = browserProject(
    site.url,
    `
web.navigate(SITE)
web.upload_file("#hidden", "docs/a.txt")
web.upload_file("~/b.txt", "#pick")
web.wait_for("//p[.='AB']")
try:
    web.upload_file("#hidden", "./docs/c.txt")
except FileNotFoundError as error:
    print("c.txt" in str(error))
print(web.download("#report").split("/")[-1])
web.download("#blank", "out/report.txt")
web.screenshot("out/page.png")
web.get_element("#pick").screenshot("out/button.jpg")
`,
    { "docs/a.txt": "A", "../home/b.txt": "B" },
  );
  const { stdout, stderr } = await work.run();
  expect([...lines(stdout), stderr]).toEqual(["True", "main (1).lm", ""]);
  expect([work.read("main (1).lm"), work.read("out/report.txt")]).toEqual(["sums", "sums"]);
  expect(fs.readFileSync(work.path("out/page.png"), "latin1")).toMatch(/^\x89PNG/);
  expect(fs.readFileSync(work.path("out/button.jpg"), "latin1")).toMatch(/^\xff\xd8/);
});

test("a browser that is not there is explained", async () => {
  const work = browserProject("http://127.0.0.1", "web.navigate(SITE)");
  const { status, stderr } = await work.run(undefined, { env: { LAMIA_BROWSER: "./nothing" } });
  expect(status).toBe(1);
  expect(stderr).toContain("LAMIA_BROWSER is set to ./nothing, but there is no such program");
});
