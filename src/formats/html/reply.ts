// Tells HTML from prose, which an HTML parser takes just as gladly.
import { htmlTagNames } from "html-tag-names";
import type { PyException } from "../../runtime/core";
import { type Dialect, prologStart, type Span, spansOf } from "../elements/spans";
import { tagsOf } from "../elements/tags";
import type { Document, Wanted } from "../format";
import { malformed } from "../problems";
import { answerOf, notAlone, onlyBlock, severalAnswers } from "../replies/answer";
import { fencedBlocks } from "../replies/fences";
import { INLINE } from "./text";

const KNOWN = new Set(htmlTagNames);
const HTML: Dialect = {
  isXml: false,
  voids: new Set("area base br col embed hr img input link meta source track wbr".split(" ")),
};

function notHtml({ name, text, origin }: Document, message: string): PyException {
  const error = malformed(name, "html_invalid", message, text);
  if (origin !== "reply") error.hint = "To get the text as it is, read it as TEXT.";
  return error;
}

/** A model's fields may be tags that HTML does not have. */
export function checkIsHtml(document: Document, { annotation }: Wanted): void {
  const { text } = document;
  if (/^\s*<(?:!doctype\s+html|html[\s>])/i.test(text)) return;
  const tags = tagsOf(text, false).filter(
    ({ name }) => annotation !== undefined || KNOWN.has(name),
  );
  const isMarkup = text.trimStart().startsWith("<") || tags.some(({ kind }) => kind === "close");
  if (tags.length === 0 || !isMarkup) throw notHtml(document, "There are no HTML elements in it");
}

/** The elements of a reply that has no fence to show where its chat ends. */
function withoutChat(reply: Document, spans: Span[]): string {
  const { text } = reply;
  const [first, last] = [spans[0], spans[spans.length - 1]];
  const start = prologStart(text, first.start);
  const before = text.slice(text.lastIndexOf("\n", start) + 1, start).trim();
  const [after] = text.slice(last.end).split("\n", 1);
  if (/[^:.!]$/.test(before) || (after.trim() !== "" && INLINE.has(last.name)))
    throw notHtml(reply, "It is a sentence with tags in it. Put all text inside elements");
  for (const [index, { start: next }] of spans.slice(1).entries()) {
    if (/\n\s*[^\s<][^\n]*:\s*\n/.test(text.slice(spans[index].end, next).slice(0, 500)))
      throw severalAnswers(reply);
  }
  return text.slice(start, last.end);
}

export function htmlInReply(reply: Document, { strict }: Wanted): string {
  const answer = answerOf(reply).trim();
  // In a reply that starts as HTML, a fence is content.
  const blocks = answer.startsWith("<") && answer.endsWith(">") ? [] : fencedBlocks(answer);
  if (blocks.some(({ language }) => /^(?:css|js|javascript)$/.test(language)))
    throw notHtml(reply, "It must be one document. Put the CSS and the scripts inside the HTML");
  const fenced = onlyBlock(
    reply,
    blocks.filter(({ language, text }) => language === "html" || text.trimStart().startsWith("<")),
  )?.trim();
  const document = { ...reply, text: fenced ?? answer };
  const spans = spansOf(document, HTML);
  if (spans.length === 0) throw notHtml(reply, "There are no HTML elements in it");
  if (spans.filter(({ name }) => name === "html").length > 1) throw severalAnswers(reply);
  const html = fenced ?? withoutChat(document, spans);
  if (strict && html !== answer) throw notAlone(reply);
  return html;
}
