// Finds the items of `HTML[list[Model]]`, which has no selector to say where they are.
import type { FieldShape, RecordShape } from "../../schema";
import type { MarkupNode } from "../elements/node";
import { outermost } from "../elements/node";
import { isNamed, itemOf } from "../shapes";
import { BadSelector, type Tree } from "../tree/tree";

function matchesOf(tree: Tree<MarkupNode>, field: FieldShape): MarkupNode[] {
  if (field.selectors.length === 0)
    return outermost(tree.root, ({ localName }) => isNamed(field, localName));
  try {
    return (
      field.selectors
        .map((each) => tree.select(tree.root, each))
        .find(({ length }) => length > 0) ?? []
    );
  } catch (thrown) {
    // The search for the field itself says what is wrong with its selector.
    if (thrown instanceof BadSelector) return [];
    throw thrown;
  }
}

/** How many of the matches each element holds. */
function countsOf(matches: MarkupNode[]): Map<MarkupNode, number> {
  const counts = new Map<MarkupNode, number>();
  for (const match of matches)
    for (let node: MarkupNode | null = match; node !== null; node = node.parentNode)
      counts.set(node, (counts.get(node) ?? 0) + 1);
  return counts;
}

/**
 * The largest elements that each hold the first field once. Their twins that lack it are items too,
 * so that they are reported and not dropped. With no match, the page is one item that fails.
 */
export function repeatedElements(tree: Tree<MarkupNode>, { fields }: RecordShape): MarkupNode[] {
  const singles = fields.filter(({ shape }) => itemOf(shape) === undefined);
  const matches = singles.map((field) => matchesOf(tree, field));
  const anchors = matches.find(({ length }) => length > 0) ?? [];
  const counts = matches.map(countsOf);
  const holdsTwo = (node: MarkupNode): boolean => counts.some((each) => (each.get(node) ?? 0) > 1);
  const anchorCounts = countsOf(anchors);
  const isShared = (node: MarkupNode): boolean =>
    anchors.length > 1 ? (anchorCounts.get(node) ?? 0) > 1 : holdsTwo(node);
  const items = new Set(
    anchors.map((anchor) => {
      let node = anchor;
      while (node.parentNode?.parentNode && !isShared(node.parentNode)) node = node.parentNode;
      return node;
    }),
  );
  if (items.size === 0) return tree.root.elements;
  const labels = new Set(Array.from(items, (item) => tree.labelOf(item)));
  for (const parent of new Set(Array.from(items, ({ parentNode }) => parentNode))) {
    for (const twin of parent?.elements ?? []) {
      const isTwin = labels.has(tree.labelOf(twin)) && counts.some((each) => each.has(twin));
      if (isTwin && !anchorCounts.has(twin)) items.add(twin);
    }
  }
  return [...items].sort((a, b) => a.order - b.order);
}
