// YAML text to nodes. The `yaml` package parses, and leaves every scalar as text.
import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  Lexer,
  type ParsedNode,
  Parser,
  type Scalar,
  type YAMLError,
  type YAMLMap,
} from "yaml";
import type { PyException } from "../../runtime/core";
import { TAG_PREFIX } from "../../stdlib/yaml/nodes";
import { childrenOf, type DataNode, isSameData, type MapNode } from "../data/nodes";
import { Expansion } from "../expansion";
import type { Document } from "../format";
import { checkDepth, faultIn } from "../places";
import { meaningOfPlain } from "./scalars";

const OPTIONS = { schema: "failsafe", resolveKnownTags: false, uniqueKeys: false } as const;
const KNOWN_TAG = /^(?:str|int|float|bool|null|timestamp|map|seq)$/;
/** Roughly what one value takes in memory, besides its text. */
const NODE_BYTES = 200;

const ADVICE: Partial<Record<YAMLError["code"], string>> = {
  BLOCK_AS_IMPLICIT_KEY: "Check the indentation, and put quotes around a value that has ': ' in it",
  TAB_AS_INDENT: "Indent with spaces",
  BAD_DQ_ESCAPE: "Put single quotes around a value that has a backslash in it",
};

/** Text that was pasted from a page or a chat has faults that the parser's words do not show. */
function adviceFor({ code }: YAMLError, { text }: Document): string | undefined {
  if (text.startsWith("```")) return "It is inside a Markdown fence: remove the ``` lines";
  if (/^\S+:\u00a0|^ *\u00a0/m.test(text))
    return "It has a no-break space after a key or as indentation: type an ordinary space there";
  return ADVICE[code];
}

/** How much a node stands for, once every alias in it is written out. */
interface Extent {
  bytes: number;
  levels: number;
}

/** Watches the depth while parsing, since the later stages recurse. */
function* tokensOf(document: Document): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(document.text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document, and the scalar that is being read.
    checkDepth(document, parser.stack.length - 2, parser.offset);
  }
  yield* parser.end();
}

class Builder {
  private readonly anchors = new Map<string, DataNode>();
  private readonly extents = new Map<DataNode, Extent>();

  constructor(
    private readonly document: Document,
    private readonly expansion: Expansion,
  ) {}

  build(parsed: ParsedNode | null, depth: number, nearby: number): DataNode {
    if (parsed === null) return { kind: "scalar", offset: nearby, value: null, text: "" };
    const [offset] = parsed.range;
    if (isAlias(parsed)) return this.aliased(parsed.source, depth, offset);
    const tag = parsed.tag?.replace(TAG_PREFIX, "");
    if (tag !== undefined && !KNOWN_TAG.test(tag))
      throw this.invalid(
        `the tag ${tag} is not known. If it is text, put quotes around it`,
        offset,
      );
    if (!isScalar(parsed)) checkDepth(this.document, depth, offset);
    const node: DataNode = isScalar(parsed)
      ? this.scalar(parsed, tag)
      : isMap(parsed)
        ? this.map(parsed, depth)
        : {
            kind: "list",
            offset,
            items: parsed.items.map((item) => this.build(item, depth + 1, offset)),
          };
    if (parsed.anchor) this.anchors.set(parsed.anchor, node);
    return node;
  }

  private scalar({ source: text, type, range }: Scalar.Parsed, tag: string | undefined): DataNode {
    const isText = tag === undefined ? type !== "PLAIN" : tag === "str";
    return { kind: "scalar", offset: range[0], text, value: isText ? text : meaningOfPlain(text) };
  }

  private map({ items, range }: YAMLMap.Parsed, depth: number): MapNode {
    const parts: MapNode["parts"] = new Map();
    const merged: MapNode["parts"] = new Map();
    for (const pair of items) {
      const key = this.build(pair.key, depth + 1, range[0]);
      const node = this.build(pair.value, depth + 1, key.offset);
      if (key.kind !== "scalar")
        throw this.invalid(
          "a key must be one value. If it is text, put quotes around it",
          key.offset,
        );
      const { text: name, value } = key;
      if (name === "<<" && isScalar(pair.key) && pair.key.type === "PLAIN") {
        this.merge(node, merged);
        continue;
      }
      const earlier = parts.get(name);
      if (earlier !== undefined && !isSameData(earlier.node, node))
        throw this.invalid(`the key "${name}" has two different values. Keep one`, key.offset);
      // As keys, "on" and "no" are always words.
      const isWord = typeof value === "boolean" && !/^(?:true|false)$/i.test(name);
      parts.set(name, { name, key: isWord ? name : value, node });
    }
    return { kind: "map", offset: range[0], parts: new Map([...merged, ...parts]) };
  }

  /** Of several sources, the first has the last word. */
  private merge(sources: DataNode, into: MapNode["parts"]): void {
    for (const source of sources.kind === "list" ? sources.items : [sources]) {
      if (source.kind !== "map")
        throw this.invalid("<< can only merge keys and values", source.offset);
      for (const [name, part] of source.parts) if (!into.has(name)) into.set(name, part);
    }
  }

  private aliased(name: string, depth: number, offset: number): DataNode {
    const node = this.anchors.get(name);
    if (node === undefined) {
      throw this.invalid(
        `no finished value above is marked &${name}. If *${name} is text, put quotes around it`,
        offset,
      );
    }
    const { bytes, levels } = this.extentOf(node);
    this.expansion.add(bytes, offset);
    checkDepth(this.document, depth - 1 + levels, offset);
    return { ...node, offset };
  }

  private extentOf(node: DataNode): Extent {
    if (node.kind === "scalar") return { bytes: NODE_BYTES + node.text.length, levels: 0 };
    let extent = this.extents.get(node);
    if (extent === undefined) {
      extent = { bytes: NODE_BYTES, levels: 1 };
      for (const { bytes, levels } of childrenOf(node).map((child) => this.extentOf(child))) {
        extent.bytes += bytes;
        extent.levels = Math.max(extent.levels, levels + 1);
      }
      this.extents.set(node, extent);
    }
    return extent;
  }

  invalid(reason: string, offset: number): PyException {
    const message = `Invalid YAML: ${reason}`;
    return faultIn(this.document, {
      type: "yaml_invalid",
      message,
      offset,
      hint: "Correct that line.",
    });
  }
}

/** The root of each document that is not empty. */
export function parseYaml(document: Document): DataNode[] {
  const expansion = new Expansion(document, "aliases");
  const roots: DataNode[] = [];
  for (const { contents, errors } of new Composer(OPTIONS).compose(tokensOf(document), true)) {
    const builder = new Builder(document, expansion);
    const [error] = errors;
    if (error !== undefined)
      throw builder.invalid(
        [error.message, adviceFor(error, document)].filter(Boolean).join(". "),
        error.pos[0],
      );
    const root = builder.build(contents, 1, 0);
    if (root.kind !== "scalar" || root.value !== null || root.text !== "") roots.push(root);
  }
  return roots;
}
