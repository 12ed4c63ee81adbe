// The text of a page as a person would read it.
import { load } from "cheerio";
import { type AnyNode, type Element, isTag, isText } from "domhandler";
import { tableText } from "./table";

const UNSEEN = "script, style, noscript, template, iframe, datalist, svg defs, [hidden]";
const HIDING_STYLE = /(^|;)\s*display\s*:\s*none/i;

const BLOCKS = new Set(
  `address article aside blockquote br caption dd details dialog div dl dt fieldset figcaption
   figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main menu nav ol option p section
   summary text textarea title ul`.split(/\s+/),
);

/** HTML's own limit, which also keeps a wild `colspan` from filling the memory. */
const WIDEST_SPAN = 1000;

export function readableText(html: string): string {
  const $ = load(html);
  $(UNSEEN).remove();
  $("[style]")
    .filter((_, element) => HIDING_STYLE.test(element.attribs.style))
    // Some pages hide all of themselves until a script has run.
    .not("html, body")
    .remove();
  return textOf($.root()[0].children);
}

function textOf(nodes: AnyNode[]): string {
  const writer = new TextWriter();
  for (const node of nodes) writer.write(node);
  return writer.finish();
}

class TextWriter {
  private readonly lines: string[] = [];
  private line = "";
  /** A list item's bullet, which waits for its first words: they may be in a paragraph. */
  private marker = "";
  private listDepth = 0;

  write(node: AnyNode): void {
    if (isText(node)) this.line += node.data;
    if (!isTag(node)) return;
    if (node.name === "pre") this.writeVerbatim(rawText(node).trimEnd());
    else if (node.name === "table") this.writeTable(node);
    else if (node.name === "ul" || node.name === "ol") this.writeList(node);
    else if (BLOCKS.has(node.name)) this.writeBlock(node);
    else this.writeInline(node);
  }

  finish(): string {
    this.endLine();
    return this.lines.join("\n");
  }

  private writeBlock({ children }: Element): void {
    this.endLine();
    for (const child of children) this.write(child);
    this.endLine();
  }

  private writeInline(element: Element): void {
    const [before, after] = surroundings(element);
    this.line += before;
    for (const child of element.children) this.write(child);
    this.line += after;
  }

  private writeList(list: Element): void {
    this.endLine();
    let number = Number.parseInt(list.attribs.start, 10) || 1;
    const indent = "  ".repeat(this.listDepth++);
    for (const child of list.children) {
      if (isTag(child) && child.name === "li") {
        this.marker = indent + (list.name === "ol" ? `${number++}. ` : "- ");
      }
      this.write(child);
      this.marker = "";
    }
    this.listDepth--;
    this.endLine();
  }

  private writeTable(table: Element): void {
    const parts = table.children.filter(isTag);
    for (const caption of parts.filter(({ name }) => name === "caption")) this.write(caption);
    const rows = parts.flatMap(({ children }) => children.filter(isTag));
    this.writeVerbatim(tableText(gridOf(rows.filter(({ name }) => name === "tr"))));
  }

  private writeVerbatim(text: string): void {
    this.endLine();
    if (text) this.lines.push(text);
  }

  private endLine(): void {
    const words = this.line.replace(/\s+/g, " ").trim();
    this.line = "";
    if (!words) return;
    this.lines.push(this.marker + words);
    this.marker = "";
  }
}

/** What an inline element shows besides its text, or needs so as not to run into its neighbours. */
function surroundings({ name, attribs }: Element): [before: string, after: string] {
  if (name === "img") return [attribs.alt ? ` [image: ${attribs.alt}] ` : " ", ""];
  // Without the mark, 10 squared would read as 102.
  if (name === "sup") return ["^", ""];
  // An old price must not pass for the present one.
  if (name === "del" || name === "s") return ["~~", "~~"];
  if (name === "button" || name === "label") return [" ", " "];
  if (name !== "input") return ["", ""];
  const type = attribs.type?.toLowerCase();
  if (type === "checkbox" || type === "radio") return ["checked" in attribs ? "[x] " : "[ ] ", ""];
  return [type === "hidden" || type === "password" ? "" : ` ${attribs.value ?? ""} `, ""];
}

/** The places that a merged cell covers stay empty, so that later cells keep their columns. */
function gridOf(rows: Element[]): string[][] {
  const grid: string[][] = rows.map(() => []);
  rows.forEach((row, top) => {
    let left = 0;
    for (const { attribs, children } of row.children.filter(isTag)) {
      while (grid[top][left] !== undefined) left++;
      for (const covered of grid.slice(top, top + span(attribs.rowspan))) {
        for (let step = 0; step < span(attribs.colspan); step++) covered[left + step] = "";
      }
      grid[top][left] = textOf(children);
    }
  });
  return grid;
}

function span(attribute: string): number {
  return Math.min(Math.max(Number.parseInt(attribute, 10) || 1, 1), WIDEST_SPAN);
}

function rawText(node: AnyNode): string {
  if (!isTag(node)) return isText(node) ? node.data : "";
  return node.name === "br" ? "\n" : node.children.map(rawText).join("");
}
