// What a parsed document must answer for its fields to be found.
import type { Value } from "../../runtime/core";
import type { FieldShape, RecordShape, Shape } from "../../schema";

/** A child that has a name: a key's value, an element or a section. */
export interface Part<Node> {
  name: string;
  /** The name as Python data, where it is not text. */
  key?: Value;
  node: Node;
}

/** Text that the field's type must still convert, or a value that is ready to be validated. */
export type Leaf = { text: string } | { value: Value };

export interface Tree<Node> {
  readonly root: Node;
  /** How a model that is asked for a selector should write it. */
  readonly selectorLanguage: string;
  /** True for JSON and YAML, which can say "null", and whose unknown keys reach the validator. */
  readonly isData: boolean;

  isWords(selector: string): boolean;
  /** Plain words find only what is literally called so. Throws `BadSelector`. */
  select(scope: Node, selector: string): Node[];
  /** What a field finds by its name or type alone. */
  named(scope: Node, field: FieldShape, record: RecordShape): Node[];
  /** The items of a list, from its matches. Undefined if they make no list. */
  items(matches: Node[], item: Shape, wasSelected: boolean): Node[] | undefined;
  /** The items of one node that is itself an item of a list, such as the cells of a row. */
  itemsWithin(node: Node): Node[] | undefined;
  /** Undefined if the node can be no record or dict. */
  parts(node: Node): Part<Node>[] | undefined;
  /** The parts of a record that are not among the nodes that its fields read, and hold none. */
  unread(scope: Node, read: ReadonlySet<Node>): Part<Node>[];
  leaf(node: Node, shape: Shape): Leaf;

  lineOf(node: Node): number | undefined;
  /** What kind of thing a node is, whatever its position and content. */
  labelOf(node: Node): string;
  /** One line for each thing in the scope, for a model to choose from. */
  outline(scope: Node): Iterable<OutlineLine>;
}

export interface OutlineLine {
  depth: number;
  label: string;
  text: string;
}

/** A selector that its language does not allow. The message says why. */
export class BadSelector extends Error {}
