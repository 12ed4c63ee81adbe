// Finds fields in HTML.
import { parseSelector } from "../../common/selector";
import type { FieldShape, RecordShape, Shape } from "../../schema";
import { asPart, ELEMENT, type MarkupNode, outermost, unreadElements } from "../elements/node";
import { XPaths } from "../elements/xpath";
import type { Document, Wanted } from "../format";
import { lineFinder } from "../places";
import { allows, fieldsOf, isNamed, itemOf, recordsOf, wantedShape } from "../shapes";
import type { Leaf, OutlineLine, Part, Tree } from "../tree/tree";
import { Page } from "./parse";
import { repeatedElements } from "./repeats";
import { cellsFor, dataRowsOf, rowsOf, tablesWith } from "./tables";
import { isUnseen, textOf } from "./text";

/** XPath that does not start at the root: `@href`, `a/@href`, `text()`, `count(li)`, `self::a`. */
const RELATIVE_XPATH =
  /^(?:@[\w:-]+$|[a-z-]+\(|(?:self|parent|child|ancestor|descendant|following|preceding)[a-z-]*::|[\w*]+(?:\[(?:@|\d+\])|(?:\[[^\]]*\])?\/\S*$))/;
const SHOWN_ATTRIBUTES = /^(?:id|class|name|property|rel|role|itemprop|aria-label|data-test.*)$/;

function isList({ nodeName }: MarkupNode): boolean {
  return nodeName === "ul" || nodeName === "ol";
}

export class HtmlTree implements Tree<MarkupNode> {
  readonly selectorLanguage = "a CSS selector or an XPath";
  readonly isData = false;
  readonly root: MarkupNode;
  private readonly page: Page;
  private readonly xpaths: XPaths;
  private readonly lineAt: (offset: number) => number;
  private readonly strict: boolean;
  private readonly isReply: boolean;

  constructor(document: Document, wanted: Wanted) {
    this.page = new Page(document);
    this.xpaths = new XPaths(this.page.document, true);
    this.lineAt = lineFinder(document.text);
    this.strict = wanted.strict;
    this.isReply = document.origin === "reply";
    this.root = this.strict ? this.strictRoot(fieldsOf(wantedShape(wanted))) : this.page.document;
  }

  /** A strict model may start at the document, at `html` or at `body`. */
  private strictRoot(fields: FieldShape[]): MarkupNode {
    const { document } = this.page;
    const [html] = document.elements;
    if (fields.some(({ selectors }) => selectors.length > 0)) return document;
    const holdsField = ({ elements }: MarkupNode): boolean =>
      elements.some(({ localName }) => fields.some((field) => isNamed(field, localName)));
    const [head, body] = html.elements;
    if (!holdsField(document) && !holdsField(html) && head.offset === undefined)
      // The parser moves a `title` or a `meta` that starts a fragment into a head of its own.
      return holdsField(head) ? html : body;
    return [document, html, body, head].find(holdsField) ?? body;
  }

  isWords(selector: string): boolean {
    return parseSelector(selector).kind === "words" && !RELATIVE_XPATH.test(selector);
  }

  select(scope: MarkupNode, selector: string): MarkupNode[] {
    const { kind, text } = parseSelector(selector);
    if (kind === "xpath" || RELATIVE_XPATH.test(selector)) {
      return scope === this.root
        ? this.xpaths.select(this.page.document, text)
        : this.xpaths.selectWithin(scope, text);
    }
    if (kind === "css") return this.page.selectCss(scope, text);
    return outermost(scope, ({ nodeName }) => nodeName === text);
  }

  named(scope: MarkupNode, field: FieldShape, { fields }: RecordShape): MarkupNode[] {
    const cells = cellsFor(scope, field);
    if (cells.length > 0) return cells;
    const hasName = ({ localName }: MarkupNode): boolean => isNamed(field, localName);
    const isSupplied = ({ offset }: MarkupNode): boolean => offset === undefined;
    const tags = outermost(scope, hasName, this.strict ? isSupplied : undefined);
    const wantsAll = itemOf(field.shape) !== undefined || this.strict;
    // A name that HTML does not have is a reply's own, and twice over it is two answers.
    const isOwnTag = this.isReply && tags.length > 0 && this.isWords(tags[0].nodeName);
    const nearest = isOwnTag ? tags.filter(({ parentNode }) => parentNode === scope) : [];
    if (wantsAll && tags.length > 0) return tags;
    if (nearest.length > 0) return nearest;
    if (tags.length > 0) return isOwnTag ? tags : tags.slice(0, 1);
    const attributes = [...scope.attributes].filter(hasName);
    if (attributes.length > 0 || this.strict) return attributes;
    const rows = tablesWith(scope, fields).flatMap(dataRowsOf);
    return rows.flatMap((row) => cellsFor(row, field));
  }

