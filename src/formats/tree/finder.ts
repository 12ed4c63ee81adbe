// Walks the wanted shape and a document together, and finds the nodes of each field.
import { repr, type Value, valueError } from "../../runtime/core";
import type { FieldShape, RecordShape, Shape } from "../../schema";
import { ANY, allows, isNamed, itemOf, membersOf, recordsOf } from "../shapes";
import type { TextField } from "../text-values";
import { BadSelector, type Tree } from "./tree";

/** The texts of one field across the document, which settle each other's spelling. */
export interface Column {
  field: TextField;
  texts: string[];
}

export type Found<Node> = { node: Node } & (
  | { value: Value }
  | { text: string; column: Column }
  | { items: Found<Node>[] }
  | { entries: Map<Value, Found<Node>>; record?: RecordShape }
  /** Several nodes claim to be one value. */
  | { rivals: number }
);

export interface FinderOptions {
  isReply: boolean;
  strict: boolean;
  /** What the plain words of each field turned out to mean. Null if the document lacks it. */
  meanings: ReadonlyMap<FieldShape, string | null>;
}

/** The key that validation reads first, of those that are not an `AliasPath`. */
export function keyOf({ paths, keys }: FieldShape): string {
  return paths.find(({ length }) => length === 1)?.[0] ?? keys[0];
}

export class Finder<Node> {
  /** The fields that only their plain words could find, and where they were looked for. */
  readonly unexplained = new Map<FieldShape, { record: RecordShape; scopes: Node[] }>();
  private readonly columns = new Map<FieldShape | Shape, Map<Shape, Column>>();
  private readonly visited: Node[] = [];
  /** A record that contains itself must not be found in its own node for ever. */
  private readonly open = new Map<Node, RecordShape>();

  /** The fields that have matched somewhere, and what waits for the others to do so. */
  private readonly confirmed = new Set<FieldShape>();
  private readonly waiting = new Map<FieldShape, (() => void)[]>();

  constructor(
    private readonly tree: Tree<Node>,
    private readonly options: FinderOptions,
  ) {}

  find(
    matches: Node[],
    shape: Shape,
    field?: FieldShape,
    wasSelected: boolean = false,
  ): Found<Node> {
    const [node] = matches;
    const item = itemOf(shape);
    const items = item && this.tree.items(matches, item, wasSelected);
    for (const match of matches) this.visited.push(match);
    if (items === undefined && matches.length > 1 && !wasSelected)
      return { node: matches[1], rivals: matches.length };
    return this.contentOf(node, items, shape, field);
  }

  private contentOf(
    node: Node,
    items: Node[] | undefined,
    shape: Shape,
    field?: FieldShape,
  ): Found<Node> {
    if (items === undefined)
      return this.withParts(node, shape, field) ?? this.leaf(node, shape, field);
    const itemAt = (item: Node, position: number): Found<Node> => {
      const wanted = itemOf(shape, position) as Shape;
      this.visited.push(item);
      return this.contentOf(item, itemOf(wanted) && this.tree.itemsWithin(item), wanted, field);
    };
    return { node, items: items.map(itemAt) };
  }

  private withParts(node: Node, shape: Shape, field?: FieldShape): Found<Node> | undefined {
    const parts = allows(shape, "record", "dict") ? this.tree.parts(node) : undefined;
    if (parts === undefined || (parts.length === 0 && !this.tree.isData && allows(shape, "str")))
      return undefined;
    const dict = membersOf(shape).find((member) => member.kind === "dict");
    if (dict === undefined) return this.record(node, this.likeliest(node, recordsOf(shape)));
    const groups = new Map<Value, Node[]>();
    for (const { name, key = name, node: part } of parts) {
      const wantedKey = allows(dict.key, "any") ? key : name;
      if (groups.get(wantedKey)?.push(part) === undefined) groups.set(wantedKey, [part]);
    }
    const entries = new Map<Value, Found<Node>>();
    for (const [key, nodes] of groups) {
      const isRepeated = nodes.length > 1 && dict.value.kind === "any";
      entries.set(
        key,
        this.find(nodes, isRepeated ? { kind: "list", item: ANY } : dict.value, field),
      );
    }
    return { node, entries };
  }

  /** The member of a union whose tag the node has, and otherwise the one with most fields there. */
  private likeliest(node: Node, records: RecordShape[]): RecordShape {
    if (records.length === 1) return records[0];
    const scoreOf = (record: RecordShape, field: FieldShape): number => {
      const [match] = this.locate(node, field, record).matches;
      if (match === undefined) return field.isRequired ? -Infinity : 0;
      if (field.shape.kind !== "literal") return 1;
      const leaf = this.tree.leaf(match, field.shape);
      const given = "text" in leaf ? leaf.text : leaf.value;
      return field.shape.values.some((tag) => `${tag}` === `${given}`) ? record.fields.length : 0;
    };
    const scores = records.map((record) =>
      record.fields.reduce((total, field) => total + scoreOf(record, field), 0),
    );
    return records[scores.indexOf(Math.max(...scores))];
  }

