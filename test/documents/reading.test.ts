import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { brotliCompressSync } from "node:zlib";
import iconv from "iconv-lite";
import { PDFName } from "pdf-lib";
import { expect, test } from "vitest";
import { runWell } from "../actions/support";
import {
  docx,
  japanesePdf,
  lockedPdf,
  paragraph,
  pdf,
  wordTable,
  xlsx,
} from "../host/sample-documents";
import { httpServer } from "../support/http-server";
import { project } from "../support/project";

const PNG = Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\0", "latin1");
const ASK_EACH = `
def ask(path):
    "{@path}"
for path in file.glob("docs/*"):
    try:
        ask(path)
    except DocumentError as error:
        print(error)
`;

test("each kind of document reaches the model", async () => {
  const { prompts, stderr, model } = await runWell(
    `${ASK_EACH}ask("docs/1.pdf")`,
    Array(8).fill("ok"),
    {
      "docs/1.pdf": await pdf(["Form", ""], (document) => {
        const field = document.getForm().createTextField("Name");
        field.setText("Zoë");
        field.addToPage(document.getPage(0));
      }),
      "docs/2.pdf": await japanesePdf(),
      "docs/3.docx": await docx(wordTable([["North", "", "42"]]), {
        header: paragraph("Tel. 555"),
        footer: paragraph("Draft"),
      }),
      "docs/4.xlsx": await xlsx({ Sales: '<row r="1"><c r="B1"><v>7</v></c></row>' }),
      "docs/5.html": "<li>12</li><li>5</li><script>go()</script>",
      "docs/6.txt": Buffer.from("5 \x80\r\ncaf\xe9", "latin1"),
      "docs/7.png": PNG,
    },
  );
  expect(prompts.slice(0, 6).map((prompt) => prompt.trim().split("\n").slice(1, -1))).toEqual([
    ["--- Page 1 ---", "Form", "Name: Zoë", "", "--- Page 2 ---", "[no text on this page]"],
    ["--- Page 1 ---", "日本"],
    ["[Header] Tel. 555", "", "| North |  | 42 |", "", "[Footer] Draft"],
    ["--- Sheet: Sales ---", "|  | 7 |"],
    ["12", "5"],
    ["5 €", "café"],
  ]);
  expect(JSON.stringify(model.requests[6].body)).toContain(
    `data:image/png;base64,${PNG.toString("base64")}`,
  );
  expect(stderr.match(/docs\/1\.pdf has no text on page 2/g)).toHaveLength(1);
});

test("text in an undeclared code page is read, and the guess is announced", async () => {
  const texts = {
    cp1251: "Счёт нужно оплатить до конца месяца, иначе поставка задержится.",
    shift_jis: "請求書は月末までにお支払いください。よろしくお願いします。",
    gbk: "请在月底之前支付这张发票，我们的工作人员会和你联系。",
    "euc-kr": "청구서는 이달 말까지 지불해 주시기 바랍니다. 감사합니다.",
    cp1253: "Το τιμολόγιο πρέπει να πληρωθεί μέχρι το τέλος του μήνα.",
    cp1252: "Ação: “Größe”, été, à côté, ÆØÅ, niño, 5 € ……………………………………",
  };
  const { prompts, stdout, stderr } = await runWell(
    `${ASK_EACH}    print(("./" + path -> TEXT))`,
    Array(6).fill("ok"),
    Object.fromEntries(
      Object.entries(texts).map(([name, text], at) => [`docs/${at}.txt`, iconv.encode(text, name)]),
    ),
  );
  expect(prompts.map((prompt) => prompt.split("\n")[2])).toEqual(Object.values(texts));
  expect(stdout.trim().split("\n")).toEqual(Object.values(texts));
  expect(stderr).toContain(
    "docs/0.txt does not say how it is encoded, and is read as windows-1251",
  );
  expect(stderr).not.toContain("5.txt does not say");
});

