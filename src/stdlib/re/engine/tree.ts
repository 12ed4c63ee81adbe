// A parsed pattern. The flags are already applied: each node says how it matches.

export type Range = [first: number, last: number];
/** The letter of `\d` and its like. */
export type Category = "d" | "D" | "s" | "S" | "w" | "W";
/** The fewest and the most characters that something can match. */
export type Width = [least: number, most: number];

/** Whether letters of either case match, and whether only ASCII has letters, digits and spaces. */
export interface Rules {
  ignoresCase: boolean;
  isAscii: boolean;
}

/** One character: a literal, a dot, or a set in brackets. */
export interface CharacterNode extends Rules {
  kind: "character";
  ranges: Range[];
  categories: Category[];
  isNegated: boolean;
}

export interface AnchorNode {
  kind: "anchor";
  place: "start" | "end" | "lastLineEnd" | "lineStart" | "lineEnd" | "boundary" | "notBoundary";
  isAscii: boolean;
}

export interface RepeatNode {
  kind: "repeat";
  body: Node;
  least: number;
  most: number;
  mode: "greedy" | "lazy" | "possessive";
}

export interface LookNode {
  kind: "look";
  body: Node;
  isBehind: boolean;
  isNegated: boolean;
}

export interface BackreferenceNode extends Rules {
  kind: "backreference";
  group: number;
  width: Width;
}

export type Node =
  | CharacterNode
  | AnchorNode
  | RepeatNode
  | LookNode
  | BackreferenceNode
  | { kind: "sequence"; items: Node[] }
  | { kind: "choice"; options: Node[] }
  | { kind: "group"; group: number; body: Node }
  | { kind: "atomic"; body: Node }
  | { kind: "conditional"; group: number; ifSet: Node; otherwise: Node };

export interface Tree {
  root: Node;
  /** With those that the pattern sets itself. */
  flags: number;
  groupNames: Map<string, number>;
  /** The number of every group, in the order of their closing brackets. */
  closingOrder: number[];
}

export const EMPTY: Node = { kind: "sequence", items: [] };

function widthOfAny(options: Node[]): Width {
  const widths = options.map(widthOf);
  return widths.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
}

export function widthOf(node: Node): Width {
  switch (node.kind) {
    case "character":
      return [1, 1];
    case "anchor":
    case "look":
      return [0, 0];
    case "backreference":
      return node.width;
    case "group":
    case "atomic":
      return widthOf(node.body);
    case "sequence":
      return node.items.map(widthOf).reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
    case "choice":
      return widthOfAny(node.options);
    case "conditional":
      return widthOfAny([node.ifSet, node.otherwise]);
    case "repeat": {
      const [least, most] = widthOf(node.body);
      // Zero times infinity must be zero.
      return [least * node.least, most * node.most || 0];
    }
  }
}
