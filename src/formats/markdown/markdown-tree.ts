// Finds fields in Markdown.
import type { FieldShape, RecordShape, Shape } from "../../schema";
import { allows, fieldsOf, foldedName, isNamed, itemOf } from "../shapes";
import { BadSelector, type Leaf, type OutlineLine, type Part, type Tree } from "../tree/tree";
import { type Block, contentOf, descendantsOf, subheadingsOf } from "./blocks";
import { tagOfType } from "./field-types";
import { levelOf, stepsOf } from "./tags";

/** A record that starts at a heading has that heading too. */
function blocksWithTag(scope: Block, tag: string): Block[] {
  const inside = descendantsOf(scope).filter((block) => block.tag === tag);
  return scope.tag === tag && inside.length === 0 ? [scope] : inside;
}

function isList({ tag }: Block): boolean {
  return tag === "ul" || tag === "ol";
}

/** The kind of block that a field asks for by its type, its name or its first selector. */
function tagOf({ shape, keys, selectors }: FieldShape): string | undefined {
  return stepsOf(selectors[0] ?? "")?.[0].tag ?? tagOfType(shape) ?? stepsOf(keys[0])?.[0].tag;
}

/** The outermost sections whose headings pass. One that another field claims is not entered. */
function sectionsIn(
  scope: Block,
  passes: (name: string) => boolean,
  isClaimed: (name: string) => boolean,
): Block[] {
  const headings = subheadingsOf(scope);
  const own = headings.filter(({ text }) => passes(text));
  if (own.length > 0) return own.map(({ section }) => section as Block);
  return headings.flatMap((heading) =>
    isClaimed(heading.text) ? [] : sectionsIn(heading, passes, isClaimed),
  );
}

export class MarkdownTree implements Tree<Block> {
  readonly selectorLanguage =
    "a selector such as h1, p[0], code[-1] or h2[1] li, or the text of a heading";
  readonly isData = false;

  constructor(readonly root: Block) {}

  isWords(selector: string): boolean {
    return stepsOf(selector) === undefined;
  }

  select(scope: Block, selector: string): Block[] {
    const steps = stepsOf(selector);
    if (steps === undefined) {
      if (/\w\[|^[./]/.test(selector)) throw new BadSelector("Markdown has no such blocks");
      return sectionsIn(
        scope,
        (name) => foldedName(name) === foldedName(selector),
        () => false,
      );
    }
    return steps.reduce(
      (scopes, { tag, index }) =>
        scopes.flatMap((each) => {
          const blocks = blocksWithTag(each, tag);
          return index === undefined ? blocks : (blocks.at(index) ?? []);
        }),
      [scope],
    );
  }

  named(scope: Block, field: FieldShape, { fields }: RecordShape): Block[] {
    const cells = (row: Block): Block[] =>
      row.children.filter(({ column = "" }) => isNamed(field, column));
    if (scope.tag === "tr") return cells(scope);
    const tag = field.selectors.length === 0 ? tagOf(field) : undefined;
    if (tag !== undefined) {
      // Fields of one kind take its blocks in turn.
      const turn = fields
        .filter((each) => each.selectors.length === 0 && tagOf(each) === tag)
        .indexOf(field);
      return blocksWithTag(scope, tag).slice(turn, itemOf(field.shape) ? undefined : turn + 1);
    }
    const isClaimed = (name: string): boolean => fields.some((other) => isNamed(other, name));
    const sections = sectionsIn(scope, (name) => isNamed(field, name), isClaimed);
    return sections.length > 0 ? sections : blocksWithTag(scope, "tr").flatMap(cells);
  }

  items(matches: Block[], item: Shape): Block[] | undefined {
    // A list is written into a cell as JSON, which is read from the cell's text.
    if (matches.length === 1 && matches[0].tag === "td" && /^\[.*\]$/s.test(matches[0].text))
      return undefined;
    const holdsParts = allows(item, "record", "dict") || itemOf(item) !== undefined;
    const items = matches.map((match) => {
      if (match.tag === "section")
        return holdsParts ? this.recordsIn(match, item) : this.entriesIn(match, item);
      if (match.tag === "table" && holdsParts) return match.children;
      return isList(match) && tagOfType(item) === undefined ? match.children : [match];
    });
    return items.every((each) => each !== undefined) ? items.flat() : undefined;
  }

  itemsWithin(block: Block): Block[] {
    return block.children;
  }

  private entriesIn(section: Block, item: Shape): Block[] | undefined {
    const tag = tagOfType(item);
    if (tag !== undefined) return blocksWithTag(section, tag);
    const lists = section.children.filter(isList);
    // Prose is not an empty list.
    return lists.length === 0 && section.children.length > 0
      ? undefined
      : lists.flatMap(({ children }) => children);
  }

  /** The rows of a table that has the fields as columns, or else one heading for each record. */
  private recordsIn(section: Block, item: Shape): Block[] | undefined {
    const fields = fieldsOf(item);
    const isField = (name: string): boolean => fields.some((field) => isNamed(field, name));
    const rows = blocksWithTag(section, "tr").filter(
      ({ children }) => fields.length === 0 || children.some(({ column = "" }) => isField(column)),
    );
    if (rows.length > 0 || section.children.length === 0) return rows;
    const level = Math.min(...fields.map((field) => levelOf(tagOf(field)) || Infinity));
    let headings = level < Infinity ? blocksWithTag(section, `h${level}`) : subheadingsOf(section);
    if (level === Infinity && headings.some(({ text }) => isField(text))) return [section];
    // A lone title above the items is not one of them.
    const below = headings.length === 1 && level === Infinity ? subheadingsOf(headings[0]) : [];
    if (below.length > 0 && !below.some(({ text }) => isField(text))) headings = below;
    return headings.length > 0 ? headings : undefined;
  }

  parts(block: Block): Part<Block>[] {
    if (block.tag === "tr")
      return block.children.map((node) => ({ name: node.column ?? "", node }));
    return subheadingsOf(block).map(({ text, section }) => ({
      name: text,
      node: section as Block,
    }));
  }

  unread(scope: Block, read: ReadonlySet<Block>): Part<Block>[] {
    const covered = new Set(read);
    for (const block of contentOf(scope)) {
      if (block.section === undefined || !read.has(block.section)) continue;
      for (const each of [block, ...block.section.children]) covered.add(each);
    }
    const isRead = (block: Block): boolean => covered.has(block) || block.children.some(isRead);
    return contentOf(scope)
      .filter((block) => !isRead(block))
      .map((node) => ({ name: node.column ?? (node.section ? node.text : node.tag), node }));
  }

  leaf(block: Block, shape: Shape): Leaf {
    // A number in bold is still a number.
    const isOneParagraph = block.tag === "section" && block.children.length === 1;
    return {
      text: isOneParagraph && !allows(shape, "str", "any") ? block.children[0].text : block.text,
    };
  }

  lineOf({ line }: Block): number {
    return line;
  }

  labelOf({ tag }: Block): string {
    return tag;
  }

  *outline(scope: Block): Iterable<OutlineLine> {
    const counts = new Map<string, number>();
    yield { depth: 0, label: "(the text)", text: "" };
    for (const { tag, text } of descendantsOf(scope)) {
      const index = counts.get(tag) ?? 0;
      counts.set(tag, index + 1);
      if (stepsOf(tag) !== undefined) yield { depth: 1, label: `${tag}[${index}]`, text };
    }
  }
}
