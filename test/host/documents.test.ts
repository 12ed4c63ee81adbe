import { describe, expect, onTestFinished, test, vi } from "vitest";
import {
  docx,
  japanesePdf,
  lockedPdf,
  paragraph,
  pdf,
  wordTable,
  xlsx,
  zip,
} from "./sample-documents";
import { testHost, utf16 } from "./support";

// The worker exists only in the build. test/documents/ goes through it.
vi.mock("../../src/host/documents/reader", async () => {
  const { extract } = await import("../../src/host/documents/extract");
  return {
    Reader: class {
      read = extract;
      stop() {}
    },
  };
});

const bytes = (text: string) => Buffer.from(text, "latin1");

/** The name never says what the file is. */
async function textOf(data: Uint8Array, rest = {}, host = testHost()) {
  const content = await host.answer("documents.read", {
    name: "it",
    data,
    readable: true,
    ...rest,
  });
  return content.type === "text" ? content.text : content;
}

describe("PDF", () => {
  test("pages are marked, and one without text is noted", async () => {
    const host = testHost();
    const data = await pdf(["Köln", "", "End"]);
    expect(await textOf(data, {}, host)).toBe(
      "--- Page 1 ---\nKöln\n\n--- Page 2 ---\n[no text on this page]\n\n--- Page 3 ---\nEnd",
    );
    expect(host.notes).toEqual([expect.stringContaining("it has no text on page 2")]);
    expect(data.length).toBeGreaterThan(0);
  });

  test("Japanese is read through character maps", async () => {
    expect(await textOf(await japanesePdf())).toBe("--- Page 1 ---\n日本");
  });

  test("what was entered in a form is read", async () => {
    const data = await pdf(["Form"], (document) => {
      const form = document.getForm();
      const page = document.getPage(0);
      const name = form.createTextField("Name");
      name.setText("Zoë");
      name.addToPage(page);
      form.createTextField("Blank").addToPage(page);
      form.createCheckBox("Agree").addToPage(page);
      const mode = form.createRadioGroup("Mode");
      for (const option of ["Office", "Remote"]) mode.addOptionToPage(option, page);
      mode.select("Remote");
    });
    expect(await textOf(data)).toBe(
      "--- Page 1 ---\nForm\nName: Zoë\nAgree: not ticked\nMode: choice 2 of 2",
    );
  });

  test("a file that needs mending is read without a word on the console", async () => {
    const spies = (["log", "warn", "info"] as const).map((name) => vi.spyOn(console, name));
    onTestFinished(() => void vi.restoreAllMocks());
    const whole = Buffer.from(await pdf(["Kept"])).toString("latin1");
    const data = bytes(`junk\n${whole.replace(/startxref\n\d+/, "startxref\n1")}`);
    expect(await textOf(data)).toContain("Kept");
    expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
  });
});

test("Word keeps headers, footers, links and empty cells", async () => {
  const link = '<w:p><w:hyperlink r:id="link"><w:r><w:t>Write</w:t></w:r></w:hyperlink></w:p>';
  const table = wordTable([
    ["Area", "Q1", "Q2"],
    ["North", "", "4200"],
  ]);
  const margins = { header: paragraph("Tel. 555 &amp; 556"), footer: paragraph("Draft") };
  expect(await textOf(await docx(link + table, margins))).toBe(`[Header] Tel. 555 & 556

Write (a@example.com)
| Area | Q1 | Q2 |
| North |  | 4200 |

[Footer] Draft`);
});

test("Excel gives each sheet, with dates and gaps", async () => {
  const data = await xlsx({
    Sales: `<row r="1"><c r="A1" t="inlineStr"><is><t>00420</t></is></c>
      <c r="C1"><v>0.30000000000000004</v></c></row>`,
    Empty: "",
    When: '<row r="1"><c r="A1" s="1"><v>46023</v></c><c r="B1" s="2"><v>0.5</v></c></row>',
  });
  expect(await textOf(data)).toBe(
    "--- Sheet: Sales ---\n| 00420 |  | 0.3 |\n\n--- Sheet: When ---\n| 2026-01-01 | 12:00:00 |",
  );
});

