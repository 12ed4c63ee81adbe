/** Each field type, and the selector of the blocks that it reads. */
export const BLOCK_TYPES = {
  Heading1: "h1",
  Heading2: "h2",
  Heading3: "h3",
  Heading4: "h4",
  Heading5: "h5",
  Heading6: "h6",
  Paragraph: "p",
  Blockquote: "blockquote",
  CodeBlock: "code",
  OrderedList: "ol",
  UnorderedList: "ul",
  Table: "table",
};

const TAGS = new Set([...Object.values(BLOCK_TYPES), "li", "tr", "td"]);

export interface Step {
  tag: string;
  /** From 0, or from -1 at the end. */
  index: number | undefined;
}

/** The steps of a selector such as `h2[1] p[0]`. Undefined for plain words. */
export function stepsOf(selector: string): Step[] | undefined {
  const steps = selector
    .trim()
    .split(/\s+/)
    .map((step) => {
      const [, tag, index] = /^(\w+)(?:\[(-?\d+)\])?$/.exec(step) ?? [];
      return { tag, index: index === undefined ? undefined : Number(index) };
    });
  return steps.every(({ tag }) => TAGS.has(tag)) ? steps : undefined;
}

/** From 1 to 6, or 0 for what is no heading. */
export function levelOf(tag: string | undefined): number {
  return Number(/^h(\d)$/.exec(tag ?? "")?.[1] ?? 0);
}