  private record(node: Node, record: RecordShape): Found<Node> {
    const { tree, options, open } = this;
    const entries = new Map<Value, Found<Node>>();
    const outer = open.get(node);
    const start = this.visited.length;
    open.set(node, record);
    for (const field of record.fields) {
      const { matches: all, wasSelected } = this.locate(node, field, record);
      const inner = recordsOf(itemOf(field.shape) ?? field.shape);
      const matches = all.filter((match) => !inner.includes(open.get(match) as RecordShape));
      if (matches.length > 0) {
        entries.set(keyOf(field), this.find(matches, field.shape, field, wasSelected));
        this.confirm(field);
      } else if (field.isRequired && allows(field.shape, "none") && (wasSelected || !tree.isData)) {
        entries.set(keyOf(field), { node, value: null });
      } else if (field.isRequired && allows(field.shape, "list") && (wasSelected || !tree.isData)) {
        this.onceConfirmed(field, () => entries.set(keyOf(field), { node, items: [] }));
      }
    }
    if (outer === undefined) open.delete(node);
    else open.set(node, outer);

    if (tree.isData || options.strict || (record.record.config.extra ?? "ignore") !== "ignore") {
      for (const { name, node: part } of tree.unread(node, new Set(this.visited.slice(start)))) {
        const isTaken = record.fields.some(
          ({ keys, selectors }) => selectors.length > 0 && keys.includes(name),
        );
        const key = entries.has(name) || isTaken ? `${name} (another)` : name;
        if (key === name || !tree.isData) entries.set(key, this.leaf(part, ANY));
      }
    }
    return { node, entries, record };
  }

  private confirm(field: FieldShape): void {
    this.confirmed.add(field);
    for (const work of this.waiting.get(field) ?? []) work();
    this.waiting.delete(field);
  }

  /** No match means an empty list only if the selector is right, as a match in another record shows. */
  private onceConfirmed(field: FieldShape, work: () => void): void {
    if (this.confirmed.has(field)) work();
    else if (this.waiting.get(field)?.push(work) === undefined) this.waiting.set(field, [work]);
  }

  private locate(
    scope: Node,
    field: FieldShape,
    record: RecordShape,
  ): { matches: Node[]; wasSelected: boolean } {
    const { tree, options } = this;
    const { selectors } = field;
    if (selectors.length === 0)
      return { matches: tree.named(scope, field, record), wasSelected: false };

    const words = selectors.filter((selector) => tree.isWords(selector));
    for (const selector of [...selectors.filter((each) => !words.includes(each)), ...words]) {
      const matches = this.select(scope, selector, `${record.name}.${field.name}`);
      if (matches.length > 0) return { matches, wasSelected: true };
    }
    // A model's reply, or a file that was written from this record, goes by the names of the fields.
    if (options.isReply || this.hasOnlyFields(scope, record)) {
      const matches = tree.named(scope, field, record);
      if (matches.length > 0 || options.isReply) return { matches, wasSelected: false };
    }
    const meaning = options.meanings.get(field);
    if (words.length > 0 && meaning === undefined) {
      const search = this.unexplained.get(field) ?? { record, scopes: [] };
      search.scopes.push(scope);
      this.unexplained.set(field, search);
    }
    return { matches: meaning ? tree.select(scope, meaning) : [], wasSelected: true };
  }

  private select(scope: Node, selector: string, owner: string): Node[] {
    try {
      return this.tree.select(scope, selector);
    } catch (thrown) {
      if (!(thrown instanceof BadSelector)) throw thrown;
      throw valueError(
        `the selector ${repr(selector)} of ${owner} is not valid: ${thrown.message}`,
        `Write ${this.tree.selectorLanguage}, or say in plain words what to find.`,
      );
    }
  }

  private hasOnlyFields(scope: Node, { fields }: RecordShape): boolean {
    const parts = this.tree.parts(scope) ?? [];
    return (
      parts.length > 0 && parts.every(({ name }) => fields.some((each) => isNamed(each, name)))
    );
  }

  private leaf(node: Node, shape: Shape, field?: FieldShape): Found<Node> {
    const leaf = this.tree.leaf(node, shape);
    if ("value" in leaf) return { node, value: leaf.value };
    const byShape = this.columns.get(field ?? shape) ?? new Map<Shape, Column>();
    const isRequired = field?.shape !== shape || field.isRequired;
    const column = byShape.get(shape) ?? {
      field: { shape, isRequired, info: field?.info },
      texts: [],
    };
    this.columns.set(field ?? shape, byShape.set(shape, column));
    column.texts.push(leaf.text);
    return { node, text: leaf.text, column };
  }
}