describe("HTML", () => {
  test.each([
    ["<li>12</li><li>5</li><script>go()</script><style>a{}</style>", "12\n5"],
    ["<ol start=3><li><p>a</p><ul><li>b</ul><li>c</ol>", "3. a\n  - b\n4. c"],
    ["<p>un<b>broken</b>\n  caf&#233;<br>10<sup>2</sup> <s>9</s>", "unbroken café\n10^2 ~~9~~"],
    ["<p hidden>no</p><p style='display: none'>no</p><pre>a\n  b</pre>", "a\n  b"],
    ["<input value=seen><input type=hidden value=no><input type=password value=no>", "seen"],
    [
      "<table><tr><td rowspan=2>a<td colspan=2>b<tr><td>c|d<td><p>e<p>f</table>",
      "| a | b |  |\n|  | c\\|d | e f |",
    ],
  ])("%s", async (html, text) => {
    expect(await textOf(bytes(html), { contentType: "text/html" })).toBe(text);
  });

  test("a page is recognised, decoded by its meta tag, and left as markup unless asked", async () => {
    const page = bytes("<!DOCTYPE html><meta charset=windows-1252><title>T</title><p>5 \x80");
    expect(await textOf(page)).toBe("T\n5 €");
    expect(await textOf(page, { readable: false })).toMatch(/^<!DOCTYPE.*<p>5 €$/);
  });

  test("JSON labelled as HTML stays whole", async () => {
    const json = '{"note": "<b>a</b>"}';
    expect(await textOf(bytes(json), { contentType: "text/html" })).toBe(json);
  });
});

test("text is text, whatever its name or contents suggest", async () => {
  expect(await textOf(utf16("a <b> %PDF-1.4"), { name: "a.pdf" })).toBe("a <b> %PDF-1.4");
});

test.each([
  ["image/png", "\x89PNG\r\n\x1a\n"],
  ["image/jpeg", "\xff\xd8\xff\xe0"],
  ["image/gif", "GIF89a\x01\0"],
  ["image/webp", "RIFF\x10\0\0\0WEBPVP8 "],
])("%s is recognised", async (mediaType, start) => {
  expect(await textOf(bytes(start))).toEqual({ type: "image", mediaType });
});

const COMPOUND = bytes("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1");

test.each<[string, () => Uint8Array | Promise<Uint8Array>]>([
  ["has no text: it is probably a scan", () => pdf(["", ""])],
  ["is locked with a password", lockedPdf],
  ["is locked with a password", () => Buffer.concat([COMPOUND, utf16("EncryptedPackage")])],
  ["is in an old Office format", () => COMPOUND],
  ["is damaged", () => bytes("%PDF-1.7\n1 0 obj")],
  ["is damaged", async () => (await docx(paragraph("a"))).subarray(0, 99)],
  ["has no text: it is empty, or holds only pictures", () => docx("")],
  ["has no text: all its sheets are empty", () => xlsx({ One: "" })],
  ["is neither a Word nor an Excel file", () => zip({ "a.txt": "a" })],
  ["holds more than the limit of 0.1 MB", () => docx(paragraph("a".repeat(1e6)))],
  ["is in Rich Text Format", () => bytes("{\\rtf1 a}")],
  ["has no text: it is a binary", () => bytes("\x7fELF\x02\x01\0\0\0")],
  ["has no text: it is empty", () => bytes("")],
  ["has no text: the page probably builds", () => bytes("<html><script>go()</script>")],
])("an error says that the file %s", async (problem, make) => {
  const { failure } = testHost({ "config.yaml": "limits: {max_body_mb: 0.1}" });
  const payload = { name: "my file", data: await make(), readable: true };
  expect(await failure("documents.read", payload)).toContain(`DocumentError: my file ${problem}`);
});
