// One 30-step flow in lamia and in bare Playwright.
import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { findBrowser } from "../src/host/browser/executable";
import { inFolder, LAMIA, NODE, ROOT, type Row, ratioRow, sideBySide } from "./measure";

const ROUNDS = 9;
const ORDERS = ["Ana", "Bo", "Cy"];

const FORM = `<form action="/done">
  <label>Name <input id="name" name="name"></label>
  <label>Email <input id="email" name="email" type="email"></label>
  <label>Size <select id="size" name="size"><option>Small<option>Large</select></label>
  <label><input id="gift" name="gift" type="checkbox"> Gift</label>
  <button id="more" type="button" onclick="count.value = ++shown.textContent">More</button>
  <b id="shown">1</b><input id="count" name="count" type="hidden">
  <button id="send">Send</button></form>`;
const DONE = `<h1>Thanks</h1><p id="order"></p><script>order.textContent = location.search</script>`;

/** Each step as lamia and as Playwright write it. */
function stepsFor(site: string, name: string): [script: string, bare: string][] {
  const read = (selector: string): [string, string] => [
    `print(web.get_text("${selector}"))`,
    `console.log(await page.innerText("${selector}"))`,
  ];
  return [
    [`web.navigate("${site}")`, `await page.goto("${site}")`],
    [`web.type_text("#name", "${name}")`, `await page.fill("#name", "${name}")`],
    [`web.type_text("#email", "a@example.com")`, `await page.fill("#email", "a@example.com")`],
    [`web.select_option("#size", "Large")`, `await page.selectOption("#size", "Large")`],
    [`web.check("#gift")`, `await page.check("#gift")`],
    [`web.click("#more")`, `await page.click("#more")`],
    read("#shown"),
    [`web.click("#send")`, `await page.click("#send")`],
    [`web.wait_for("h1")`, `await page.waitForSelector("h1")`],
    read("#order"),
  ];
}

function bareProgram(steps: string[]): string {
  return `const { chromium } = require(${JSON.stringify(join(ROOT, "node_modules/playwright-core"))});
(async () => {
  const browser = await chromium.launch({
    executablePath: process.env.LAMIA_BROWSER,
    chromiumSandbox: process.getuid?.() !== 0,
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  ${steps.join(";\n  ")};
  await browser.close();
})();`;
}

export async function measureBrowser(): Promise<Row[]> {
  const server = http.createServer(({ url }, response) => {
    response.setHeader("content-type", "text/html").end(url?.startsWith("/done") ? DONE : FORM);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const site = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const steps = ORDERS.flatMap((name) => stepsFor(site, name));
  const files = {
    "flow.lm": steps.map(([script]) => `${script}\n`).join(""),
    "flow.cjs": bareProgram(steps.map(([, bare]) => bare)),
  };
  const env = { PATH: process.env.PATH, LAMIA_BROWSER: findBrowser(process.env) };
  try {
    const [ours, peer] = await inFolder(files, (folder) =>
      sideBySide(
        [
          [...LAMIA, "flow.lm"],
          [NODE, "flow.cjs"],
        ],
        folder,
        ROUNDS,
        env,
      ),
    );
    if (!ours.output.includes("size=Large&gift=on&count=2")) throw new Error("no order was sent");
    return [ratioRow(`${steps.length} browser steps`, "s", ours.seconds, peer.seconds, 1.2)];
  } finally {
    server.close();
  }
}
