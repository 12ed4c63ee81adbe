// Finds fields in JSON and YAML.
import { floatValue } from "../../runtime/core";
import type { FieldShape, RecordShape, Shape } from "../../schema";
import type { Document } from "../format";
import { lineFinder } from "../places";
import { allows, isNamed, itemOf, membersOf } from "../shapes";
import type { Leaf, OutlineLine, Part, Tree } from "../tree/tree";
import { childrenOf, type DataNode, type ScalarNode, valueIn } from "./nodes";
import { selectData } from "./paths";

export interface DataOptions {
  /** Whether the wanted type decides what a scalar means, as in YAML, or the scalar itself does. */
  isText: boolean;
  /** Whether it is a reply that may be mended. */
  mends: boolean;
}

/** A float holds this many digits for certain. */
const FLOAT_DIGITS = 15;
const SHOWN_ITEMS = 3;

function listDepth(shape: Shape): number {
  const item = itemOf(shape);
  return item === undefined || shape.kind === "root" ? 0 : 1 + listDepth(item);
}

function nodeDepth(node: DataNode): number {
  if (node.kind !== "list") return 0;
  return node.items.length === 0 ? Infinity : 1 + nodeDepth(node.items[0]);
}

export class DataTree implements Tree<DataNode> {
  readonly selectorLanguage = "a JSONPath, such as $.order.total";
  readonly isData = true;
  readonly select = selectData;
  private readonly lineAt: (offset: number) => number;

  constructor(
    readonly root: DataNode,
    document: Document,
    private readonly options: DataOptions,
  ) {
    this.lineAt = lineFinder(document.text);
  }

  isWords(selector: string): boolean {
    return /\s/.test(selector) && !/^\$|\[|\w\.\w/.test(selector);
  }

  named(scope: DataNode, field: FieldShape, { fields }: RecordShape): DataNode[] {
    if (scope.kind !== "map") return [];
    for (const [key, ...below] of field.paths) {
      const part = scope.parts.get(key);
      // The validator follows an `AliasPath` itself.
      if (part !== undefined) return below.length === 0 ? [part.node] : [];
    }
    if (!this.options.mends) return [];
    return [...scope.parts.values()]
      .filter(({ name }) => isNamed(field, name) && !fields.some(({ keys }) => keys.includes(name)))
      .map(({ node }) => node);
  }

  items(matches: DataNode[], item: Shape, wasSelected: boolean): DataNode[] | undefined {
    const [node] = matches;
    if (wasSelected) {
      if (matches.length === 1 && node.kind === "scalar" && node.value === null) return undefined;
      const depth = listDepth(item);
      return matches.flatMap((match) => (nodeDepth(match) > depth ? childrenOf(match) : [match]));
    }
    return matches.length > 1 ? undefined : this.itemsWithin(node);
  }

  itemsWithin(node: DataNode): DataNode[] | undefined {
    return node.kind === "list" ? node.items : undefined;
  }

  parts(node: DataNode): Part<DataNode>[] | undefined {
    return node.kind === "map" ? [...node.parts.values()] : undefined;
  }

  unread(scope: DataNode, read: ReadonlySet<DataNode>): Part<DataNode>[] {
    const isRead = (node: DataNode): boolean => read.has(node) || childrenOf(node).some(isRead);
    return (this.parts(scope) ?? []).filter(({ node }) => !isRead(node));
  }

  leaf(node: DataNode, shape: Shape): Leaf {
    if (node.kind !== "scalar" || allows(shape, "any")) return { value: valueIn(node) };
    const { value, text } = node;
    if (floatValue(value) !== undefined && !allows(shape, "float")) {
      const mayRound = allows(shape, "int") && text.length > FLOAT_DIGITS;
      if (mayRound || allows(shape, "decimal")) return { value: text };
    }
    return this.needsConverting(node, shape) ? { text } : { value };
  }

  private needsConverting({ value }: ScalarNode, shape: Shape): boolean {
    const { isText, mends } = this.options;
    if (value === null) return false;
    // JSON has no dates, so those are text even in a file.
    const converts = mends || allows(shape, "date", "datetime");
    if (!isText && (!converts || membersOf(shape).some(({ rules }) => rules?.strict))) return false;
    if (typeof value === "string") return !allows(shape, "str");
    if (typeof value === "boolean") return isText && !allows(shape, "bool");
    if (typeof value === "object" && floatValue(value) === undefined) return true;
    if (allows(shape, "int", "float", "decimal")) return false;
    return allows(shape, "str", "path", "literal", "enum") || (isText && allows(shape, "date"));
  }

  lineOf({ offset }: DataNode): number {
    return this.lineAt(offset);
  }

  /** A path already names what it finds. */
  labelOf({ kind }: DataNode): string {
    return kind;
  }

  *outline(node: DataNode, label: string = "$", depth: number = 0): Iterable<OutlineLine> {
    yield { depth, label, text: node.kind === "scalar" ? node.text : "" };
    if (node.kind === "map") {
      for (const [name, part] of node.parts) yield* this.outline(part.node, `.${name}`, depth + 1);
    } else if (node.kind === "list") {
      for (const item of node.items.slice(0, SHOWN_ITEMS))
        yield* this.outline(item, "[*]", depth + 1);
    }
  }
}
