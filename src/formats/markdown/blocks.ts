// Markdown text to its blocks.
import MarkdownIt, { type Token } from "markdown-it";
import type { PyException } from "../../runtime/core";
import type { Document } from "../format";
import { faultIn } from "../places";
import { levelOf } from "./tags";

export interface Block {
  /** As in a selector, or "section" for all that stands under a heading. */
  tag: string;
  /** Without its markup, except for a list, a table or a section, whose markup is their structure. */
  readonly text: string;
  line: number;
  /** Those of a section are all the blocks down to the next heading of its level. */
  children: Block[];
  /** What stands under a heading. */
  section?: Block;
  /** The heading of a cell's column. */
  column?: string;
}

/** The parser drops what is nested deeper than its limit, so reaching that is an error. */
const MOST_LEVELS = 200;
const FRONT_MATTER = /^---\n(?=[\w-]+:)[\s\S]*?\n---(?=\n|$)/;
/** These only group their children. */
const TRANSPARENT = ["thead", "tbody"];

const parser = new MarkdownIt({ html: true, maxNesting: MOST_LEVELS } as object);

function plainText({ type, content, children }: Token): string {
  if (children !== null) return children.map(plainText).join("");
  if (type === "hardbreak" || /^<br\s*\/?>$/.test(type === "html_inline" ? content : ""))
    return "\n";
  return type === "softbreak" ? " " : type === "html_inline" ? "" : content;
}

class Builder {
  private readonly lines: string[];
  private readonly tokens: Token[];
  private at = 0;

  constructor(private readonly document: Document) {
    const text = document.text.replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]/g, ""));
    this.lines = text.split(/\r?\n/);
    this.tokens = parser.parse(text, {});
  }

  whole(): Block {
    const blocks = this.blocks(0);
    for (const [index, heading] of blocks.entries()) {
      const level = levelOf(heading.tag);
      if (level === 0) continue;
      let end = index + 1;
      while (end < blocks.length && (levelOf(blocks[end].tag) || Infinity) > level) end++;
      const children = blocks.slice(index + 1, end);
      const endLine = blocks[end]?.line ?? Infinity;
      heading.section = this.section(heading.line, children, children[0]?.line ?? endLine, endLine);
    }
    return this.section(1, blocks, 1, Infinity);
  }

  private section(line: number, children: Block[], from: number, to: number): Block {
    const { lines } = this;
    return {
      tag: "section",
      line,
      children,
      get text(): string {
        return lines
          .slice(from - 1, to - 1)
          .join("\n")
          .trim();
      },
    };
  }

  /** The blocks up to the token that closes their parent. */
  private blocks(parentLine: number): Block[] {
    const blocks: Block[] = [];
    while (this.at < this.tokens.length) {
      const token = this.tokens[this.at++];
      if (token.nesting < 0) break;
      const line = token.map === null ? parentLine : token.map[0] + 1;
      if (token.level >= MOST_LEVELS - 1) throw this.tooDeep(line);
      const children = token.nesting > 0 ? this.blocks(line) : [];
      if (TRANSPARENT.includes(token.tag)) for (const row of children) blocks.push(row);
      else blocks.push(this.block(token, line, children));
    }
    return blocks;
  }

  private block(token: Token, line: number, inner: Block[]): Block {
    const tag = token.tag === "th" ? "td" : token.tag;
    if (token.nesting === 0)
      return { tag, line, text: plainText(token).replace(/\n$/, ""), children: [] };
    // `p` counts the paragraphs of the text, and not those of list items and quotations.
    const children = inner.filter((child) => child.tag !== "" && child.tag !== "p");
    if (tag !== "ul" && tag !== "ol" && tag !== "table")
      return { tag, line, children, text: inner.map(({ text }) => text).join("\n") };
    const text = this.lines
      .slice(...(token.map as [number, number]))
      .join("\n")
      .trimEnd();
    if (tag !== "table") return { tag, line, children, text };
    const [header, ...rows] = children;
    for (const row of rows)
      for (const [index, cell] of row.children.entries()) cell.column = header.children[index].text;
    return { tag, line, text, children: rows };
  }

  private tooDeep(line: number): PyException {
    return faultIn(this.document, {
      type: "too_deep",
      message: "Its lists or quotations are nested too deeply to be read",
      offset: this.lines.slice(0, line - 1).join("\n").length + 1,
    });
  }
}

/** The whole document, as one section. */
export function parseBlocks(document: Document): Block {
  return new Builder(document).whole();
}

/** What a block holds. A heading holds its section. */
export function contentOf(block: Block): Block[] {
  return (block.section ?? block).children;
}

export function descendantsOf(block: Block): Block[] {
  const within = (child: Block): Block[] => [child, ...child.children.flatMap(within)];
  return contentOf(block).flatMap(within);
}

/** The headings of a section that are under no other heading in it. */
export function subheadingsOf(block: Block): Block[] {
  let level = Infinity;
  return contentOf(block).filter(({ tag }) => {
    const isOuter = levelOf(tag) > 0 && levelOf(tag) <= level;
    if (isOuter) level = levelOf(tag);
    return isOuter;
  });
}
