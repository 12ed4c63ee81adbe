import { type CheerioAPI, load } from "cheerio/slim";
import { type AnyNode, isTag, isText } from "domhandler";
import { parse } from "parse5";
import { adapter } from "parse5-htmlparser2-tree-adapter";
import { type MarkupNode, newDocument } from "../elements/node";
import type { Document } from "../format";
import { checkDepth } from "../places";
import { BadSelector } from "../tree/tree";

/** A page as a browser would build it. */
export class Page {
  readonly document = newDocument();
  private readonly $: CheerioAPI;
  /** The CSS library works on the parser's own nodes. */
  private readonly parsedOf = new Map<MarkupNode, AnyNode>();
  private readonly nodeOf = new Map<AnyNode, MarkupNode>();

  constructor(source: Document) {
    let depth = 0;
    // The parser slows with the square of the depth, so it is stopped as it goes.
    const treeAdapter: typeof adapter = {
      ...adapter,
      onItemPush: ({ startIndex }) => checkDepth(source, ++depth, startIndex ?? 0),
      onItemPop: () => void depth--,
    };
    const parsed = parse(source.text, { treeAdapter, sourceCodeLocationInfo: true });
    this.$ = load(parsed);
    this.parsedOf.set(this.document, parsed);
    this.copy(parsed.children, this.document);
  }

  /** The matches inside `scope`, or failing that, `scope` itself if it matches. */
  selectCss(scope: MarkupNode, selector: string): MarkupNode[] {
    const within = this.$(this.parsedOf.get(scope));
    try {
      const found = within.find(selector).toArray();
      if (found.length === 0) return scope !== this.document && within.is(selector) ? [scope] : [];
      return found.flatMap((element) => this.nodeOf.get(element) ?? []);
    } catch (thrown) {
      if (!(thrown instanceof Error)) throw thrown;
      const advice = selector.includes("::")
        ? ". For an attribute, write XPath such as //a/@href"
        : "";
      throw new BadSelector(thrown.message + advice);
    }
  }

  private copy(children: AnyNode[], parent: MarkupNode): void {
    for (const child of children) {
      if (isText(child)) parent.addText(child.data);
      if (!isTag(child)) continue;
      const element = parent.addElement(child.name, child.attribs, child.startIndex ?? undefined);
      this.parsedOf.set(element, child);
      this.nodeOf.set(child, element);
      this.copy(child.children, element);
    }
  }
}
