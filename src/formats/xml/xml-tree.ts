// Finds fields in XML.
import { dictOf, PyList, type Value } from "../../runtime/core";
import type { FieldShape, RecordShape, Shape } from "../../schema";
import { asPart, ELEMENT, type MarkupNode, outermost, unreadElements } from "../elements/node";
import { XPaths } from "../elements/xpath";
import type { Document, Wanted } from "../format";
import { lineFinder } from "../places";
import {
  allows,
  fieldsOf,
  foldedName,
  isNamed,
  isSingleValue,
  itemOf,
  recordsOf,
  wantedShape,
} from "../shapes";
import type { Leaf, OutlineLine, Part, Tree } from "../tree/tree";

export function isWords(selector: string): boolean {
  return /\s/.test(selector.trim()) && !/[/@[(|]/.test(selector);
}

function textOf(node: MarkupNode): string {
  // Where there is no text between elements, they are separate values.
  const gap = node.ownText.trim() === "" ? " " : "";
  const pieces = gap === "" ? node.childNodes : node.elements;
  return node.nodeValue + pieces.map(textOf).join(gap);
}

/** An element where no type says what it is. Nothing of it is left out. */
function untypedValue(node: MarkupNode): Value {
  const parts = [...node.attributes, ...node.elements];
  if (parts.length === 0) return textOf(node).trim();
  const groups = new Map<string, Value[]>();
  for (const part of parts) {
    const value = untypedValue(part);
    if (groups.get(part.localName)?.push(value) === undefined) groups.set(part.localName, [value]);
  }
  if (node.ownText.trim() !== "") groups.set("#text", [node.ownText.trim()]);
  return dictOf(
    Array.from(groups, ([name, all]) => [name, all.length > 1 ? new PyList(all) : all[0]] as const),
  );
}

function depthOf({ parentNode }: MarkupNode): number {
  return parentNode === null ? 0 : 1 + depthOf(parentNode);
}

/** `link` is `<link>` where there is one, and only otherwise `<atom:link>` or `<Link>`. */
function preferringExact(nodes: MarkupNode[], { keys }: FieldShape): MarkupNode[] {
  const exact = nodes.filter(({ nodeName }) => keys.includes(nodeName));
  return exact.length > 0 ? exact : nodes;
}

function hasName(field: FieldShape, { nodeName, localName }: MarkupNode): boolean {
  return isNamed(field, localName) || isNamed(field, nodeName);
}

function holdsField({ attributes, elements }: MarkupNode, fields: readonly FieldShape[]): boolean {
  return [...attributes, ...elements].some((part) => fields.some((field) => hasName(field, part)));
}

export class XmlTree implements Tree<MarkupNode> {
  readonly selectorLanguage = "an XPath, such as //book/title";
  readonly isData = false;
  readonly isWords = isWords;
  readonly root: MarkupNode;
  private readonly xpaths: XPaths;
  private readonly lineAt: (offset: number) => number;
  private readonly strict: boolean;

  constructor(
    private readonly top: MarkupNode,
    document: Document,
    wanted: Wanted,
  ) {
    const whole = top.parentNode as MarkupNode;
    this.xpaths = new XPaths(whole, false);
    this.lineAt = lineFinder(document.text);
    this.strict = wanted.strict;
    // A model describes what the root element holds, unless one of its fields is that element.
    const fields = fieldsOf(wantedShape(wanted));
    const isField = (field: FieldShape): boolean =>
      hasName(field, top) && !holdsField(top, isSingleValue(field.shape) ? fields : [field]);
    this.root = fields.some(isField) ? whole : top;
  }

  select(scope: MarkupNode, selector: string): MarkupNode[] {
    const { xpaths, top } = this;
    const path = selector.trim().replace(/^xpath=/, "");
    if (isWords(path))
      return outermost(scope, ({ localName }) => foldedName(localName) === foldedName(path));
    const isWhole = scope === this.root;
    const found = isWhole ? xpaths.select(top, path) : xpaths.selectWithin(scope, path);
    if (found.length > 0 || !/^[\p{L}_][^(]*$/u.test(path)) return found;
    // "book/title" means the same as "//book/title" to most people.
    return isWhole ? xpaths.select(top, `//${path}`) : xpaths.selectWithin(scope, `//${path}`);
  }

  named(scope: MarkupNode, field: FieldShape, { fields }: RecordShape): MarkupNode[] {
    const isMatch = (node: MarkupNode): boolean => hasName(field, node);
    const isList = itemOf(field.shape) !== undefined;
    const children = preferringExact(scope.elements.filter(isMatch), field);
    if (children.length > 0 && (this.strict || !isList)) return children;
    const attributes = preferringExact([...scope.attributes].filter(isMatch), field);
    if (this.strict || (children.length === 0 && attributes.length > 0)) return attributes;
    // A book's missing name must not be taken from its author.
    const isUnclaimed = (node: MarkupNode): boolean =>
      !fields.some((other) => hasName(other, node));
    const below = preferringExact(outermost(scope, isMatch, isUnclaimed), field);
    if (isList) return below;
    const least = below.reduce((depth, node) => Math.min(depth, depthOf(node)), Infinity);
    return below.filter((node) => depthOf(node) === least);
  }

  items(matches: MarkupNode[], item: Shape): MarkupNode[] {
    if (matches[0] === this.root) return this.itemsOfDocument(item);
    const fields = fieldsOf(item);
    // In <tags><tag>a</tag><tag>b</tag></tags>, the match only wraps the items.
    const isWrapper = (node: MarkupNode): boolean => {
      const { elements, attributes, nodeType } = node;
      if (nodeType !== ELEMENT || node.ownText.trim() !== "") return false;
      if (elements.length === 0) return matches.length === 1 && attributes.length === 0;
      if (elements.some(({ nodeName }) => nodeName !== elements[0].nodeName)) return false;
      if (!allows(item, "record", "dict"))
        return itemOf(item) === undefined || matches.length === 1;
      const isFilled = elements.some((each) => each.elements.length + each.attributes.length > 0);
      const hasSelectors = fields.some(({ selectors }) => selectors.length > 0);
      if (hasSelectors)
        return recordsOf(item).some(({ name }) => isCalled(elements[0], name, "item"));
      return !holdsField(node, fields) && (isFilled || fields.length > 0);
    };
    return matches.every(isWrapper) ? matches.flatMap(({ elements }) => elements) : matches;
  }

  itemsWithin({ elements }: MarkupNode): MarkupNode[] {
    return elements;
  }

  /** The elements called as the model is, or else the outermost kind that holds its fields. */
  private itemsOfDocument(item: Shape): MarkupNode[] {
    const { top } = this;
    const records = recordsOf(item);
    if (records.length === 0 || this.strict) return top.elements;
    const called = outermost(top, (node) => isCalled(node, ...records.map(({ name }) => name)));
    if (called.length > 0) return called;
    const fields = fieldsOf(item);
    const holders = outermost(top, (node) => holdsField(node, fields));
    const kinds = new Set(holders.map(({ nodeName }) => nodeName));
    if (kinds.size > 0) return outermost(top, ({ nodeName }) => kinds.has(nodeName));
    return holdsField(top, fields) || top.ownText.trim() !== "" ? [top] : top.elements;
  }

  parts(node: MarkupNode): Part<MarkupNode>[] {
    return [...node.attributes, ...node.elements].map(asPart);
  }

  unread(scope: MarkupNode, read: ReadonlySet<MarkupNode>): Part<MarkupNode>[] {
    return unreadElements(scope, read).map(asPart);
  }

  leaf(node: MarkupNode, shape: Shape): Leaf {
    if (allows(shape, "any")) return { value: untypedValue(node) };
    const text = textOf(node);
    // Space within a line may be content. Around a line break, it is layout.
    return { text: /^\s*\n|\n[ \t]*$/.test(text) ? text.trim() : text };
  }

  lineOf({ offset }: MarkupNode): number | undefined {
    return offset === undefined ? undefined : this.lineAt(offset);
  }

  labelOf({ localName }: MarkupNode): string {
    return localName;
  }

  *outline(node: MarkupNode, depth: number = 0): Iterable<OutlineLine> {
    const label = node.nodeType === ELEMENT ? `<${node.nodeName}>` : `@${node.nodeName}`;
    yield { depth, label, text: node.ownText };
    for (const part of [...node.attributes, ...node.elements]) yield* this.outline(part, depth + 1);
  }
}

function isCalled({ localName }: MarkupNode, ...names: string[]): boolean {
  return names.some((name) => foldedName(name) === foldedName(localName));
}
