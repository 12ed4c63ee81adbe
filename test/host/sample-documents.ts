// Builds the documents that the tests read.
import JSZip from "jszip";
import { PDFDocument, PDFHexString, PDFName, PDFString } from "pdf-lib";

/** One page for each text. A page without text holds a drawing, as a scan holds a picture. */
export async function pdf(texts: string[], finish?: (document: PDFDocument) => void) {
  const document = await PDFDocument.create();
  for (const text of texts) {
    const page = document.addPage();
    if (text) page.drawText(text, { x: 50, y: 700 });
    else page.drawRectangle({ width: 100, height: 100 });
  }
  finish?.(document);
  return document.save({ useObjectStreams: false });
}

/** "日本" in Shift JIS, in a font that is not embedded, so that only a character map can read it. */
export function japanesePdf() {
  return pdf([""], (document) => {
    const { context } = document;
    const BaseFont = "HeiseiMin-W3";
    const glyphs = {
      Type: "Font",
      Subtype: "CIDFontType0",
      BaseFont,
      CIDSystemInfo: { Registry: PDFString.of("Adobe"), Ordering: PDFString.of("Japan1") },
      FontDescriptor: { Type: "FontDescriptor", FontName: BaseFont, Flags: 4 },
    };
    const font = { Type: "Font", Subtype: "Type0", BaseFont, Encoding: "90ms-RKSJ-H" };
    const { node } = document.getPage(0);
    const reference = context.register(context.obj({ ...font, DescendantFonts: [glyphs] }));
    node.setFontDictionary(PDFName.of("J"), reference);
    node.addContentStream(
      context.register(context.stream("BT /J 12 Tf 50 700 Td <93fa967b> Tj ET")),
    );
  });
}

/** Says that it is encrypted, with check values that the empty password does not fit. */
export function lockedPdf() {
  return pdf(["Private"], ({ context }) => {
    const check = PDFHexString.of("ab".repeat(32));
    const encryption = { Filter: "Standard", V: 1, R: 2, P: -4, O: check, U: check };
    context.trailerInfo.Encrypt = context.register(context.obj(encryption));
    context.trailerInfo.ID = context.obj([check, check]);
  });
}

export function zip(files: Record<string, string>) {
  const archive = new JSZip();
  for (const [name, content] of Object.entries(files)) archive.file(name, content);
  return archive.generateAsync({ type: "uint8array", compression: "DEFLATE" });
}

const SCHEMAS = "http://schemas.openxmlformats.org";
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const WORD = `xmlns:w="${SCHEMAS}/wordprocessingml/2006/main" xmlns:r="${RELATIONS}"`;

const relationships = (content: string) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${content}</Relationships>`;

export const paragraph = (text: string) => `<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`;

export function wordTable(rows: string[][]) {
  const row = (cells: string[]) => cells.map((cell) => `<w:tc>${paragraph(cell)}</w:tc>`).join("");
  return `<w:tbl>${rows.map((cells) => `<w:tr>${row(cells)}</w:tr>`).join("")}</w:tbl>`;
}

/** A hyperlink with `r:id="link"` leads to an e-mail address. */
export function docx(body: string, { header = "", footer = "" } = {}) {
  return zip({
    "word/document.xml": `<w:document ${WORD}><w:body>${body}</w:body></w:document>`,
    "word/header1.xml": `<w:hdr ${WORD}>${header}</w:hdr>`,
    "word/header2.xml": `<w:hdr ${WORD}>${header}</w:hdr>`,
    "word/footer1.xml": `<w:ftr ${WORD}>${footer}</w:ftr>`,
    "word/_rels/document.xml.rels": relationships(
      `<Relationship Id="link" Type="${RELATIONS}/hyperlink" Target="mailto:a@example.com"/>`,
    ),
  });
}

/** Sheets by name, each as its `row` elements. Style 1 is a date, and style 2 a time. */
export function xlsx(sheets: Record<string, string>) {
  const main = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
  const names = Object.keys(sheets);
  const each = (write: (name: string, id: number) => string) => names.map(write).join("");
  const list = each((name, id) => `<sheet name="${name}" sheetId="${id + 1}" r:id="s${id}"/>`);
  const links = each(
    (_, id) => `<Relationship Id="s${id}" Type="${RELATIONS}/worksheet" Target="${id}.xml"/>`,
  );
  const styles = [0, 14, 20].map((id) => `<xf numFmtId="${id}"/>`).join("");
  return zip({
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${RELATIONS}"><sheets>${list}</sheets></workbook>`,
    "xl/styles.xml": `<styleSheet ${main}><cellXfs>${styles}</cellXfs></styleSheet>`,
    "xl/_rels/workbook.xml.rels": relationships(
      `${links}<Relationship Id="styles" Type="${RELATIONS}/styles" Target="styles.xml"/>`,
    ),
    ...Object.fromEntries(
      names.map((name, id) => [
        `xl/${id}.xml`,
        `<worksheet ${main}><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  });
}
