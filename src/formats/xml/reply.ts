import { decodeHTMLStrict, escapeUTF8 } from "entities";
import { type Dialect, prologStart, spansOf } from "../elements/spans";
import type { Document } from "../format";
import { malformed } from "../problems";
import { answerOf, notAlone, onlyBlock } from "../replies/answer";
import { fencedBlocks } from "../replies/fences";

const XML: Dialect = { isXml: true, voids: new Set() };
const AMPERSAND = /<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<!--[\s\S]*?(?:-->|$)|&(#?\w+;)?|<(?=[\s\d=])/g;

/** Models write "R&D", "a < b" and HTML's `&nbsp;`. Each can only mean one thing. */
function escaped(xml: string): string {
  if (xml.includes("<!ENTITY")) return xml;
  return xml.replace(AMPERSAND, (found, reference?: string) => {
    if (found.startsWith("<!") || reference?.startsWith("#")) return found;
    return /^&(?:amp|lt|gt|quot|apos);$/.test(found) ? found : escapeUTF8(decodeHTMLStrict(found));
  });
}

export function xmlInReply(reply: Document, strict: boolean): string {
  const answer = answerOf(reply).trim();
  // In a reply that starts as XML, a fence is content.
  const blocks = answer.startsWith("<") ? [] : fencedBlocks(answer);
  const fenced = blocks.filter(({ text }) => text.trimStart().startsWith("<"));
  const text = onlyBlock(reply, fenced) ?? answer;
  const spans = spansOf({ ...reply, text }, XML);
  const elements = new Set(spans.map(({ start, end }) => text.slice(start, end)));
  const isRepeated = spans.length > 1 && /\S/.test(text.slice(spans[0].end, spans[1].start));
  if (elements.size !== 1 || (spans.length > 1 && !isRepeated)) {
    const message = `The reply must be one XML root element, and it has ${spans.length}`;
    throw malformed(reply.name, "xml_invalid", message, reply.text);
  }
  const xml = text.slice(prologStart(text, spans[0].start), spans[0].end);
  if (strict && xml !== answer) throw notAlone(reply);
  return strict ? xml : escaped(xml);
}
