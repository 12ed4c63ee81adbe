// The tree of HTML and XML. Its members are those of the DOM that the XPath library reads.
export const [ELEMENT, ATTRIBUTE, TEXT, DOCUMENT] = [1, 2, 3, 9];
const [PRECEDING, FOLLOWING] = [2, 4];

let nodesMade = 0;

class Attributes extends Array<MarkupNode> {
  item(index: number): MarkupNode {
    return this[index];
  }
}

const NO_ATTRIBUTES = new Attributes();

/** Nodes must be made in document order. */
export class MarkupNode {
  readonly localName: string;
  /** The prefix stands for the namespace, so that a selector says what the document shows. */
  readonly namespaceURI: string | null;
  readonly ownerDocument: MarkupNode | null;
  readonly order = nodesMade++;
  readonly childNodes: MarkupNode[] = [];
  attributes = NO_ATTRIBUTES;
  previousSibling: MarkupNode | null = null;
  nextSibling: MarkupNode | null = null;

  constructor(
    readonly nodeType: number,
    readonly nodeName: string,
    readonly nodeValue: string,
    readonly parentNode: MarkupNode | null,
    /** Undefined for an element that the parser supplied. */
    readonly offset: number | undefined,
  ) {
    const colon = nodeName.indexOf(":");
    this.localName = nodeName.slice(colon + 1);
    this.namespaceURI = colon < 0 ? null : nodeName.slice(0, colon);
    this.ownerDocument = parentNode?.ownerDocument ?? parentNode;
  }

  get ownerElement(): MarkupNode | null {
    return this.parentNode;
  }

  get firstChild(): MarkupNode | null {
    return this.childNodes[0] ?? null;
  }

  get lastChild(): MarkupNode | null {
    return this.childNodes.at(-1) ?? null;
  }

  get elements(): MarkupNode[] {
    return this.childNodes.filter(({ nodeType }) => nodeType === ELEMENT);
  }

  /** Its text, less that of the elements in it. */
  get ownText(): string {
    return this.nodeValue + this.childNodes.map(({ nodeValue }) => nodeValue).join("");
  }

  getAttribute(name: string): string | undefined {
    return this.attributes.find(({ nodeName }) => nodeName === name)?.nodeValue;
  }

  compareDocumentPosition(other: MarkupNode): number {
    return other.order < this.order ? PRECEDING : FOLLOWING;
  }

  addElement(
    name: string,
    attributes: Record<string, string>,
    offset: number | undefined,
  ): MarkupNode {
    const element = this.add(new MarkupNode(ELEMENT, name, "", this, offset));
    for (const [key, value] of Object.entries(attributes)) {
      if (/^xmlns(?::|$)/.test(key)) continue;
      if (element.attributes === NO_ATTRIBUTES) element.attributes = new Attributes();
      element.attributes.push(new MarkupNode(ATTRIBUTE, key, value, element, offset));
    }
    return element;
  }

  addText(text: string): void {
    this.add(new MarkupNode(TEXT, "#text", text, this, this.offset));
  }

  private add(child: MarkupNode): MarkupNode {
    child.previousSibling = this.lastChild;
    if (child.previousSibling !== null) child.previousSibling.nextSibling = child;
    this.childNodes.push(child);
    return child;
  }
}

export function newDocument(): MarkupNode {
  return new MarkupNode(DOCUMENT, "#document", "", null, undefined);
}

/** The outermost elements below `scope` that pass, in document order, looking only where it `enters`. */
export function outermost(
  scope: MarkupNode,
  passes: (element: MarkupNode) => boolean,
  enters: (element: MarkupNode) => boolean = () => true,
  found: MarkupNode[] = [],
): MarkupNode[] {
  for (const child of scope.childNodes) {
    if (child.nodeType !== ELEMENT) continue;
    if (passes(child)) found.push(child);
    else if (enters(child)) outermost(child, passes, enters, found);
  }
  return found;
}

export function unreadElements(scope: MarkupNode, read: ReadonlySet<MarkupNode>): MarkupNode[] {
  const isRead = (node: MarkupNode): boolean =>
    read.has(node) || node.attributes.some(isRead) || node.childNodes.some(isRead);
  return scope.elements.filter((element) => !isRead(element));
}

export function asPart(node: MarkupNode): { name: string; node: MarkupNode } {
  return { name: node.localName, node };
}