test("what cannot be included is an error before a model is paid", async () => {
  const half = "word ".repeat(2.2e6);
  const { stdout, prompts } = await runWell(
    `${ASK_EACH}
try:
    "{@a.txt} {@b.txt}" -> TEXT
except DocumentError as error:
    print(error)
`,
    [],
    {
      "docs/1.pdf": await pdf([""]),
      "docs/2.pdf": await lockedPdf(),
      "docs/3.docx": (await docx(paragraph("a"))).subarray(0, 99),
      "docs/4.bin": new Uint8Array([0, 1, 2, 0, 0]),
      "docs/5.txt": "",
      "a.txt": half,
      "b.txt": half,
    },
  );
  expect(stdout).toMatch(
    /1.pdf .*scan\n.*2.pdf is locked.*\n.*3.docx is damaged.*\n.*4.bin .*binary.*\n.*5.txt .*empty\nwith b.txt, .* more than 20 MB\n$/,
  );
  expect(prompts).toEqual([]);
});

test("files of one name are told apart, and a changed one is read again", async () => {
  const { prompts } = await runWell(
    `
import shutil
"{@a/r.pdf} {@b/r.pdf} {@a/r.pdf}" -> TEXT
shutil.copy("b/r.pdf", "a/r.pdf")
"{@a/r.pdf}" -> TEXT
`,
    ["ok", "ok"],
    { "a/r.pdf": await pdf(["One"]), "b/r.pdf": await pdf(["Two"]) },
  );
  expect(prompts[0]).toMatch(/^\n--- r.pdf ---.*One.*\n--- b\/r.pdf ---.*Two.*---\n r.pdf$/s);
  expect(prompts[1]).toContain("Two");
});

test("an address in a prompt is read, and one that fails stops the action", async () => {
  const site = await httpServer({
    "/menu_(new)": {
      headers: { "content-type": "text/html", "content-encoding": "br" },
      body: brotliCompressSync(Buffer.from("<meta charset=windows-1252><p>5 \x80 {@x}", "latin1")),
    },
    "/terms": { body: await pdf(["Net 30"]) },
  });
  const { prompts, stdout } = await runWell(
    `
scraped = "${site.url}/never"
"Read (${site.url}/menu_(new)), “${site.url}/terms” and <${site.url}/never> {scraped}" -> TEXT
try:
    "Read ${site.url}/missing." -> TEXT
except ExternalOperationError as error:
    print(error.status_code)
`,
    ["ok"],
  );
  expect(prompts).toEqual([expect.stringMatching(/5 € \{@x\}.*Net 30/s)]);
  expect(stdout).toBe("404\n");
  expect(site.requests.map(({ path }) => path)).toEqual(["/menu_(new)", "/terms", "/missing"]);
});

/** Each of forty drawings draws the next one twice. */
function endlessPdf() {
  return pdf(["Start"], (document) => {
    const { context } = document;
    const drawing = { Type: "XObject", Subtype: "Form", BBox: [0, 0, 1, 1] };
    let inner = context.register(context.stream("BT /F 1 Tf (a) Tj ET", drawing));
    for (let level = 0; level < 40; level++) {
      const Resources = { XObject: { X: inner } };
      inner = context.register(context.stream("/X Do /X Do", { ...drawing, Resources }));
    }
    const { node } = document.getPage(0);
    node.setXObject(PDFName.of("X"), inner);
    node.addContentStream(context.register(context.stream("/X Do")));
  });
}

test("Ctrl-C stops the reading of a PDF that never ends, and the next is read", async () => {
  const folder = project({
    "endless.pdf": await endlessPdf(),
    "first.pdf": await pdf(["First"]),
    "next.pdf": await pdf(["Next"]),
    "main.lm": `
"./first.pdf" -> TEXT
try:
    print("reading", flush=True)
    "./endless.pdf" -> TEXT
except KeyboardInterrupt:
    print("./next.pdf" -> TEXT)
`,
  });
  const { child, finished } = folder.start();
  await once(child.stdout, "readable");
  await sleep(500);
  child.kill("SIGINT");
  expect(await finished).toMatchObject({ status: 0, stdout: "reading\n--- Page 1 ---\nNext\n" });
});