  items(matches: MarkupNode[], item: Shape): MarkupNode[] {
    const [record] = recordsOf(item);
    if (matches[0] === this.root) return this.itemsOfPage(item, record);
    return matches.flatMap((match) => {
      const { nodeName, elements } = match;
      const isRows = itemOf(item) !== undefined;
      if (nodeName === "table" && isRows) return rowsOf(match);
      if (nodeName === "table" && record?.fields.every(({ selectors }) => selectors.length === 0))
        return record.fields.some((field) => /^t(?:r|d|h|head|body)$/.test(field.name))
          ? [match]
          : dataRowsOf(match);
      if (nodeName === "td" && elements.length === 1 && isList(elements[0]))
        return elements[0].elements;
      return isList(match) && record === undefined && !isRows ? elements : [match];
    });
  }

  itemsWithin(node: MarkupNode): MarkupNode[] {
    return node.elements;
  }

  private itemsOfPage(item: Shape, record: RecordShape | undefined): MarkupNode[] {
    const all = (name: string): MarkupNode[] =>
      outermost(this.root, ({ nodeName }) => nodeName === name);
    if (record === undefined) return all(itemOf(item) === undefined ? "li" : "tr");
    const tables = tablesWith(this.root, record.fields);
    if (tables.length > 0) return tables.flatMap(dataRowsOf);
    const ownTags = all(record.name.toLowerCase());
    const hasSelectors = record.fields.some(({ selectors }) => selectors.length > 0);
    if (ownTags.length > 0 && (this.isReply || !hasSelectors)) return ownTags;
    return repeatedElements(this, record);
  }

  parts(node: MarkupNode): Part<MarkupNode>[] {
    return node.elements.flatMap((each) =>
      each.offset === undefined ? this.parts(each) : asPart(each),
    );
  }

  unread(scope: MarkupNode, read: ReadonlySet<MarkupNode>): Part<MarkupNode>[] {
    return unreadElements(scope, read)
      .concat(scope.elements.filter((each) => each.offset === undefined && !read.has(each)))
      .flatMap((each) => (each.offset === undefined ? unreadElements(each, read) : [each]))
      .filter((each) => each.offset !== undefined && each.nodeName !== "head" && !isUnseen(each))
      .map(asPart);
  }

  leaf(node: MarkupNode, shape: Shape): Leaf {
    const isTime = node.nodeName === "time" && allows(shape, "date", "datetime", "time");
    const isNumber = allows(shape, "int", "float", "decimal");
    const forMachines = isTime ? "datetime" : isNumber ? "content" : "";
    return { text: node.getAttribute(forMachines) ?? textOf(node) };
  }

  lineOf({ offset }: MarkupNode): number | undefined {
    return offset === undefined ? undefined : this.lineAt(offset);
  }

  labelOf(node: MarkupNode): string {
    const [firstClass = ""] = node.getAttribute("class")?.trim().split(/\s+/) ?? [];
    return firstClass === "" ? node.nodeName : `${node.nodeName}.${firstClass}`;
  }

  /** What was typed into a form is left out, and so are addresses, which may hold tokens. */
  *outline(node: MarkupNode, depth: number = 0): Iterable<OutlineLine> {
    const { nodeName, nodeType } = node;
    const attributes = [...node.attributes].flatMap(({ nodeName: name, nodeValue }) => {
      if (SHOWN_ATTRIBUTES.test(name)) return ` ${name}=${JSON.stringify(nodeValue.slice(0, 80))}`;
      return /^(?:href|src|content|datetime|data-.*)$/.test(name) ? ` ${name}` : [];
    });
    const label = nodeType === ELEMENT ? `<${nodeName}${attributes.join("")}>` : "(the page)";
    yield { depth, label, text: nodeName === "textarea" ? "" : node.ownText };
    for (const child of node.elements)
      if (!isUnseen(child) && child.nodeName !== "svg") yield* this.outline(child, depth + 1);
  }
}
