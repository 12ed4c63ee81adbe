// Nodes to text, in PyYAML's layout. The `yaml` package wraps, quotes and indents in other ways.
import { checkInterrupt, codePointLength } from "../../runtime/core";
import {
  childrenOf,
  MappingNode,
  ScalarNode,
  SequenceNode,
  TAG_PREFIX,
  type YamlNode,
} from "./nodes";
import { Page } from "./page";
import { implicitTag } from "./scalars";
import { chooseStyle, keepsEmptyLines, writeScalar } from "./write-scalar";

export interface Layout {
  indent: number;
  width: number;
  allowsUnicode: boolean;
  /** Whether the dashes of a list stand further in than the key that it belongs to. */
  indentsSequences: boolean;
  marksStart: boolean;
  marksEnd: boolean;
}

type Role = "root" | "item" | "key" | "value";

/** A longer key is written after "? ". */
const LONGEST_SIMPLE_KEY = 127;

/** Names the nodes that are reached twice, in the order in which that happens. */
function findAnchors(root: YamlNode): Map<YamlNode, string> {
  const [seen, anchors] = [new Set<YamlNode>(), new Map<YamlNode, string>()];
  const visit = (node: YamlNode): void => {
    if (!seen.has(node)) {
      seen.add(node);
      childrenOf(node).forEach(visit);
    } else if (!anchors.has(node)) {
      anchors.set(node, `id${`${anchors.size + 1}`.padStart(3, "0")}`);
    }
  };
  visit(root);
  return anchors;
}

function shortTag(tag: string): string {
  if (tag.startsWith(TAG_PREFIX)) return `!!${tag.slice(TAG_PREFIX.length)}`;
  return tag.startsWith("!") ? tag : `!<${tag}>`;
}

class DocumentWriter {
  /** Whether the last scalar leaves it unclear where the document ends. */
  isOpenEnded = false;
  private readonly anchors: Map<YamlNode, string>;
  private readonly written = new Set<YamlNode>();
  private flowDepth = 0;

  constructor(
    private readonly page: Page,
    private readonly layout: Layout,
    root: YamlNode,
  ) {
    this.anchors = findAnchors(root);
  }

  /** `outer` is the indentation of the collection around the node. */
  write(node: YamlNode, role: Role, outer: number): void {
    checkInterrupt();
    this.isOpenEnded = false;
    const anchor = this.anchors.get(node);
    if (anchor !== undefined) {
      this.page.word((this.written.has(node) ? "*" : "&") + anchor);
      if (this.written.has(node)) return;
      this.written.add(node);
    }
    const inner = outer + this.layout.indent;
    if (node instanceof ScalarNode) this.writeScalar(node, role, inner);
    else if (node instanceof SequenceNode) this.writeSequence(node, role, outer, inner);
    else if (node instanceof MappingNode) this.writeMapping(node, role, inner);
  }

  private writeScalar({ tag, text, style: wanted }: ScalarNode, role: Role, indent: number): void {
    const place = {
      indent,
      indentStep: this.layout.indent,
      isInFlow: this.flowDepth > 0,
      isKey: role === "key",
      allowsUnicode: this.layout.allowsUnicode,
    };
    const style = chooseStyle(text, wanted, implicitTag(text) === tag, place);
    if (style !== "" && tag !== `${TAG_PREFIX}str`) this.page.word(shortTag(tag));
    writeScalar(this.page, text, style, place);
    this.isOpenEnded =
      style === "" ? role === "root" : "|>".includes(style) && keepsEmptyLines(text);
  }

  private writeSequence(node: SequenceNode, role: Role, outer: number, inner: number): void {
    if (node.tag !== `${TAG_PREFIX}seq`) this.page.word(shortTag(node.tag));
    if (this.flowDepth > 0 || node.isFlow || node.items.length === 0) {
      this.writeFlow("[]", node.items, inner, (item) => this.write(item, "item", inner));
      return;
    }
    const isFlush =
      role === "root" || (role === "value" && !this.layout.indentsSequences && !this.page.isBlank);
    const indent = isFlush ? outer : inner;
    for (const item of node.items) {
      this.page.indentTo(indent);
      this.page.bullet("-");
      this.write(item, "item", indent);
    }
  }

  private writeMapping(node: MappingNode, role: Role, inner: number): void {
    const { page } = this;
    if (node.tag !== `${TAG_PREFIX}map`) page.word(shortTag(node.tag));
    if (this.flowDepth > 0 || node.isFlow || node.pairs.length === 0) {
      this.writeFlow("{}", node.pairs, inner, (pair) => this.writePair(pair, inner));
      return;
    }
    const indent = role === "root" ? 0 : inner;
    for (const pair of node.pairs) {
      page.indentTo(indent);
      this.writePair(pair, indent);
    }
  }

  private writePair([key, value]: [YamlNode, YamlNode], indent: number): void {
    const { page } = this;
    if (this.isSimpleKey(key)) {
      this.write(key, "key", indent);
      page.append(":");
    } else {
      page.bullet("?");
      this.write(key, "value", indent);
      if (this.flowDepth === 0 || page.isPastWidth) page.indentTo(indent);
      page.bullet(":");
    }
    this.write(value, "value", indent);
  }

  private isSimpleKey(key: YamlNode): boolean {
    if (!(key instanceof ScalarNode)) return this.written.has(key) || childrenOf(key).length === 0;
    const length = codePointLength(key.text) + shortTag(key.tag).length;
    return key.text !== "" && !key.text.includes("\n") && length <= LONGEST_SIMPLE_KEY;
  }

  private writeFlow<Item>(
    brackets: string,
    items: Item[],
    indent: number,
    write: (item: Item) => void,
  ): void {
    const { page } = this;
    page.open(brackets[0]);
    this.flowDepth++;
    for (const [index, item] of items.entries()) {
      if (index > 0) page.append(",");
      if (page.isPastWidth) page.indentTo(indent);
      write(item);
    }
    this.flowDepth--;
    page.append(brackets[1]);
  }
}

export function emitDocuments(roots: YamlNode[], layout: Layout): string {
  const page = new Page(layout.width);
  for (const [index, root] of roots.entries()) {
    if (index > 0 || layout.marksStart) page.word("---");
    const writer = new DocumentWriter(page, layout, root);
    writer.write(root, "root", 0);
    page.indentTo(0);
    if (layout.marksEnd || (writer.isOpenEnded && index === roots.length - 1)) {
      page.word("...");
      page.breakLine();
    }
  }
  return page.text;
}
