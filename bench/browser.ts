// One 30-step flow in lamia and in bare Playwright, each as a whole process. Build first.
import { execFile } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { findBrowser } from "../src/host/browser/executable";

const THIS_FILE = fileURLToPath(import.meta.url);
const ROOT = resolve(THIS_FILE, "../..");
const ORDERS = ["Ana", "Bo", "Cy"];

export interface BrowserFigures {
  steps: number;
  /** Medians. */
  bareSeconds: number;
  scriptSeconds: number;
  /** The median of the rounds' ratios. The target is 1.2 at most. */
  timesBare: number;
}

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

export async function measureBrowser(rounds: number = 7): Promise<BrowserFigures> {
  const server = http.createServer(({ url }, response) => {
    response.setHeader("content-type", "text/html").end(url?.startsWith("/done") ? DONE : FORM);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const site = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const steps = ORDERS.flatMap((name) => stepsFor(site, name));
  const folder = fs.mkdtempSync(join(tmpdir(), "lamia-bench-"));
  try {
    fs.writeFileSync(join(folder, "flow.lm"), steps.map(([script]) => `${script}\n`).join(""));
    fs.writeFileSync(join(folder, "flow.cjs"), bareProgram(steps.map(([, bare]) => bare)));
    // The first round only warms the disk's cache.
    await timeRound(folder);
    const times: Round[] = [];
    while (times.length < rounds) times.push(await timeRound(folder));
    return {
      steps: steps.length,
      bareSeconds: median(times.map(({ bare }) => bare)),
      scriptSeconds: median(times.map(({ script }) => script)),
      timesBare: median(times.map(({ bare, script }) => script / bare)),
    };
  } finally {
    server.close();
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

interface Round {
  bare: number;
  script: number;
}

async function timeRound(folder: string): Promise<Round> {
  const bare = await timeProcess(folder, ["flow.cjs"]);
  const script = await timeProcess(folder, [join(ROOT, "dist/lamia.js"), "run", "flow.lm"]);
  if (script.output !== bare.output || !bare.output.includes("size=Large&gift=on&count=2")) {
    throw new Error(`the flows differ:\n${bare.output}\n${script.output}`);
  }
  return { bare: bare.seconds, script: script.seconds };
}

async function timeProcess(
  folder: string,
  args: string[],
): Promise<{ seconds: number; output: string }> {
  const env = { PATH: process.env.PATH, HOME: folder, LAMIA_BROWSER: findBrowser(process.env) };
  const start = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: folder, env });
  return { seconds: (performance.now() - start) / 1000, output: stdout };
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

async function report(): Promise<void> {
  const figures = await measureBrowser(Number(process.argv[2]) || undefined);
  const rounded = Object.entries(figures).map(([name, value]) => [name, Number(value.toFixed(2))]);
  console.table(Object.fromEntries(rounded));
}

if (process.argv[1] === THIS_FILE) void report();
