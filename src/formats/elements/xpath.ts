// XPath as people who know nothing of namespaces or context nodes mean it.
import { BadSelector } from "../tree/tree";
import { MarkupNode, TEXT } from "./node";

/** The part of the library that its own declarations leave out. */
interface Compiled {
  evaluate(options: { node: MarkupNode; isHtml: boolean; namespaces(prefix: string): string }): {
    toArray?(): MarkupNode[];
    stringValue(): string;
  };
}

/** The names that a document uses: as written, and their two halves. */
interface Names {
  whole: Set<string>;
  prefixes: Set<string>;
  local: Set<string>;
}

const STRING = `"[^"]*"|'[^']*'`;
const NAME = String.raw`[\p{L}_][\p{L}\p{N}_.-]*`;
const NAME_TEST = new RegExp(`${STRING}|(${NAME}(?::${NAME})?)(\\s*(?:\\(|::))?`, "gu");
/** A `//` that starts a path, after any bracket, bar or comma. */
const FROM_ROOT = new RegExp(`${STRING}|((?:^|[(|,[])\\s*)//`, "g");

function compile(path: string): Compiled {
  const library: { parse(path: string): Compiled } = require("xpath");
  return library.parse(path);
}

export class XPaths {
  private readonly compiled = new Map<string, Compiled>();
  private names: Names | undefined;

  constructor(
    private readonly document: MarkupNode,
    private readonly isHtml: boolean,
  ) {}

  /** Inside a record, `//x` looks only there. Failing that, it may be the record's own element. */
  selectWithin(scope: MarkupNode, path: string): MarkupNode[] {
    const from = (start: string): string =>
      path.replace(FROM_ROOT, (whole, before?: string) =>
        before === undefined ? whole : before + start,
      );
    const below = this.select(scope, from(".//"));
    const mayBeSelf = below.length === 0 && /^\/\/[\p{L}_*][^/[(:]*(?:[/[]|$)/u.test(path);
    return mayBeSelf ? this.select(scope, `self::${from(".//").slice(3)}`) : below;
  }

  select(node: MarkupNode, path: string): MarkupNode[] {
    try {
      const compiled = this.compiled.get(path) ?? compile(this.withoutNamespaces(path));
      this.compiled.set(path, compiled);
      const result = compiled.evaluate({
        node,
        isHtml: this.isHtml,
        namespaces: (prefix) => prefix,
      });
      if (result.toArray !== undefined) return result.toArray();
      // A function such as count() gives a value, and no node.
      const text = result.stringValue();
      return text === "" ? [] : [new MarkupNode(TEXT, "#text", text, node, node.offset)];
    } catch (thrown) {
      throw thrown instanceof Error ? new BadSelector(thrown.message) : thrown;
    }
  }

  /** A name that the document has only under another prefix matches whatever the prefix. */
  private withoutNamespaces(path: string): string {
    this.names ??= namesIn(this.document);
    const { whole, prefixes, local } = this.names;
    return path.replace(NAME_TEST, (token, name?: string, call?: string) => {
      if (name === undefined || call !== undefined || whole.has(name)) return token;
      const [bare, prefix] = name.split(":").reverse();
      return local.has(bare) && !prefixes.has(prefix) ? `*[local-name()='${bare}']` : token;
    });
  }
}

function namesIn(document: MarkupNode): Names {
  const names = { whole: new Set<string>(), prefixes: new Set<string>(), local: new Set<string>() };
  const visit = ({
    nodeName,
    namespaceURI,
    localName,
    attributes,
    childNodes,
  }: MarkupNode): void => {
    names.whole.add(nodeName);
    names.local.add(localName);
    if (namespaceURI !== null) names.prefixes.add(namespaceURI);
    attributes.forEach(visit);
    childNodes.forEach(visit);
  };
  visit(document);
  return names;
}
