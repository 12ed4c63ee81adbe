// Finds the Markdown in a reply. The chat is Markdown too, so only what is surely chat is taken off.
import type { Document } from "../format";
import { answerOf, incomplete, notAlone, severalAnswers } from "../replies/answer";
import { fencedBlocks } from "../replies/fences";

const FENCE = /^(?:`{3,}|~{3,})\s*$/;
const MARKDOWN_FENCE = /^(?:`{3,}|~{3,}) ?(?:markdown|md)\s*$/i;
const LEAD_IN =
  /^(?:Sure|Certainly|Of course|Absolutely|Okay|Here(?:['’]s| is| are)|Below is)\b[^\n]{0,200}\n+(?:-{3,}\n+)?(?=#)/;
const SIGN_OFF =
  /\n\n(?:-{3,}\n+)?(?:Let me know|Would you like me|I hope this helps|Feel free to (?:ask|adjust|modify))[^\n]*$/;

/** The text inside a fence that wraps the whole document, which may have fences of its own. */
function unwrapped(reply: Document, answer: string): string | undefined {
  const lines = answer.split(/\r?\n/);
  const start = lines.findIndex((line) => /^(?:```|~~~)/.test(line));
  const isWrapper =
    MARKDOWN_FENCE.test(lines[start] ?? "") ||
    (start === 0 && FENCE.test(lines[0]) && /^# /.test(lines[1] ?? ""));
  // Under a heading, the fence is a sample in a document about Markdown.
  if (!isWrapper || lines.slice(0, start).some((line) => line.startsWith("#"))) return undefined;
  const end = lines.findLastIndex((line) => FENCE.test(line));
  if (end <= start) throw incomplete(reply, "its code fence is never closed");
  const inner = lines.slice(start + 1, end);
  const second = inner.findIndex((line) => MARKDOWN_FENCE.test(line));
  const isAfterFirst =
    inner.slice(0, second).filter((line) => /^(?:```|~~~)/.test(line)).length % 2 === 1;
  if (second >= 0 && isAfterFirst) throw severalAnswers(reply);
  return inner.join("\n").trim();
}

export function markdownInReply(reply: Document, strict: boolean): string {
  const answer = answerOf(reply).trim();
  const introduced = answer.replace(LEAD_IN, "");
  // Without an opening remark, a closing one may be the document's own, as in a letter.
  const text =
    unwrapped(reply, answer) ?? (introduced === answer ? answer : introduced.replace(SIGN_OFF, ""));
  if (strict && text !== answer) throw notAlone(reply);
  if (fencedBlocks(text).some(({ isClosed }) => !isClosed))
    throw incomplete(reply, "a code block is never closed");
  return answerOf({ ...reply, text });
}
