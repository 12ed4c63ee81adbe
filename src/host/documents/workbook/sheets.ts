// The cells of an .xlsx file, as text.
import { posix } from "node:path";
import type JSZip from "jszip";
import type { Sheet, SheetRow } from "../../../protocol/documents";
import { damaged, type Source, unreadable } from "../source";
import { type NumberWriter, numberWriters, plainNumber } from "./number-formats";
import { type Attributes, elements, walk } from "./xml";

/** What the sheets of a workbook share. */
interface Shared {
  source: Source;
  strings: string[];
  writers: NumberWriter[];
}

/** Joins the runs of a text, and leaves out the guides to its pronunciation. */
class RichText {
  private text = "";
  private beforeGuide = "";

  open(tag: string): void {
    if (tag === "rPh") this.beforeGuide = this.text;
  }

  close(tag: string, text: string): void {
    if (tag === "t") this.text += text;
    if (tag === "rPh") this.text = this.beforeGuide;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return text
      .replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
      .replace(/\r\n?/g, "\n");
  }
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  walk(xml, {
    open: (tag) => rich.open(tag),
    close: (tag, text) => (tag === "si" ? void strings.push(rich.take()) : rich.close(tag, text)),
  });
  return strings;
}

/** 0 for A1, and 26 for AA1. */
function columnOf(reference: string): number {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0] ?? "A";
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function readSheet(name: string, xml: string, { source, strings, writers }: Shared): Sheet {
  const sheet: Sheet = { name, rows: [], numbers: new Set() };
  const rich = new RichText();
  let row: SheetRow = { line: 0, cells: [] };
  let column = -1;
  let cell: { attributes: Attributes; value?: string; isFormula?: boolean } = { attributes: {} };

  const cellText = (): string => {
    const { attributes, value = "", isFormula } = cell;
    const { t: type = "n", s: style = "0", r: place = `row ${row.line}` } = attributes;
    if (isFormula && value === "" && type !== "str") {
      throw unreadable(
        source,
        `has a formula in ${place} of '${name}' that was never calculated`,
        "Open the file in a spreadsheet program, and save it again.",
      );
    }
    if (type === "inlineStr") return rich.take();
    if (value === "") return "";
    if (type === "s") return strings[Number(value)];
    if (type === "b") return value === "1" ? "TRUE" : "FALSE";
    if (type !== "n") return value;
    const text = (writers[Number(style)] ?? plainNumber)(Number(value));
    sheet.numbers.add(text);
    return text;
  };

  walk(xml, {
    open: (tag, attributes) => {
      rich.open(tag);
      if (tag === "row") {
        row = { line: Number(attributes.r ?? row.line + 1), cells: [] };
        column = -1;
      } else if (tag === "c") {
        cell = { attributes };
        column = attributes.r === undefined ? column + 1 : columnOf(attributes.r);
      }
    },
    close: (tag, text) => {
      rich.close(tag, text);
      if (tag === "v") cell.value = text;
      else if (tag === "f") cell.isFormula = true;
      else if (tag === "row" && row.cells.length > 0) sheet.rows.push(row);
      else if (tag === "c") {
        const content = cellText().trim();
        if (content === "") return;
        while (row.cells.length < column) row.cells.push("");
        row.cells[column] = content;
      }
    },
  });
  return sheet;
}

/** The sheets that are not hidden and hold something. */
export async function readSheets(source: Source, archive: JSZip): Promise<Sheet[]> {
  const part = async (path: string): Promise<string> => {
    const file = archive.file(path.startsWith("/") ? path.slice(1) : posix.join("xl", path));
    if (file === null) throw damaged(source);
    return file.async("string");
  };
  const workbook = await part("workbook.xml");
  const links = elements(await part("_rels/workbook.xml.rels"), "Relationship");
  const linked = async (matches: (link: Attributes) => boolean | undefined): Promise<string> => {
    const target = links.find(matches)?.Target;
    return target === undefined ? "" : part(target);
  };
  const countsFrom1904 = /^(?:1|true)$/.test(elements(workbook, "workbookPr")[0]?.date1904 ?? "");
  const shared: Shared = {
    source,
    strings: sharedStrings(await linked(({ Type }) => Type?.endsWith("/sharedStrings"))),
    writers: numberWriters(await linked(({ Type }) => Type?.endsWith("/styles")), countsFrom1904),
  };
  const sheets: Sheet[] = [];
  for (const { name = "", state = "visible", ...rest } of elements(workbook, "sheet")) {
    if (state !== "visible") continue;
    const id = Object.entries(rest).find(([attribute]) => attribute.endsWith(":id"))?.[1];
    sheets.push(readSheet(name, await linked(({ Id }) => Id === id), shared));
  }
  return sheets.filter(({ rows }) => rows.length > 0);
}
