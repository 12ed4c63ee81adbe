import { escapeUTF8 } from "entities";
import { PyDict, PyList, type Value, valueError } from "../../runtime/core";
import { scalarText, tableOf } from "../data/rows";
import { beforeClosingTag, onNewLine } from "../edits";
import { type Tag, tagsOf, withBlankComments } from "../elements/tags";
import type { Edit, ExistingFile } from "../format";

/** Rows and dicts become a table, and other lists a bulleted list. Text stays text. */
export function htmlText(data: Value): string {
  if (!(data instanceof PyList || data instanceof PyDict)) return escapeUTF8(scalarText(data));
  const items = data instanceof PyList ? data.items : [data];
  const table = tableOf(items);
  if (table === undefined)
    return ["<ul>", ...items.map((item) => `  <li>${htmlText(item)}</li>`), "</ul>"].join("\n");
  const row = (tag: string, cells: Value[]): string =>
    `  <tr>${cells.map((cell) => `<${tag}>${htmlText(cell)}</${tag}>`).join("")}</tr>`;
  const rows = table.rows.map((cells) => row("td", cells));
  return ["<table>", row("th", table.headings), ...rows, "</table>"].join("\n");
}

function isPageTag({ name }: Tag): boolean {
  return name === "html" || name === "head" || name === "body";
}

/** What a page can take in from another: its body, provided that nothing it needs is left behind. */
function contentOf(html: string, file: ExistingFile): string {
  const tags = tagsOf(html, false);
  if (!tags.some(isPageTag)) return html.replace(/^\s*<!doctype[^>]*>/i, "").trim();
  const body = tags.find(({ name, kind }) => name === "body" && kind === "open");
  const end = tags.find((tag) => tag.kind === "close" && tag.name !== "head" && isPageTag(tag));
  const outside = tags.filter(
    ({ start }) => start < (body?.start ?? 0) || start > (end?.start ?? Infinity),
  );
  if (body === undefined || outside.some(({ name }) => /^(?:style|script|link)$/.test(name))) {
    throw valueError(
      `a whole page with a head of its own cannot be appended to ${file.name}`,
      "Ask for a part of a page, such as one <section>, or save each page to its own file.",
    );
  }
  return html.slice(body.end, end?.start).trim();
}

export function appendHtml(file: ExistingFile, html: string): Edit {
  const added = `${contentOf(html, file)}\n`;
  const tail = withBlankComments(file.tail);
  const lastOf = (pattern: RegExp): number | undefined => [...tail.matchAll(pattern)].at(-1)?.index;
  const isPage = /<(?:html|body)[\s>]/i.test(file.head);
  const closing = isPage ? (lastOf(/<\/body\s*>/gi) ?? lastOf(/<\/html\s*>/gi)) : undefined;
  return closing === undefined ? onNewLine(file, added) : beforeClosingTag(file, closing, added);
}
