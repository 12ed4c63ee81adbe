// Finds the whole elements in a reply, and refuses one that stops before its end.
import type { Document } from "../format";
import { checkDepth } from "../places";
import { incomplete } from "../replies/answer";
import { type Tag, tagsOf } from "./tags";

/** An outermost element, from its opening tag to its closing one. */
export interface Span {
  name: string;
  start: number;
  end: number;
}

export interface Dialect {
  isXml: boolean;
  /** Elements that have no closing tag. */
  voids: ReadonlySet<string>;
}

/** "Here is the <form> that you asked for" names a tag, and opens nothing. */
function isMention(text: string, tag: Tag, next: Tag | undefined): boolean {
  const isClosedNext = next?.kind === "close" && next.name === tag.name;
  const before = text.slice(Math.max(tag.start - 2, 0), tag.start);
  return !isClosedNext && /(?:`|\p{L} )$/u.test(before) && /[ `.,:;)]/.test(text[tag.end] ?? " ");
}

export function spansOf(reply: Document, { isXml, voids }: Dialect): Span[] {
  const { text } = reply;
  const tags = tagsOf(text, isXml);
  const spans: Span[] = [];
  const open: Tag[] = [];
  for (const [index, tag] of tags.entries()) {
    if (open.length === 0 && isMention(text, tag, tags[index + 1])) continue;
    if (tag.kind === "close") {
      // HTML lets a closing tag close what is open inside it. For XML, the parser objects.
      const depth = open.findLastIndex(({ name }) => name === tag.name);
      if (open.length === 0 && !voids.has(tag.name))
        throw incomplete(reply, `</${tag.name}> closes nothing`);
      if (depth === 0) spans.push({ name: tag.name, start: open[0].start, end: tag.end });
      if (depth >= 0) open.length = depth;
    } else if (tag.kind === "empty" || voids.has(tag.name)) {
      if (open.length === 0) spans.push(tag);
    } else if (isXml || !closesItsTwin(open.at(-1), tag)) {
      checkDepth(reply, open.push(tag), tag.start);
    }
  }
  if (open.length > 0) throw incomplete(reply, `<${open[0].name}> is never closed`);
  if (/<(?:[\p{L}/!][^<>]*)?$/u.test(text.slice(spans.at(-1)?.end).trimEnd()))
    throw incomplete(reply, "it ends inside a tag");
  return spans;
}

function closesItsTwin(latest: Tag | undefined, { name }: Tag): boolean {
  return latest?.name === name && /^(?:p|li|option|td|th)$/.test(name);
}

/** Where a document starts whose first element is at `offset`: at its declaration, if it has one. */
export function prologStart(text: string, offset: number): number {
  const start = text.slice(0, offset).search(/<\?xml\s|<!DOCTYPE\s|^<!--/im);
  return start < 0 ? offset : start;
}
